package io.tactus.connector.tape.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tactus.connector.io.internal.Encodings;
import io.tactus.connector.smf.internal.MetaKinds;
import io.tactus.event.Bytes;
import io.tactus.event.Meta;
import io.tactus.event.Origin;
import java.util.Map;

/**
 * A track as it is at one moment.
 *
 * @param number from 1
 */
public record Track(int number, Map<String, String> settings, EventList events) {

  public static final String CHANNEL = "channel";
  public static final String MUTE = "mute";
  public static final String SOLO = "solo";

  /** The meta events that hold a track's name and its output, here as in a MIDI file. */
  public static final int NAME = MetaKinds.NAME;

  public static final int OUTPUT = MetaKinds.DEVICE_NAME;

  /** A meta event of text. */
  public static Meta text(int kind, String text) {
    return new Meta(0, Origin.UNKNOWN, kind, Bytes.of(text.getBytes(UTF_8)));
  }

  public String name() {
    return text(NAME);
  }

  /** The sink that it plays to; empty for every sink of its routes. */
  public String output() {
    return text(OUTPUT);
  }

  private String text(int kind) {
    for (TapeEvent event : events.between(0, 1)) {
      if (event.isMeta(kind)) {
        byte[] data = ((Meta) event.message()).data().toArray();
        return new String(data, Encodings.of(data, null)).replaceAll("\\p{Cntrl}", " ").strip();
      }
    }
    return "";
  }

  /** The channel that it plays on; 0 for the channels that were recorded. */
  public int channel() {
    String channel = settings.get(CHANNEL);
    return channel == null ? 0 : Integer.parseInt(channel);
  }

  public boolean isMuted() {
    return settings.containsKey(MUTE);
  }

  public boolean isSolo() {
    return settings.containsKey(SOLO);
  }
}
