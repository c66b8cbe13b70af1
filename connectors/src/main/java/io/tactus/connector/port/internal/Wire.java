package io.tactus.connector.port.internal;

import io.tactus.event.Event;
import io.tactus.event.Sysex;
import io.tactus.midi.Midi;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes to one link. A message goes from the caller's own thread if it can go at once. Otherwise
 * it joins a backlog, which a thread of this wire's works off at the pace that is allowed.
 */
final class Wire {
  private static final int PACED_PIECE = 256;
  private static final long CABLE_NANOS_A_BYTE = 320_000;

  /** A sound card's driver holds 4 kB, so about half of that may be sent ahead of the cable. */
  private static final long CABLE_LEAD_NANOS = 2048 * CABLE_NANOS_A_BYTE;

  /** No stamp is rightly further ahead than this. */
  private static final long LONGEST_HOLD_NANOS = 250_000_000;

  private static final long RETRY_NANOS = 1_000_000;
  private static final long SLOW_WRITE_NANOS = 20_000_000;

  private final Link link;
  private final @Nullable IntToLongFunction pace;
  private final Backlog backlog = new Backlog();
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition news = lock.newCondition();
  private long restUntil = System.nanoTime() - CABLE_LEAD_NANOS;
  private boolean heldUp;
  private volatile boolean stopped;
  private volatile @Nullable Exception failure;

  private Wire(Link link, @Nullable IntToLongFunction pace) {
    this.link = link;
    this.pace = pace;
  }

  static Wire start(Link link, @Nullable IntToLongFunction pace, String name) {
    Wire wire = new Wire(link, pace);
    Thread thread = new Thread(wire::work, "tactus-wire-" + name);
    thread.setDaemon(true);
    thread.start();
    return wire;
  }

  void send(Event event, long due) {
    send(event, due, event instanceof Sysex);
  }

  /** Sends a sysex that devices ignore. No rest follows it, which would hold up the next notes. */
  void probe(Event sysex, long due) {
    send(sysex, due, false);
  }

  private void send(Event event, long due, boolean taxing) {
    lock.lock();
    try {
      long now = System.nanoTime();
      boolean resting = restUntil - now > 0;
      boolean atOnce =
          !link.blocks()
              && !resting
              && backlog.size() == 0
              && !(event instanceof Sysex)
              && holdFor(due, now) <= 0;
      if (!(atOnce && write(Midi.encode(event).toArray(), due))) {
        backlog.add(event, due - now > LONGEST_HOLD_NANOS ? now : due, taxing);
        news.signal();
      }
    } finally {
      lock.unlock();
    }
  }

  /** Why the link took nothing more, if that happened. */
  @Nullable Exception failure() {
    return failure;
  }

  boolean isFull() {
    return backlog.isFull();
  }

  boolean isIdle() {
    return bytesLeft() == 0;
  }

  /** Whether nothing more will be written. */
  boolean isOver() {
    return stopped || isIdle();
  }

  long bytesLeft() {
    return locked(backlog::bytes);
  }

  Duration restLeft() {
    return Duration.ofNanos(Math.max(0, locked(() -> restUntil) - System.nanoTime()));
  }

  /** Gives up, and returns how many messages were left. */
  int stop() {
    return locked(
        () -> {
          stopped = true;
          news.signal();
          return backlog.size();
        });
  }

  private <T> T locked(Supplier<T> action) {
    lock.lock();
    try {
      return action.get();
    } finally {
      lock.unlock();
    }
  }

  private long holdFor(long due, long now) {
    return link.schedules() ? 0 : due - now;
  }

  private void work() {
    lock.lock();
    try {
      while (!stopped) {
        long wait = writeNext();
        if (wait > 0 && !stopped) {
          news.awaitNanos(wait);
        }
      }
    } catch (InterruptedException e) {
      failure = e;
    } finally {
      lock.unlock();
    }
  }

  /** Writes a piece if one is ready. Returns how long there will be nothing to do, failing news. */
  private long writeNext() {
    long now = System.nanoTime();
    long rest = restUntil - now;
    Backlog.Item item = failure == null ? backlog.next(heldUp, rest > 0) : null;
    if (item == null) {
      return rest > 0 ? rest : Long.MAX_VALUE;
    }
    if (holdFor(item.due, now) > 0) {
      return item.due - now;
    }
    boolean slow = item.taxing && (pace != null || link.needsCableSpeed());
    byte[] piece = item.nextPiece(slow ? PACED_PIECE : link.largestPiece());
    long due = slow && restUntil - item.due > 0 ? restUntil : item.due;
    boolean written = writeUnlocked(piece, due);
    if (item.event instanceof Sysex) {
      heldUp =
          !written || (piece.length >= PACED_PIECE && System.nanoTime() - now > SLOW_WRITE_NANOS);
    }
    if (!written) {
      return RETRY_NANOS;
    }
    backlog.written(item, piece.length);
    heldUp &= backlog.size() > 0;
    if (slow) {
      rest(piece.length, due);
    }
    return 0;
  }

  private void rest(int bytes, long due) {
    long now = System.nanoTime();
    if (pace != null) {
      restUntil = (due - now > 0 ? due : now) + pace.applyAsLong(bytes);
    } else {
      long earliest = now - CABLE_LEAD_NANOS;
      restUntil = (restUntil - earliest > 0 ? restUntil : earliest) + bytes * CABLE_NANOS_A_BYTE;
    }
  }

  /** The item stays in the backlog meanwhile, so nothing else is written. */
  private boolean writeUnlocked(byte[] piece, long due) {
    lock.unlock();
    try {
      return write(piece, due);
    } finally {
      lock.lock();
    }
  }

  private boolean write(byte[] bytes, long due) {
    try {
      return failure == null && link.write(bytes, due);
    } catch (IOException | RuntimeException e) {
      failure = e;
      return false;
    }
  }
}
