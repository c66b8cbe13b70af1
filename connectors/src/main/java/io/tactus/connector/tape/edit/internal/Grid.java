package io.tactus.connector.tape.edit.internal;

import io.tactus.time.Span;

/**
 * What notes are quantized to. It starts afresh at each bar line, unless it is longer than a bar.
 *
 * @param swing delays every second point by this part of the grid
 */
public record Grid(Span span, double strength, double swing) {
  public static Grid of(Request request) {
    return new Grid(request.grid(), request.strength(), request.swing());
  }

  /** Where a note goes that was played at a tick. Halfway between two points, it goes later. */
  public long place(long played, Ruler ruler) {
    double step = Math.max(1, ruler.ticks(span, played));
    long start = ruler.barStart(played);
    double end = (double) ruler.barEnd(played);
    if (step > end - (double) start + 0.5) {
      start = 0;
      end = Double.POSITIVE_INFINITY;
    }
    long index = (long) ((double) (played - start) / step);
    double nearest = end;
    for (long i = index + 1; i >= Math.max(0, index - 1); i--) {
      double point = (double) start + ((double) i + (i % 2 == 0 ? 0 : swing)) * step;
      if (point < end && Math.abs(point - (double) played) < Math.abs(nearest - (double) played)) {
        nearest = point;
      }
    }
    return played + Math.round((nearest - (double) played) * strength);
  }
}
