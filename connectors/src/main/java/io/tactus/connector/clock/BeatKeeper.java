package io.tactus.connector.clock;

import io.reactivex.rxjava3.disposables.Disposable;
import io.tactus.component.Context;
import io.tactus.event.Event;
import io.tactus.event.internal.Sounding;
import io.tactus.spec.OptionException;
import io.tactus.time.Bars;
import io.tactus.time.Meter;
import io.tactus.time.Span;
import io.tactus.time.TempoMap;
import io.tactus.time.Transport;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Presses and releases keys on points of the song. */
abstract class BeatKeeper<T extends BeatKeeper.Pressing> extends Timekeeper<T> {
  private final List<Event> down = new ArrayList<>();
  private Disposable release = Disposable.disposed();
  private double next;
  private double last = Double.NEGATIVE_INFINITY;

  /** The options of a source that presses keys. */
  interface Pressing extends Timekeeper.Timing {
    /** How long keys are held. */
    Span length();
  }

  BeatKeeper(T declared, Context context) {
    super(declared, context);
  }

  /** The first point at or after a position. */
  abstract double firstFrom(double position);

  /** The keys to press at a point. */
  abstract List<Event> keysAt(double position);

  /** The first beat at or after a position. Each bar counts its own, by the meter's unit or not. */
  final double firstBeatFrom(double position, @Nullable Span beat) {
    Bars bars = transport.bars();
    Meter meter = bars.meterAt(position);
    double step = beat == null ? 4.0 / meter.unit() : beat.beats(transport.tempo(), meter);
    double bar = bars.start(position);
    return Math.min(bars.end(position), bar + firstMultiple(position - bar, step));
  }

  final boolean isBarLine(double position) {
    return isSame(transport.bars().start(position), position);
  }

  static double firstMultiple(double from, double step) {
    return Math.ceil((from - Bars.SLACK) / step) * step;
  }

  static boolean isSame(double position, double other) {
    return Math.abs(position - other) <= Bars.SLACK;
  }

  /** Refuses what cannot be the distance between points. */
  static void checkEvery(@Nullable Span every) {
    if (every != null
        && (!every.isMusical() || every.beats(TempoMap.DEFAULT_TEMPO, Meter.COMMON) < 1.0 / 96)) {
      throw new OptionException(
          "every", "\"" + every + "\" will not do; give a note value from \"1/384\" up, or bars");
    }
  }

  @Override
  void join() {
    last = Double.NEGATIVE_INFINITY;
    next = firstFrom(here());
  }

  @Override
  void follow(Transport.Change change) {
    switch (change) {
      case START, LOCATE, COUNT_IN -> join();
      case STOP -> next = next < 0 ? 0 : next;
      case METER -> next = firstFrom(Math.max(here(), last + 4 * Bars.SLACK));
      default -> {}
    }
  }

  private double here() {
    return transport.isCountingIn() ? transport.positionAt(context.now()) : transport.position();
  }

  @Override
  long due() {
    boolean counts = transport.isCountingIn() && next < -Bars.SLACK;
    return transport.isPlaying() || counts ? transport.timeOf(next) : NOTHING_DUE;
  }

  @Override
  void pulse() {
    last = next;
    next = firstFrom(last + 4 * Bars.SLACK);
    List<Event> keys = keysAt(last);
    releaseKeys();
    down.addAll(keys);
    release = context.after(options().length(), this::releaseKeys);
    keys.forEach(this::send);
  }

  private void releaseKeys() {
    release.dispose();
    down.forEach(key -> send(Sounding.releaseOf(key, context.now())));
    down.clear();
  }
}
