package io.tactus.connector.rtp.internal;

import static io.tactus.connector.rtp.internal.Ticks.MILLISECOND;
import static io.tactus.connector.rtp.internal.Ticks.NEVER;

import io.tactus.connector.rtp.journal.internal.JournalWriter;
import io.tactus.event.Bytes;
import io.tactus.event.internal.Holds;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The stream to one peer: fills packets, paces them, and guards the last until it has arrived. */
final class Sender {
  /** Below Ethernet's MTU, with room for IPv6 or a tunnel. */
  static final int LONGEST_DATAGRAM = 1400;

  private static final int PAYLOAD = LONGEST_DATAGRAM - MidiPacket.HEADERS;

  /** The longest journal that goes with commands, and how much those may add to the next one. */
  private static final int FULL_JOURNAL = 900;

  private static final int SHORT_COMMANDS = 256;
  private static final int LONGEST_HISTORY = 1 << 14;
  private static final int MOST_WAITING_BYTES = 8 << 20;
  private static final int BYTES_PER_ENTRY = 64;
  private static final long PACE = MILLISECOND;
  private static final long BURST = 32 * PACE;
  private static final long FIRST_GUARD = 20 * MILLISECOND;
  private static final long LAST_GUARD = 1500 * MILLISECOND;
  private static final long PROMPT = 30 * MILLISECOND;

  private record Waiting(Bytes message, long tick) {}

  private final int ssrc;
  private final Consumer<byte[]> out;
  private final JournalWriter journal = new JournalWriter();
  private final Deque<Waiting> waiting = new ArrayDeque<>();

  /** How many releases each key has had since the queue took anything else. */
  private final Map<Integer, Integer> overflowed = new HashMap<>();

  private long waitingBytes;
  private int sysexSent;
  private long next;
  private long checkpoint;
  private long confirmed;
  private long lastWithCommands;
  private long lastTick;
  private long lastSentAt;
  private long paidUpTo;
  private long guardWait;
  private long stalledSince = NEVER;

  /** How long commands wait for feedback when the journal is full. Only a prompt peer keeps it. */
  private long patience = 200 * MILLISECOND;

  Sender(int ssrc, int firstSequence, Consumer<byte[]> out) {
    this.ssrc = ssrc;
    this.out = out;
    next = 0x10000L + firstSequence;
    checkpoint = next;
    confirmed = next - 1;
    lastWithCommands = confirmed;
  }

  /**
   * Queues a whole message. Returns false if too much waits, which never stops a release that may
   * still have a press to end.
   */
  boolean add(Bytes message, boolean releases, long time) {
    if (waitingBytes < MOST_WAITING_BYTES) {
      overflowed.clear();
    } else if (!releases || !mayEndAPress(message)) {
      return false;
    }
    waitingBytes += BYTES_PER_ENTRY + message.size();
    waiting.add(new Waiting(message, Ticks.at(time)));
    return true;
  }

  private boolean mayEndAPress(Bytes release) {
    int key = release.get(0) << 8 | release.get(1);
    return overflowed.merge(key, 1, Integer::sum) <= Holds.MOST_PER_CONTROL;
  }

  boolean hasWaiting() {
    return !waiting.isEmpty();
  }

  /** Whether the peer is known to have all that was queued. */
  boolean isSettled() {
    return waiting.isEmpty() && confirmed >= lastWithCommands;
  }

  /** What would end all that the peer may still have sounding. */
  List<Bytes> releases() {
    return journal.releases(confirmed + 1);
  }

  void confirm(Packet.Feedback feedback, long now) {
    long upper = extended(feedback.upper());
    long lower = extended(feedback.lower());
    // The half that is not the sequence number nearly always names a packet of long ago.
    long packet =
        upper > confirmed && lower > confirmed ? Math.min(upper, lower) : Math.max(upper, lower);
    if (packet > confirmed && next - packet <= LONGEST_HISTORY) {
      confirmed = packet;
      checkpoint = Math.max(checkpoint, packet + 1);
      if (packet > lastWithCommands && now - lastSentAt < PROMPT) {
        patience = 500 * MILLISECOND;
      }
    }
  }

  /** Sends what is due, and returns when more will be. */
  long pump(long now) {
    while (!waiting.isEmpty()) {
      if (paidUpTo > now) {
        return paidUpTo;
      }
      byte[] history = history(now);
      if (history == null || history.length > FULL_JOURNAL) {
        stalledSince = Math.min(stalledSince, now);
        if (now - stalledSince < patience) {
          guardWait = stalledSince == now && lastWithCommands == next - 1 ? 0 : FIRST_GUARD / 2;
          guard(now, lastTick);
          return lastSentAt + FIRST_GUARD / 2;
        }
        patience = 0;
        history = shortenedHistory(FULL_JOURNAL, now);
      }
      stalledSince = NEVER;
      sendCommands(history, now);
    }
    if (isSettled()) {
      return NEVER;
    }
    guard(now, Math.max(lastTick, Ticks.at(now)));
    return lastSentAt + guardWait;
  }

  /** Without a later packet, nothing would show the peer that the last one was lost. */
  private void guard(long now, long tick) {
    if (now >= lastSentAt + guardWait) {
      lastTick = tick;
      send(tick, new byte[0], shortenedHistory(PAYLOAD, now), now);
      guardWait = Math.min(LAST_GUARD, guardWait * 3 / 2);
    }
  }

  private void sendCommands(byte[] history, long now) {
    CommandList list = new CommandList();
    long timestamp = Math.max(lastTick, waiting.element().tick);
    int room = PAYLOAD - history.length;
    while (!waiting.isEmpty() && list.size() < SHORT_COMMANDS) {
      Bytes message = waiting.element().message;
      if (list.size() > 0 && list.size() + CommandList.DELTA_BYTES + message.size() > room) {
        break;
      }
      long tick = Math.max(lastTick, waiting.element().tick);
      list.add(
          tick - lastTick,
          sysexSent == 0 && message.size() <= room ? message.toArray() : segment(message, room));
      lastTick = tick;
      if (sysexSent > 0) {
        break;
      }
      journal.sent(message, next, now);
      waiting.remove();
      waitingBytes -= BYTES_PER_ENTRY + message.size();
    }
    lastWithCommands = next;
    guardWait = FIRST_GUARD;
    paidUpTo = Math.max(paidUpTo, now - BURST) + PACE;
    send(timestamp, list.bytes(), history, now);
  }

  /** The next segment of a sysex: f0 to f0, then f7 to f0, and at last f7 to f7. */
  private byte[] segment(Bytes sysex, int room) {
    int left = sysex.size() - 2 - sysexSent;
    int size = Math.min(left, room - 2);
    byte[] segment = new byte[size + 2];
    segment[0] = (byte) (sysexSent == 0 ? 0xF0 : 0xF7);
    for (int i = 1; i <= size; i++) {
      segment[i] = (byte) sysex.get(sysexSent + i);
    }
    segment[size + 1] = (byte) (size == left ? 0xF7 : 0xF0);
    sysexSent = size == left ? 0 : sysexSent + size;
    return segment;
  }

  private void send(long timestamp, byte[] list, byte[] history, long now) {
    lastSentAt = now;
    out.accept(MidiPacket.write(ssrc, next++, timestamp, list, history));
  }

  private byte @Nullable [] history(long now) {
    checkpoint = Math.max(checkpoint, next - LONGEST_HISTORY);
    return journal.write(checkpoint, next, now);
  }

  /** Gives up the oldest packets until the journal fits. A peer that lacks them is told by that. */
  private byte[] shortenedHistory(int most, long now) {
    byte[] history = history(now);
    while (history == null || history.length > most) {
      checkpoint += Math.max(1, (next - checkpoint) / 4);
      history = history(now);
    }
    return history;
  }

  /** The latest packet that had a sequence number. */
  private long extended(int sequence) {
    return next - 1 - ((next - 1 - sequence) & 0xFFFF);
  }
}
