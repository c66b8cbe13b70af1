package io.tactus.graph.internal;

import io.tactus.component.Step;
import java.util.List;

/** A step with other steps inside it, which count towards the most that an event may pass. */
public interface NestingStep {
  /**
   * The most steps on any way from a source to a sink. An event goes through them by calls within
   * calls, and a replay has only the stack of whichever thread runs it.
   */
  int MOST_IN_A_ROW = 256;

  /** The most steps that an event can pass here, this one included. */
  int longestWay();

  /** The most steps that an event can pass in a list. */
  static int longestWay(List<Step> steps) {
    int length = 0;
    for (Step step : steps) {
      length += step instanceof NestingStep nesting ? nesting.longestWay() : 1;
    }
    return length;
  }
}
