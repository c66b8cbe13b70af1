package io.tactus.connector.midizap.internal;

import io.reactivex.rxjava3.disposables.Disposable;
import io.tactus.component.Context;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The notes, pedals and bends of one source that a shift has parted from their release. midizap
 * leaves them on. They are ended here once the source pauses, so that until then the output is
 * midizap's, message for message.
 */
final class Strays {
  private static final long PAUSE = TimeUnit.SECONDS.toNanos(2);

  /** A key, pedal or bend of one output. */
  record Voice(int output, int id) {}

  private record Begun(int layer, Voice voice) {}

  private final Context context;
  private final Consumer<Voice> ender;
  private final Map<Integer, List<Begun>> held = new HashMap<>();
  private final Set<Voice> stranded = new LinkedHashSet<>();
  private @Nullable Disposable timer;
  private long playedAt;

  /** {@code ender} ends a voice, if it still sounds. */
  Strays(Context context, Consumer<Voice> ender) {
    this.context = context;
    this.ender = ender;
  }

  /** Takes note of what an input that is down has set sounding. */
  void begun(int input, int layer, Voice voice) {
    List<Begun> all = held.computeIfAbsent(input, unused -> new ArrayList<>(2));
    Begun begun = new Begun(layer, voice);
    if (!all.contains(begun)) {
      all.add(begun);
    }
  }

  /** An input is up. What it began in the layers that pass a test has missed its release. */
  void released(int input, IntPredicate missed) {
    for (Begun begun : Objects.requireNonNullElse(held.remove(input), List.<Begun>of())) {
      if (missed.test(begun.layer)) {
        stranded.add(begun.voice);
      }
    }
  }

  boolean areWaiting() {
    return !stranded.isEmpty();
  }

  /** Call it after each message of the source. */
  void played() {
    playedAt = context.now();
    if (timer == null && areWaiting()) {
      awaitPause();
    }
  }

  /** The source is lost, and all that it held has been released. */
  void close() {
    if (timer != null) {
      timer.dispose();
    }
  }

  /** The end of a replay releases them too, so it need not wait. */
  private void awaitPause() {
    context.inBackground(() -> timer = context.at(playedAt + PAUSE, this::wake));
  }

  private void wake() {
    timer = null;
    if (context.now() < playedAt + PAUSE) {
      awaitPause();
      return;
    }
    for (Voice voice : List.copyOf(stranded)) {
      // One that a key has taken up again waits for a later pause.
      if (held.values().stream()
          .flatMap(List::stream)
          .noneMatch(begun -> begun.voice.equals(voice))) {
        stranded.remove(voice);
        ender.accept(voice);
      }
    }
  }
}
