package io.tactus.connector.action.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tactus.text.internal.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * A key or mouse button, as X names them.
 *
 * @param name in lower case, without "XK_"
 * @param code the keysym; for a mouse button, minus its number
 */
public record Keysym(String name, int code) {
  private static final int MOUSE_BUTTONS = 9;
  private static final String SHORT_NAMES =
      """
      ctrl=control_l control=control_l shift=shift_l alt=alt_l option=alt_l altgr=iso_level3_shift
      super=super_l win=super_l cmd=super_l command=super_l meta=meta_l enter=return esc=escape del=delete
      ins=insert pgup=page_up pgdn=page_down mouseleft=button_1 mousemiddle=button_2 mouseright=button_3
      scrollup=button_4 scrolldown=button_5 scrollleft=button_6 scrollright=button_7
      playpause=xf86audioplay nexttrack=xf86audionext previoustrack=xf86audioprev mute=xf86audiomute
      volumeup=xf86audioraisevolume volumedown=xf86audiolowervolume\
      """;
  private static final Map<String, Keysym> BY_NAME = new TreeMap<>();
  private static final Map<Integer, Keysym> BY_CODE = new HashMap<>();

  static {
    try (InputStream table =
        Objects.requireNonNull(Keysym.class.getResourceAsStream("keysyms.txt"))) {
      new String(table.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .forEach(Keysym::learnRun);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    for (int button = 1; button <= MOUSE_BUTTONS; button++) {
      learn("button_" + button, -button);
    }
    for (String pair : SHORT_NAMES.split("\\s+", -1)) {
      learn(pair.split("=", 2)[0], parse(pair.split("=", 2)[1]).code);
    }
  }

  private static void learnRun(String line) {
    String[] words = line.split(" ", -1);
    for (int i = 1; i < words.length; i++) {
      for (String name : words[i].split("/", -1)) {
        learn(Words.lower(name), Integer.parseInt(words[0], 16) + i - 1);
      }
    }
  }

  private static void learn(String name, int code) {
    BY_NAME.put(bare(name), BY_CODE.computeIfAbsent(code, unused -> new Keysym(name, code)));
  }

  /**
   * Reads a keysym's name such as "XK_Page_Up" or "page-up", a short name such as "ctrl", one
   * character, or a code such as "0x6c1". It refuses any other with an {@link
   * IllegalArgumentException}.
   */
  public static Keysym parse(String text) {
    String name = Words.lower(text);
    if (name.codePointCount(0, name.length()) == 1 && !Character.isISOControl(name.charAt(0))) {
      return withCode(Desktop.keysymOf(name.codePointAt(0)), name);
    } else if (name.matches("0x(1[\\da-f]{7}|[1-9a-f][\\da-f]{1,6})")) {
      return withCode(Integer.parseInt(name.substring(2), 16), name);
    }
    Keysym key = BY_NAME.get(bare(name.replaceFirst("^(xf86)?xk_", "$1")));
    if (key == null) {
      String near = Words.nearest(bare(name), BY_NAME.keySet());
      throw new IllegalArgumentException(
          "no key "
              + Words.quote(text)
              + "; "
              + (near == null
                  ? "name one such as \"a\", \"ctrl\", \"page_up\" or \"button_1\""
                  : "did you mean " + Words.quote(near) + "?"));
    }
    return key;
  }

  private static Keysym withCode(int code, String name) {
    return BY_CODE.getOrDefault(code, new Keysym(name, code));
  }

  private static String bare(String name) {
    return name.replaceAll("[-_]", "");
  }

  /**
   * Whether this is Shift, Control or the like, which two holders share without striking it twice.
   */
  public boolean isModifier() {
    return (code >= 0xFFE1 && code <= 0xFFEE) || code == 0xFE03;
  }
}
