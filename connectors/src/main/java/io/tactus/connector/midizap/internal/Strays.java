package io.tactus.connector.midizap.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/**
 * The notes, pedals and bends of one source that a shift has parted from their release. midizap
 * leaves them on.
 */
final class Strays {
  private record Begun(int layer, Voice voice) {}

  private final Map<Integer, List<Begun>> held = new HashMap<>();
  private final Set<Voice> stranded = new LinkedHashSet<>();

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

  void drain(Consumer<Voice> ender) {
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
