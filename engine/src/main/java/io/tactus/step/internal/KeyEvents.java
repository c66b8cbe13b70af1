package io.tactus.step.internal;

import static java.util.Objects.requireNonNull;

import io.tactus.event.Event;
import io.tactus.event.Note;
import io.tactus.event.PolyAftertouch;
import io.tactus.event.internal.NotePacket;
import org.jspecify.annotations.Nullable;

/** The events that are about one key: a note, its pressure, and its MIDI 2.0 per-note packets. */
public final class KeyEvents {
  private KeyEvents() {}

  /** An event with the source, channel and number of the key; null if it is about none. */
  public static @Nullable Event keyOf(Event event) {
    if (event instanceof Note || event instanceof PolyAftertouch) {
      return event;
    }
    NotePacket packet = NotePacket.of(event);
    return packet == null ? null : packet.key();
  }

  /** Such an event on another key. */
  public static Event moved(Event event, int channel, int number) {
    if (event instanceof Note note) {
      return note.withKey(channel, number);
    }
    return event instanceof PolyAftertouch pressure
        ? pressure.withKey(channel, number)
        : requireNonNull(NotePacket.of(event)).onKey(channel, number);
  }
}
