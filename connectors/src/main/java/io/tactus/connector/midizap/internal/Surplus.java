package io.tactus.connector.midizap.internal;

import io.tactus.event.internal.Holds;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;

/**
 * The strikes of a note that no release has matched. A pedal or fader strikes its note with every
 * value that it passes, and releases it just once, at rest.
 */
final class Surplus {
  private final Map<Voice, Integer> strikes = new HashMap<>();

  /** Those whose last message was a release. Any other may be a lamp that is meant to stay lit. */
  private final Set<Voice> due = new LinkedHashSet<>();

  /** {@code byKey} says that a key caused it, whose presses each have a release. */
  void sent(Voice note, boolean isOn, boolean byKey) {
    if (byKey && strikes.isEmpty()) {
      return;
    }
    int change = byKey ? 0 : isOn ? 1 : -1;
    int left = Math.min(Holds.MOST_PER_CONTROL, strikes.getOrDefault(note, 0) + change);
    if (left <= 0) {
      forget(note);
      return;
    }
    strikes.put(note, left);
    if (isOn) {
      due.remove(note);
    } else {
      due.add(note);
    }
  }

  void forget(Voice note) {
    strikes.remove(note);
    due.remove(note);
  }

  boolean isDue() {
    return !due.isEmpty();
  }

  /** Hands over each note that is due, with the number of releases that it lacks. */
  void drain(ObjIntConsumer<Voice> ender) {
    due.forEach(note -> ender.accept(note, strikes.getOrDefault(note, 0)));
    strikes.keySet().removeAll(due);
    due.clear();
  }
}
