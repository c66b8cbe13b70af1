package io.tactus.connector.action.internal;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import io.tactus.spec.Spelling;
import io.tactus.text.internal.Words;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression whose search takes time in proportion to the text, whatever either holds.
 */
@Spelling("a regular expression")
public final class Regex {
  private static final int LONGEST = 1000;
  private static final int LARGEST = 20_000;
  private static final Pattern COUNT =
      Pattern.compile("\\)\\{(?:\\d*,)?(\\d{1,4}),?\\}|\\{(?:\\d*,)?(\\d{1,4}),?\\}");

  private final Pattern pattern;

  private Regex(Pattern pattern) {
    this.pattern = pattern;
  }

  public static Regex parse(String text) {
    if (text.length() > LONGEST || unrolled(text) > LARGEST) {
      throw new IllegalArgumentException(
          Words.quote(text)
              + " is too large; use at most "
              + LONGEST
              + " characters, and * or + for long counts");
    }
    try {
      return new Regex(Pattern.compile(Words.composed(text)));
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException(
          Words.quote(text)
              + " is not a regular expression ("
              + e.getDescription()
              + "); put \\\\ before a character that is meant as it is",
          e);
    }
  }

  /**
   * At most how long it is with its counts written out, as compiling does. Counts of groups may
   * multiply.
   */
  private static double unrolled(String text) {
    double size = text.length();
    double times = 1;
    for (var count = COUNT.matcher(text); count.find(); ) {
      if (count.group(1) != null) {
        times *= Math.max(1, Integer.parseInt(count.group(1)));
      } else {
        size += Integer.parseInt(count.group(2));
      }
    }
    return size * times;
  }

  public boolean isFoundIn(String text) {
    return pattern.matcher(text).find();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Regex regex && toString().equals(regex.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    return pattern.pattern();
  }
}
