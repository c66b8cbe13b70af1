package io.tactus.text.internal;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Spells values for messages, and finds the name that a user probably meant. */
public final class Words {
  private static final int LONGEST_QUOTE = 60;
  private static final int LONGEST_LIST = 32;

  /** Comparing two names takes memory by the product of their lengths. */
  private static final int LONGEST_NAME = 100;

  private Words() {}

  /** The word for a constant: PITCH_BEND is "pitch-bend". */
  public static String of(Enum<?> constant) {
    return lower(constant.name()).replace('_', '-');
  }

  /** A name as it is compared: without letter case or surrounding space. */
  public static String lower(String text) {
    return composed(text.strip()).toLowerCase(Locale.ROOT);
  }

  /** A name with its accents in one form, however the keyboard or editor wrote them. */
  public static String composed(String text) {
    // Every button and axis event comes through here, and nearly all names are ASCII.
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }

  /** The constant that a word names, in any letter case. */
  public static <E extends Enum<?>> E constant(List<E> constants, String word) {
    List<String> words = constants.stream().map(Words::of).toList();
    int index = words.indexOf(lower(word));
    if (index < 0) {
      throw new IllegalArgumentException(quote(word) + " is not known; " + suggest(word, words));
    }
    return constants.get(index);
  }

  /** Text in quotes, cut short and on one line. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cntrl}", " ") + '"';
  }

  /** A number without an exponent or a needless fraction. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }

  /** "1 note" or "2 notes". */
  public static String plural(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** {@code "a", "b" or "c"}. */
  public static String choices(Collection<String> names) {
    List<String> quoted = names.stream().limit(LONGEST_LIST).map(Words::quote).toList();
    if (names.size() > LONGEST_LIST) {
      return String.join(", ", quoted) + ", ...";
    }
    int last = quoted.size() - 1;
    return last < 1
        ? String.join("", quoted)
        : String.join(", ", quoted.subList(0, last)) + " or " + quoted.get(last);
  }

  /** The message for a name that does not exist: no sink "synt"; did you mean "synth"? */
  public static String unknown(String kind, String name, Collection<String> known) {
    return "no " + kind + " " + quote(name) + "; " + suggest(name, known);
  }

  /** Returns a name if it is known, and otherwise refuses it with {@link #unknown}. */
  public static String known(String kind, String name, Collection<String> known) {
    if (!known.contains(name)) {
      throw new IllegalArgumentException(unknown(kind, name, known));
    }
    return name;
  }

  /** The cure for an unknown name: the nearest known one, or else all of them. */
  public static String suggest(String unknown, Collection<String> known) {
    String nearest = nearest(unknown, known);
    if (nearest != null) {
      return "did you mean " + quote(nearest) + "?";
    }
    return known.isEmpty() ? "there are none to choose from" : "use " + choices(known);
  }

  /** The known name that is a slip of the fingers away, if there is one. */
  public static @Nullable String nearest(String unknown, Collection<String> known) {
    if (unknown.length() > LONGEST_NAME) {
      return null;
    }
    String best = null;
    int bestDistance = 2 + Math.min(2, Math.max(0, unknown.length() - 2) / 3);
    for (String name : known) {
      if (Math.abs(name.length() - unknown.length()) < bestDistance) {
        int distance = distance(lower(unknown), lower(name));
        if (distance < bestDistance) {
          best = name;
          bestDistance = distance;
        }
      }
    }
    return best;
  }

  /** Edits between two words, where swapping neighbours counts as one. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }

  /** What went wrong, in the words of the failure if it has any. */
  public static String reason(Throwable failure) {
    String message = failure.getMessage();
    return message == null ? failure.getClass().getSimpleName() : message;
  }
}
