package io.tactus.connector.midizap.internal;

import static io.tactus.connector.midizap.internal.RuleHead.require;

import io.tactus.connector.action.internal.Keysym;
import io.tactus.connector.midizap.internal.Effect.Way;
import io.tactus.connector.midizap.internal.RuleHead.Mode;
import io.tactus.text.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntSupplier;

/** Reads the right side of one rule, token by token. */
final class RuleBody {
  /** So that the seven positions of a shuttle ring span a pitch wheel. */
  private static final int SHUTTLE_BEND = 8191 / 7;

  private final RuleHead head;
  private final int lowestOctave;
  private final IntSupplier memories;
  private final List<Effect> press = new ArrayList<>();
  private final List<Effect> release = new ArrayList<>();
  private final List<Effect> impliedRelease = new ArrayList<>();
  private final Keying keying = new Keying(press);
  private List<Effect> effects = press;
  private boolean releasing;
  private boolean saysNothing;
  private int channel = 1;
  private int shift;

  /** {@code memories} numbers the tokens that send changes only. */
  RuleBody(RuleHead head, int lowestOctave, IntSupplier memories) {
    this.head = head;
    this.lowestOctave = lowestOctave;
    this.memories = memories;
  }

  /** Adds a token and returns its usual spelling, or throws IllegalArgumentException. */
  String add(String token) {
    String word = token.toUpperCase(Locale.ROOT);
    if (token.startsWith("\"")) {
      type(token);
      return token;
    } else if (word.matches("(XF86)?XK_.*")) {
      return strike(token);
    } else if (word.equals("NOP")) {
      saysNothing = true;
    } else if (word.equals("RELEASE")) {
      require(head.mode() == Mode.KEY, "is only for a key's rule; leave it out");
      require(!releasing, "is there twice; leave one out");
      startRelease();
    } else if (word.startsWith("SHIFT")) {
      require(word.matches("SHIFT[1-4]?"), "is no layer; use SHIFT1 to SHIFT4");
      shift = word.equals("SHIFT") ? 1 : word.charAt(5) - '0';
      effects.add(new Effect.Shift(shift));
    } else if (word.matches("CH\\d{1,6}")) {
      channel = MidiToken.channel(word.substring(2));
    } else {
      send(MidiToken.parse(token, lowestOctave, channel));
    }
    return MidiToken.spelled(token);
  }

  Translation finish(int line) {
    if (head.mode() == Mode.KEY && !releasing) {
      startRelease();
      release.addAll(impliedRelease);
    }
    keying.end();
    boolean isBlank = head.mode() != Mode.KEY && press.isEmpty() && !saysNothing;
    return new Translation(line, head, List.copyOf(press), List.copyOf(release), isBlank);
  }

  private void startRelease() {
    keying.turnTo(release);
    effects = release;
    releasing = true;
  }

  private void type(String quoted) {
    require(quoted.length() > 1 && quoted.endsWith("\""), "lacks its closing quote; add one");
    quoted
        .substring(1, quoted.length() - 1)
        .codePoints()
        .mapToObj(c -> key(c == ' ' ? "space" : c == '\t' ? "tab" : Character.toString(c)))
        .toList()
        .forEach(key -> keying.add(key, ""));
  }

  private String strike(String token) {
    String[] parts = token.split("/", 2);
    String flag = parts.length == 1 ? "" : parts[1].toUpperCase(Locale.ROOT);
    require(parts.length == 1 || flag.matches("[DUH]"), "has an unknown flag; use /D, /U or /H");
    keying.add(key(parts[0]), flag);
    return parts[0].replaceFirst("(?i)^xk_", "XK_") + (flag.isEmpty() ? "" : "/" + flag);
  }

  private static String key(String name) {
    try {
      return Keysym.parse(name).name();
    } catch (IllegalArgumentException unknown) {
      throw new IllegalArgumentException("cannot be pressed: " + Words.reason(unknown), unknown);
    }
  }

  private void send(MidiToken token) {
    MessageKind kind = token.kind();
    String flags = token.flags();
    require(
        token.prefix().matches("[!^$]?"), "has a prefix that belongs on the left; use !, ^ or $");
    Way way =
        token.prefix().isEmpty() ? Way.ONWARD : token.prefix().equals("$") ? Way.CALL : Way.BACK;
    require(kind != MessageKind.MACRO || way == Way.CALL, "is a macro; call it with $ before it");
    require(
        kind != MessageKind.PROGRAM || way != Way.CALL, "cannot be a macro; call one such as $M0");
    require(
        !token.prefix().equals("^") || shift > 0,
        "shows a shift, but follows none; put it after SHIFT, or use !");
    require(
        !token.prefix().equals("^") || head.mode() == Mode.KEY,
        "shows a shift, which only a key's rule can; use !");
    require(!flags.matches("[-+=<>]"), "has a flag that belongs on the left; leave it out");
    require(
        token.stepOr(1) != 0 && token.brackets().size() + (token.list() == null ? 0 : 1) < 2,
        "has a modulus, which belongs on the left; give one step or one list");
    require(
        head.mode() == Mode.MOD || (token.list() == null && !flags.matches("['?]+")),
        "has a list, ' or ?, which are for mod rules; put [] after the input");
    require(
        !flags.equals("~") || (head.mode() != Mode.KEY && head.mode() != Mode.MOD),
        "is an encoder, which needs a direction; put = or ~ after the input");
    require(
        !flags.equals("~") || kind == MessageKind.CONTROL || kind == MessageKind.MACRO,
        "is no controller, so it cannot be an encoder; leave out the ~");
    switch (head.mode()) {
      case KEY -> switched(token, way);
      case MOD -> divided(token, way);
      case ABSOLUTE, ENCODER -> stepped(token, way);
    }
  }

  private static int onValue(MidiToken token) {
    MessageKind kind = token.kind();
    return kind.clamp(kind.rest() + token.stepOr(kind.most()));
  }

  private void switched(MidiToken token, Way way) {
    boolean isLamp = token.prefix().equals("^");
    Effect on =
        isLamp
            ? new Effect.Lamp(shift, token.id(), onValue(token))
            : new Effect.Fixed(way, token.id(), onValue(token));
    Effect off = isLamp ? on : new Effect.Fixed(way, token.id(), token.kind().rest());
    effects.add(releasing ? off : on);
    if (token.kind() != MessageKind.PROGRAM) {
      impliedRelease.add(off);
    }
  }

  private void divided(MidiToken token, Way way) {
    ValueList list = token.list();
    int factor = token.stepOr(1);
    effects.add(
        new Effect.Part(
            way,
            token.id(),
            list == null ? value -> RuleHead.times(value, factor) : list::get,
            token.flags().contains("'"),
            token.flags().contains("?") ? memories.getAsInt() : -1));
  }

  private void stepped(MidiToken token, Way way) {
    MessageKind kind = token.kind();
    boolean isWheel = MessageKind.of(head.id()) == MessageKind.SHUTTLE;
    if (token.flags().equals("~")) {
      effects.add(new Effect.SignBit(way, token.id(), token.stepOr(1)));
    } else if (kind == MessageKind.PROGRAM) {
      effects.add(new Effect.Fixed(way, token.id(), 0));
    } else if (isWheel && kind == MessageKind.NOTE) {
      effects.add(new Effect.Fixed(way, token.id(), onValue(token)));
      effects.add(new Effect.Fixed(way, token.id(), 0));
    } else {
      int step = token.stepOr(isWheel && kind == MessageKind.BEND ? SHUTTLE_BEND : 1);
      effects.add(new Effect.Nudge(way, token.id(), step));
    }
  }
}
