package io.tactus.event.internal;

import io.tactus.event.Event;
import io.tactus.event.Level;
import io.tactus.event.Note;
import io.tactus.event.Packet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A MIDI 2.0 packet that is about one note: a per-note controller, bend or management message.
 * Steps send it where they send its note, as they do key pressure.
 */
public record NotePacket(Packet packet) {
  private static final int CHANNEL_VOICE = 4;
  private static final int REGISTERED = 0x0;
  private static final int ASSIGNABLE = 0x1;
  private static final int BEND = 0x6;
  private static final int MANAGEMENT = 0xF;

  /** The registered controller that gives a note its own pitch: 7 bits of key, 25 of fraction. */
  private static final int PITCH = 3;

  private static final int PITCH_FRACTION_BITS = 25;

  /** Null for any other event. */
  public static @Nullable NotePacket of(Event event) {
    if (!(event instanceof Packet packet) || packet.messageType() != CHANNEL_VOICE) {
      return null;
    }
    return switch (status(packet)) {
      case REGISTERED, ASSIGNABLE, BEND, MANAGEMENT -> new NotePacket(packet);
      default -> null;
    };
  }

  public int channel() {
    return (packet.word(0) >> 16 & 0x0F) + 1;
  }

  public int number() {
    return packet.word(0) >> 8 & 0x7F;
  }

  /** A note by which to look up the press that this is about. */
  public Note key() {
    return Note.off(channel(), number()).with(packet.time(), packet.origin());
  }

  /** The packet for another note. A pitch of its own moves by as much. */
  public Packet onKey(int channel, int number) {
    int head = (packet.word(0) & ~0xF_FF00) | (channel - 1) << 16 | number << 8;
    long data = Integer.toUnsignedLong(packet.word(1));
    if (status(packet) == REGISTERED && (head & 0xFF) == PITCH) {
      data += (long) (number - number()) << PITCH_FRACTION_BITS;
    }
    return new Packet(
        packet.time(),
        packet.origin(),
        List.of(head, (int) Math.max(0, Math.min(Level.MAX, data))));
  }

  private static int status(Packet packet) {
    return packet.word(0) >> 20 & 0x0F;
  }
}
