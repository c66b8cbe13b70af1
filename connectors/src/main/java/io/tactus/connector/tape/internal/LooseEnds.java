package io.tactus.connector.tape.internal;

import io.tactus.event.internal.Sounding;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds what a take held when it was cut off, and lets go of it where the take stops. */
final class LooseEnds {
  private final Map<Integer, TapeEvent> presses = new LinkedHashMap<>();
  private final Sounding controls = new Sounding();
  private long lastTick;
  private long lastControlTick;

  private LooseEnds() {}

  static void of(List<Entry> take, int beat, Reel reel) {
    Map<Integer, LooseEnds> tracks = new TreeMap<>();
    for (Entry entry : take) {
      if (entry instanceof Entry.Events change && change.added()) {
        LooseEnds ends = tracks.computeIfAbsent(change.track(), unused -> new LooseEnds());
        change.events().forEach(ends::see);
      }
    }
    tracks.forEach((track, ends) -> reel.add(track, ends.releases(beat, reel)));
  }

  private void see(TapeEvent event) {
    lastTick = event.tick();
    if (event.startsNote()) {
      presses.put(event.order(), event);
    } else if (event.endsNote()) {
      presses.remove(event.press());
    } else {
      controls.update(event.message());
      lastControlTick = event.tick();
    }
  }

  /** When the keys came up is not known, so each note lasts at least a beat. */
  private List<TapeEvent> releases(int beat, Reel reel) {
    List<TapeEvent> ends = new ArrayList<>();
    for (TapeEvent press : presses.values()) {
      long length = Math.max(beat, lastTick - press.tick());
      ends.add(press.endedBy(Sounding.releaseOf(press.message(), 0), length));
    }
    // The last note may have been quantized to before a pedal that went down earlier.
    long tick = Math.max(lastTick, lastControlTick) + beat;
    controls.releaseAll(0, end -> ends.add(TapeEvent.of(tick, reel.nextOrder(), end)));
    return ends;
  }
}
