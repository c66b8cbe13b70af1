package io.tactus.connector.io.internal;

import io.tactus.event.Event;
import io.tactus.midi.internal.PackedTaker;
import io.tactus.run.internal.Ending;
import io.tactus.time.TempoMap;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The events of a file, in order of time, read as they are asked for. */
public interface EventStream extends Closeable {
  /** The next event, or null at the end. */
  @Nullable Event next() throws IOException;

  /**
   * Lets a Standard MIDI File offer messages to a taker first. It gives no events for those taken.
   */
  default void offerTo(PackedTaker taker) {}

  /** The file's tempo map, if it has one. */
  default @Nullable TempoMap tempoMap() {
    return null;
  }

  /** How the recorded run ended, if the file says. Known once {@link #next} has returned null. */
  default @Nullable Ending ending() {
    return null;
  }

  /** How much has been read, from 0 to 1; negative if that is not known. */
  default double progress() {
    return -1;
  }

  /** All the events that are left. */
  default List<Event> toList() throws IOException {
    List<Event> events = new ArrayList<>();
    for (Event event = next(); event != null; event = next()) {
      events.add(event);
    }
    return events;
  }

  static EventStream of(List<Event> events) {
    return new EventStream() {
      private int read;

      @Override
      public @Nullable Event next() {
        return read < events.size() ? events.get(read++) : null;
      }

      @Override
      public double progress() {
        return (double) read / Math.max(1, events.size());
      }
    };
  }

  @Override
  default void close() throws IOException {}
}
