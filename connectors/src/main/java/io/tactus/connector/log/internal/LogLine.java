package io.tactus.connector.log.internal;

import io.tactus.event.Bytes;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.event.FileEvent;
import io.tactus.event.Packet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One line of an event log. It holds MIDI bytes, packets, another event, an ending or a header.
 *
 * @param time in nanoseconds, or {@link #NOW}
 * @param stopped on the line that ends a capture, how the run ended
 * @param variables on a header, the values that the pipeline file was read with
 * @param startsCapture whether it is a header that says when a run started
 */
public record LogLine(
    long time,
    @Nullable String port,
    int track,
    @Nullable Bytes midi,
    @Nullable Event event,
    @Nullable Boolean stopped,
    Map<String, String> variables,
    List<Packet> packets,
    boolean startsCapture) {

  /** The time of a line that gives none. */
  public static final long NOW = -1;

  /** The version of the format, in a header. */
  public static final int VERSION = 1;

  /** A line without packets. */
  public LogLine(
      long time,
      @Nullable String port,
      int track,
      @Nullable Bytes midi,
      @Nullable Event event,
      @Nullable Boolean stopped,
      Map<String, String> variables) {
    this(time, port, track, midi, event, stopped, variables, List.of(), false);
  }

  /** Whether the line brings anything to a pipeline. */
  public boolean hasContent() {
    return midi != null || event != null || !packets.isEmpty();
  }

  /** What kind of source the line is for; {@link EventType#NOTE} stands for anything MIDI. */
  public EventType type() {
    return event == null || event instanceof FileEvent ? EventType.NOTE : event.type();
  }
}
