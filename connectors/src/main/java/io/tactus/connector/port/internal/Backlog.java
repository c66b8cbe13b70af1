package io.tactus.connector.port.internal;

import io.tactus.event.Event;
import io.tactus.event.Sysex;
import io.tactus.event.SystemMessage;
import io.tactus.event.internal.ControlId;
import io.tactus.midi.Midi;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What waits to be written to a port. It keeps its order, except that timing messages and releases
 * do not wait for slow sysex: they go in at the first place where MIDI allows them.
 */
final class Backlog {
  private static final int MOST_MESSAGES = 1 << 18;
  private static final int MOST_BYTES = 16 << 20;

  /** A message, of which a part may have been written. */
  static final class Item {
    final Event event;
    final long due;

    /** Whether it is a sysex that the device may need time for. */
    final boolean taxing;

    private final byte[] bytes;
    private final long place;
    private final Deque<Item> lane;
    private int written;

    private Item(Event event, long due, boolean taxing, long place, Deque<Item> lane) {
      this.place = place;
      this.lane = lane;
      this.event = event;
      this.due = due;
      this.taxing = taxing;
      bytes = Midi.encode(event).toArray();
    }

    byte[] nextPiece(int most) {
      return Arrays.copyOfRange(bytes, written, written + Math.min(most, bytes.length - written));
    }
  }

  private final Deque<Item> timing = new ArrayDeque<>();
  private final Deque<Item> releases = new ArrayDeque<>();
  private final Deque<Item> others = new ArrayDeque<>();
  private final Map<ControlId, Integer> waitingPresses = new HashMap<>();
  private long added;
  private long bytes;
  private volatile boolean full;

  void add(Event event, long due) {
    add(event, due, event instanceof Sysex);
  }

  void add(Event event, long due, boolean taxing) {
    Deque<Item> lane = others;
    if (event instanceof SystemMessage system && system.kind() != SystemMessage.Kind.RESET) {
      lane = timing;
    } else if (event.isRelease() && !waitingPresses.containsKey(ControlId.on("", event))) {
      lane = releases;
    }
    Item item = new Item(event, due, taxing, added++, lane);
    lane.add(item);
    bytes += item.bytes.length;
    countPress(event, 1);
    measure();
  }

  /**
   * The message to write next, or to write more of; null if none may go.
   *
   * @param heldUp whether sysex is going slowly
   * @param resting whether the port is resting after sysex
   */
  @Nullable Item next(boolean heldUp, boolean resting) {
    Item other = others.peek();
    Item tick = timing.peek();
    boolean inSysex = other != null && other.written > 0;
    Item urgent = older(tick, releases.peek());
    if (inSysex) {
      boolean realTime = tick != null && (tick.bytes[0] & 0xFF) >= 0xF8;
      urgent = realTime ? tick : null;
    }
    if (resting || (heldUp && urgent != null)) {
      return urgent;
    }
    return older(urgent, other);
  }

  private static @Nullable Item older(@Nullable Item a, @Nullable Item b) {
    return a == null || (b != null && b.place < a.place) ? b : a;
  }

  /** Notes that some bytes of the item from {@link #next} have been written. */
  void written(Item item, int count) {
    item.written += count;
    bytes -= count;
    if (item.written == item.bytes.length) {
      countPress(item.lane.remove().event, -1);
    }
    measure();
  }

  private void measure() {
    full = size() >= MOST_MESSAGES || bytes >= MOST_BYTES;
  }

  int size() {
    return others.size() + timing.size() + releases.size();
  }

  long bytes() {
    return bytes;
  }

  /** Safe to ask from any thread. */
  boolean isFull() {
    return full;
  }

  private void countPress(Event event, int change) {
    if (event.isPress()) {
      waitingPresses.merge(ControlId.on("", event), change, (a, b) -> a + b == 0 ? null : a + b);
    }
  }
}
