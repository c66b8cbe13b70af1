package io.tactus.cli.panel.internal;

import java.io.EOFException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads keys from a terminal's characters. A key is the character that it types, or a name. */
final class KeyNames {
  /** What {@link Characters#read} returns when it has waited in vain. */
  static final int NONE_YET = -2;

  private static final int ESCAPE = 27;
  private static final long SEQUENCE_MILLIS = 100;
  private static final int LONGEST_SEQUENCE = 32;

  /** The input of a terminal. */
  interface Characters {
    /** A character, -1 at the end, or {@link #NONE_YET}. */
    int read(long millis) throws IOException;
  }

  private KeyNames() {}

  /** Null if no key comes in time; "unknown" for one that has no name here. */
  static @Nullable String read(Characters in, long millis) throws IOException {
    int first = in.read(millis);
    return switch (first) {
      case NONE_YET -> null;
      case -1 -> throw new EOFException("the terminal has closed");
      case 3 -> "ctrl-c";
      case '\t' -> "tab";
      case '\r', '\n' -> "enter";
      case '\f' -> "ctrl-l";
      case 21 -> "ctrl-u";
      case '\b', 127 -> "backspace";
      case ESCAPE -> sequence(in);
      default -> Character.isISOControl(first) ? "unknown" : Character.toString(first);
    };
  }

  /** A whole sequence is read even if it is unknown, or its letters would act as keys. */
  private static String sequence(Characters in) throws IOException {
    int opening = in.read(SEQUENCE_MILLIS);
    for (int more = 0; opening == ESCAPE && more < LONGEST_SEQUENCE; more++) {
      opening = in.read(SEQUENCE_MILLIS);
    }
    if (opening != '[' && opening != 'O') {
      return opening < 0 ? "escape" : opening == 3 ? "ctrl-c" : "unknown";
    }
    StringBuilder body = new StringBuilder();
    for (int next = in.read(SEQUENCE_MILLIS); next >= 0; next = in.read(SEQUENCE_MILLIS)) {
      body.append((char) next);
      // The Linux console's function keys have a second bracket.
      if ((next >= '@' && next != '[') || body.length() == LONGEST_SEQUENCE) {
        break;
      }
    }
    return switch (body.toString()) {
      case "A" -> "up";
      case "B" -> "down";
      case "C" -> "right";
      case "D" -> "left";
      case "1;2C" -> "shift-right";
      case "1;2D" -> "shift-left";
      case "H", "1~", "7~" -> "home";
      case "F", "4~", "8~" -> "end";
      case "5~" -> "page-up";
      case "6~" -> "page-down";
      case "Z" -> "shift-tab";
      default -> "unknown";
    };
  }
}
