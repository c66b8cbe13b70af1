package io.tactus.step.note;

import io.tactus.pattern.Range;
import io.tactus.spec.OptionException;
import io.tactus.step.internal.Pace;
import io.tactus.text.internal.Words;
import io.tactus.time.Meter;
import io.tactus.time.Span;
import io.tactus.time.TempoMap;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The checks on options that their annotations cannot express. */
final class Limits {

  private static final long LONGEST_GAP = TimeUnit.MINUTES.toNanos(10);

  private Limits() {}

  /** A range of notes, which may run either way. */
  static void notes(String option, Range range) {
    within(option, range, 0, 127);
    if (range.from() % 1 != 0 || range.to() % 1 != 0) {
      throw new OptionException(option, range + " will not do; give whole notes");
    }
  }

  static void within(String option, Range range, double min, double max) {
    Range allowed = new Range(min, max);
    if (!allowed.contains(range.from()) || !allowed.contains(range.to())) {
      throw new OptionException(
          option,
          range + " is out of range; use " + Words.number(min) + " to " + Words.number(max));
    }
  }

  /** A copy of a list that has from one item to a limit. */
  static <T> List<T> items(String option, List<T> items, int most) {
    if (items.isEmpty() || items.size() > most) {
      throw new OptionException(
          option,
          (items.isEmpty() ? "it is missing" : "the list has " + items.size() + " items")
              + "; give 1 to "
              + most);
    }
    return List.copyOf(items);
  }

  /** The time between things that repeat. A musical one is judged at 120 beats a minute. */
  static void rate(String option, Span span) {
    Pace.check(option, span);
    gap(option, span);
  }

  static void gap(String option, Span span) {
    if (span.nanos(TempoMap.DEFAULT_TEMPO, Meter.COMMON) > LONGEST_GAP) {
      throw new OptionException(option, "\"" + span + "\" is too long; use at most 10min");
    }
  }
}
