package io.tactus.connector.smf.internal;

import io.tactus.connector.io.internal.ByteRun;
import io.tactus.event.Event;
import io.tactus.event.Meta;
import io.tactus.event.Sysex;
import io.tactus.midi.Midi;
import io.tactus.midi.internal.ShortMessages;
import java.nio.ByteBuffer;

/** Encodes the events of one track, with running status. */
final class TrackWriter {
  private static final int LONGEST_DELTA = 0x0FFF_FFFF;

  private final ByteRun bytes = new ByteRun();
  private long lastTick;
  private long endTick;
  private int runningStatus;

  /** The bytes that have not been stored yet. The store clears them. */
  ByteRun unstored() {
    return bytes;
  }

  void add(long tick, Event event) {
    if (event instanceof Meta meta && meta.kind() == Meta.END_OF_TRACK) {
      // Events that a step put off may still come.
      endTick = Math.max(endTick, tick);
      return;
    }
    if (event.channel() != Event.NONE) {
      add(tick, ShortMessages.encode(event));
      return;
    }
    moveTo(tick);
    runningStatus = 0;
    ByteBuffer data;
    if (event instanceof Meta meta) {
      bytes.add(0xFF);
      bytes.add(meta.kind());
      data = ByteBuffer.wrap(meta.data().toArray());
    } else {
      data = ByteBuffer.wrap(Midi.encode(event).toArray());
      bytes.add(event instanceof Sysex ? data.get() : 0xF7);
    }
    number7(bytes, data.remaining());
    bytes.add(data);
  }

  /** Adds a channel message, packed as by {@link ShortMessages#encode}. */
  void add(long tick, int packed) {
    moveTo(tick);
    if (packed >> 16 != runningStatus) {
      runningStatus = packed >> 16;
      bytes.add(runningStatus);
    }
    bytes.add(packed >> 8);
    if (ShortMessages.dataBytes(runningStatus) == 2) {
      bytes.add(packed);
    }
  }

  private void moveTo(long tick) {
    if (delta(bytes, Math.max(0, tick - lastTick))) {
      runningStatus = 0;
    }
    lastTick = Math.max(lastTick, tick);
  }

  /** The End of Track that would close the track as it stands. */
  ByteBuffer ending() {
    ByteRun ending = new ByteRun();
    delta(ending, Math.max(0, endTick - lastTick));
    emptyMeta(ending, Meta.END_OF_TRACK);
    return ending.view();
  }

  /** Returns whether the gap was too long for one delta, so that empty texts had to bridge it. */
  private static boolean delta(ByteRun out, long ticks) {
    long left = ticks;
    for (; left > LONGEST_DELTA; left -= LONGEST_DELTA) {
      number7(out, LONGEST_DELTA);
      emptyMeta(out, MetaKinds.TEXT);
    }
    number7(out, (int) left);
    return left != ticks;
  }

  private static void emptyMeta(ByteRun out, int kind) {
    out.add(0xFF);
    out.add(kind);
    out.add(0);
  }

  private static void number7(ByteRun out, int value) {
    for (int shift = 21; shift > 0; shift -= 7) {
      if (value >> shift != 0) {
        out.add(value >> shift | 0x80);
      }
    }
    out.add(value & 0x7F);
  }
}
