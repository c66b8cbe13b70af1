package io.tactus.step.internal;

import io.tactus.spec.OptionException;
import io.tactus.time.Meter;
import io.tactus.time.Span;
import io.tactus.time.TempoMap;

/** Checks the durations at which a step or source acts again and again. */
public final class Pace {
  private static final long SHORTEST_NANOS = 1_000_000;

  private Pace() {}

  /** A musical one is judged at 120 beats a minute. */
  public static void check(String option, Span every) {
    if (every.nanos(TempoMap.DEFAULT_TEMPO, Meter.COMMON) < SHORTEST_NANOS) {
      throw new OptionException(option, "\"" + every + "\" is too short; use 1ms or more");
    }
  }
}
