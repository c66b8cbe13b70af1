package io.tactus.connector.action.internal;

import io.tactus.spec.Spelling;
import io.tactus.text.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Keystrokes in a row, such as {@code ctrl+a 'hello' alt/down tab alt/up}. */
@Spelling("keys, such as \"ctrl+s\"")
public record KeySequence(String written, List<Motion> motions) {
  private static final int LONGEST = 4096;
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|\\S+");
  private static final Pattern HALF = Pattern.compile("(?i)(.+)/(down|up|d|u)");

  /** What happens to a key. */
  public enum Way {
    DOWN,
    UP,
    TYPE
  }

  /** A key goes down or up, or {@code what} is typed. */
  public record Motion(Way way, String what) {}

  public static KeySequence parse(String text) {
    if (text.isBlank() || text.length() > LONGEST) {
      throw new IllegalArgumentException(
          "give keys such as \"ctrl+s\", in 1 to " + LONGEST + " characters");
    }
    List<Motion> motions = new ArrayList<>();
    // "ctrl + s" is one chord, but a plus that stands between quotes is text.
    String joined = text.replaceAll("('[^']*'|\"[^\"]*\")|(?<=\\w) +(\\+) +(?=\\w)", "$1$2");
    for (Matcher word = WORD.matcher(joined); word.find(); ) {
      String quoted = word.group(1) != null ? word.group(1) : word.group(2);
      if (quoted != null) {
        motions.add(new Motion(Way.TYPE, quoted));
      } else {
        addChord(word.group(), motions);
      }
    }
    return new KeySequence(text, List.copyOf(motions));
  }

  private static void addChord(String word, List<Motion> motions) {
    Matcher half = HALF.matcher(word);
    String way = half.matches() ? Words.lower(half.group(2)) : "";
    List<String> keys =
        Stream.of((way.isEmpty() ? word : half.group(1)).split("(?<=[^+])\\+", -1))
            .map(key -> Keysym.parse(key).name())
            .toList();
    if (!way.startsWith("u")) {
      keys.forEach(key -> motions.add(new Motion(Way.DOWN, key)));
    }
    for (int i = keys.size() - 1; i >= 0 && !way.startsWith("d"); i--) {
      motions.add(new Motion(Way.UP, keys.get(i)));
    }
  }

  @Override
  public String toString() {
    return written;
  }
}
