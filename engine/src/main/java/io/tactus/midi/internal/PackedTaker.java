package io.tactus.midi.internal;

import io.tactus.event.Origin;

/** Takes three-byte messages from a MIDI file as they are, so that no event need be made. */
@FunctionalInterface
public interface PackedTaker {
  /**
   * Returns false for a message that must come as an event after all.
   *
   * @param message as {@link ShortMessages#encode} packs it
   */
  boolean take(Origin origin, long tick, int message);
}
