package io.tactus.step.note;

import io.reactivex.rxjava3.disposables.Disposable;
import io.tactus.component.Context;
import io.tactus.time.Span;
import io.tactus.time.internal.Timeline;
import java.util.function.Supplier;

/**
 * The steps of an arpeggio or sequence, with swing. Until it stops, it does not keep a replay
 * alive.
 */
final class Pulse {
  /** The options that the components with a pulse have in common. */
  interface Feel {
    String RATE = "The length of a step.";
    String GATE = "The part of a step for which its note sounds.";
    String SWING = "Delays every second step by this part of `rate`.";

    Span rate();

    double gate();

    double swing();
  }

  /** What is done at each step. */
  interface Beat {
    /**
     * Plays a step.
     *
     * @param gateEnd when its note should end
     */
    void play(long index, long gateEnd);
  }

  private final Context context;
  private final Supplier<? extends Feel> feel;
  private final Beat beat;
  private Timeline.Tail tail;
  private Disposable grid = Disposable.disposed();
  private Disposable waiting = Disposable.disposed();

  Pulse(Context context, Supplier<? extends Feel> feel, Beat beat) {
    this.context = context;
    this.feel = feel;
    this.beat = beat;
    tail = context.backstage().show().newTail();
  }

  boolean isRunning() {
    return !grid.isDisposed();
  }

  /** Runs on the transport's grid. Steps are counted from the top of the song. */
  void startOnGrid() {
    grid = context.onGrid(() -> feel.get().rate(), this::step);
  }

  /** Runs from this moment, once the rest of a chord has come. */
  void startNow() {
    context.inBackground(() -> grid = context.at(context.now(), () -> runFree(0)));
  }

  private void runFree(long index) {
    context.inBackground(() -> grid = context.after(feel.get().rate(), () -> runFree(index + 1)));
    step(index);
  }

  void stop() {
    grid.dispose();
    waiting.dispose();
    tail.end();
    tail = context.backstage().show().newTail();
  }

  private void step(long index) {
    schedule(index, context.now());
  }

  /** Plays the step of a grid point that is now, or has just passed. */
  void schedule(long index, long point) {
    Feel now = feel.get();
    long length = now.rate().after(point, context.transport()) - point;
    long swing = Math.round((double) length * now.swing());
    boolean second = index % 2 != 0;
    long start = Math.max(context.now(), second ? point + swing : point);
    long end = Math.max(start + 1, point + length + (second ? 0 : swing));
    long gateEnd = start + Math.round((double) (end - start) * now.gate());
    waiting.dispose();
    tail.run(() -> waiting = context.at(start, () -> beat.play(index, gateEnd)));
  }
}
