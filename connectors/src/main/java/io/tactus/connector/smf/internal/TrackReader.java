package io.tactus.connector.smf.internal;

import io.tactus.event.Bytes;
import io.tactus.event.Event;
import io.tactus.event.Meta;
import io.tactus.event.Origin;
import io.tactus.event.Sysex;
import io.tactus.midi.MidiDecoder;
import io.tactus.midi.internal.PackedTaker;
import io.tactus.midi.internal.ShortMessages;
import io.tactus.text.internal.Words;
import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads one track. It is lenient where real files are careless: running status outlasts meta and
 * sysex events, and a track that breaks off ends there. It always ends with End of Track.
 */
final class TrackReader {
  private static final Bytes NOTHING = Bytes.of();

  private final ByteBuffer bytes;
  private final Origin origin;
  private final Consumer<String> warnings;
  private final Deque<Event> escaped = new ArrayDeque<>(1);
  private @Nullable ByteArrayOutputStream sysex;
  private int runningStatus;
  private long tick;
  private long skipped;
  private boolean broken;
  private boolean ended;

  TrackReader(ByteBuffer bytes, Origin origin, Consumer<String> warnings) {
    this.bytes = bytes.duplicate();
    this.origin = origin;
    this.warnings = warnings;
  }

  /** Starts the track at a tick. */
  void begin(long start) {
    tick = start;
    readDelta();
  }

  /** The tick of the next event. */
  long tick() {
    return tick;
  }

  boolean isBefore(TrackReader other) {
    return tick < other.tick || (tick == other.tick && number() < other.number());
  }

  private int number() {
    return origin.track();
  }

  int size() {
    return bytes.limit();
  }

  int bytesRead() {
    return bytes.position();
  }

  boolean hasEnded() {
    return ended;
  }

  /**
   * Reads what stands at {@link #tick}. Returns null if that was invalid or only part of a sysex.
   */
  @Nullable Event read(long time) {
    Event event;
    try {
      event = !escaped.isEmpty() ? escaped.remove() : broken ? end(time) : event(time);
    } catch (BufferUnderflowException e) {
      broken = true;
      return end(time);
    }
    if (escaped.isEmpty() && !ended) {
      readDelta();
    }
    return event;
  }

  /** Offers what stands at {@link #tick} to a taker, if it is a whole message of three bytes. */
  boolean offerTo(PackedTaker taker) {
    int start = bytes.position();
    if (broken || bytes.remaining() < 3 || !escaped.isEmpty()) {
      return false;
    }
    int first = next();
    int status = first < 0x80 ? runningStatus : first;
    int data = (first < 0x80 ? first : next()) << 8 | next();
    if (status < 0x80
        || status >= 0xC0
        || (data & 0x8080) != 0
        || !taker.take(origin, tick, status << 16 | data)) {
      bytes.position(start);
      return false;
    }
    runningStatus = status;
    readDelta();
    return true;
  }

  private void readDelta() {
    try {
      tick += number7();
    } catch (BufferUnderflowException e) {
      broken = true;
    }
  }

  private @Nullable Event event(long time) {
    int status = next();
    if (status == 0xFF) {
      int kind = next();
      int length = length();
      byte[] data = block(length);
      if (kind == Meta.END_OF_TRACK) {
        return end(time);
      } else if (Room.is(kind, data) || isTooLong(length)) {
        return null;
      }
      return Carrier.unwrap(new Meta(time, origin, kind, Bytes.of(data)));
    }
    if (status == 0xF0 || status == 0xF7) {
      int length = length();
      byte[] data = block(length);
      if (isTooLong(length)) {
        sysex = null;
        return null;
      }
      return packet(time, status, data);
    }
    if (status > 0xF0) {
      // These belong on a wire. In a file they are valid only inside an escape.
      skipped++;
      for (int i = 0; i < ShortMessages.dataBytes(status); i++) {
        skipped++;
        next();
      }
      return null;
    }
    if (status < 0x80 && runningStatus == 0) {
      skipped++;
      return null;
    }
    runningStatus = status < 0x80 ? runningStatus : status;
    int first = status < 0x80 ? status : next();
    int dataBytes = ShortMessages.dataBytes(runningStatus);
    int second = dataBytes == 2 ? next() : 0;
    if ((first | second) > 0x7F) {
      skipped += dataBytes + (status >> 7);
      return null;
    }
    return ShortMessages.decode(time, origin, runningStatus, first, second);
  }

  /** After f0 comes a sysex or its first part; after f7, a further part or bytes for the wire. */
  private @Nullable Event packet(long time, int status, byte[] data) {
    boolean continues =
        sysex != null && (data.length == 0 || data[0] >= 0 || data[0] == (byte) 0xF7);
    if (status == 0xF7 && !continues) {
      MidiDecoder wire = new MidiDecoder(origin);
      skipped += wire.decode(time, Bytes.of(data), escaped::add) + wire.reset();
      return escaped.poll();
    }
    if (status == 0xF0 || sysex == null) {
      dropSysex();
      sysex = new ByteArrayOutputStream();
      sysex.write(0xF0);
    }
    if (isTooLong(sysex.size() + data.length)) {
      sysex = null;
      return null;
    }
    sysex.writeBytes(data);
    if (data.length == 0 || data[data.length - 1] != (byte) 0xF7) {
      return null;
    }
    Bytes whole = Bytes.of(sysex.toByteArray());
    if (!Sysex.isWhole(whole)) {
      dropSysex();
      return null;
    }
    sysex = null;
    return new Sysex(time, origin, whole);
  }

  private void dropSysex() {
    skipped += sysex == null ? 0 : sysex.size();
    sysex = null;
  }

  private Meta end(long time) {
    ended = true;
    dropSysex();
    if (skipped > 0) {
      warnings.accept("track " + number() + ": skipped " + Words.plural(skipped, "invalid byte"));
    }
    if (broken && bytes.limit() > 0) {
      warnings.accept("track " + number() + " breaks off without an end; kept what comes before");
    } else if (bytes.hasRemaining()) {
      warnings.accept(
          "track "
              + number()
              + ": skipped "
              + Words.plural(bytes.remaining(), "byte")
              + " after its end");
    }
    return new Meta(time, origin, Meta.END_OF_TRACK, NOTHING);
  }

  private int length() {
    int length = number7();
    if (length > bytes.remaining()) {
      throw new BufferUnderflowException();
    }
    return length;
  }

  /** Of a block that is too long, only the start. */
  private byte[] block(int length) {
    byte[] data = new byte[Math.min(length, MidiDecoder.MAX_SYSEX)];
    bytes.get(bytes.position(), data).position(bytes.position() + length);
    return data;
  }

  private boolean isTooLong(int length) {
    boolean tooLong = length > MidiDecoder.MAX_SYSEX;
    if (tooLong) {
      warnings.accept("track " + number() + ": skipped a sysex or meta event of over 4 MB");
    }
    return tooLong;
  }

  /** A variable-length quantity: up to four groups of seven bits. */
  private int number7() {
    int value = 0;
    for (int i = 0; i < 4; i++) {
      int group = next();
      value = value << 7 | (group & 0x7F);
      if (group < 0x80) {
        return value;
      }
    }
    throw new BufferUnderflowException();
  }

  private int next() {
    return bytes.get() & 0xFF;
  }
}
