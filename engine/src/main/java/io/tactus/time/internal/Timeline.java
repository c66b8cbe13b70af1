package io.tactus.time.internal;

import io.reactivex.rxjava3.disposables.Disposable;
import java.util.PriorityQueue;

/**
 * Logical time and its timers. Timers run in order of their due time, ties in order of submission,
 * and each sees its due time as now. A replay advances this as fast as it can and a live run keeps
 * it level with the wall clock; nothing that runs on it can tell which.
 */
public final class Timeline {
  public static final long NEVER = Long.MAX_VALUE;

  /** Cancelled timers wait in the queue for their time, unless they outnumber the rest by this. */
  private static final int MOST_CANCELLED = 1024;

  private final PriorityQueue<Timer> timers = new PriorityQueue<>();
  private final Tail foreground = new Tail(true);
  private final Tail endless = new Tail(false);
  private long now;
  private long submitted;
  private int awaited;
  private int pending;

  /** Where the timers that are set now belong. */
  private Tail current = foreground;

  public long now() {
    return now;
  }

  /** Runs a task at a time, or as soon as possible if that has passed. */
  public Disposable at(long time, boolean background, Runnable task) {
    if (timers.size() > 2 * pending + MOST_CANCELLED) {
      timers.removeIf(Timer::isDisposed);
    }
    Timer timer = new Timer(Math.max(now, time), background ? endless : current, task);
    timers.add(timer);
    return timer;
  }

  /**
   * Runs work that never ends, such as a clock. Its timers, and the timers that those set in turn,
   * do not keep a run alive.
   */
  public void inBackground(Runnable work) {
    endless.run(work);
  }

  /** A tail for work that goes on in the background until it is stopped, such as an arpeggio. */
  public Tail newTail() {
    return new Tail(false);
  }

  /** When the next timer is due, or {@link #NEVER}. */
  public long nextDue() {
    Timer next = timers.peek();
    while (next != null && next.done) {
      timers.remove();
      next = timers.peek();
    }
    return next == null ? NEVER : next.due;
  }

  /** Whether any timer is pending, apart from those in the background. */
  public boolean isBusy() {
    return awaited > 0;
  }

  /** Runs the timers that are due at or before a time, and moves on to it. */
  public void advanceTo(long time) {
    while (nextDue() <= time && !timers.isEmpty()) {
      Timer timer = timers.remove();
      timer.dispose();
      now = timer.due;
      timer.tail.run(timer.task);
    }
    now = Math.max(now, time);
  }

  /** Runs the timers that are due before a time, and moves on to it. */
  public void advanceToJustBefore(long time) {
    advanceTo(time - 1);
    now = Math.max(now, time);
  }

  /** Runs timers until only background ones are left. */
  public void drain() {
    advanceTo(now);
    while (isBusy()) {
      advanceTo(nextDue());
    }
  }

  /** How many timers the queue holds, cancelled or not. */
  int queued() {
    return timers.size();
  }

  /** The timers that some work has set, and those that they set in turn. */
  public final class Tail {
    private boolean isAwaited;
    private int size;

    private Tail(boolean isAwaited) {
      this.isAwaited = isAwaited;
    }

    public void run(Runnable work) {
      Tail outer = current;
      current = this;
      try {
        work.run();
      } finally {
        current = outer;
      }
    }

    /**
     * The work has stopped, so what it left on its way keeps the run alive. That is not so if
     * background work stopped it, which might do so again and again.
     */
    public void end() {
      if (!isAwaited && current.equals(foreground)) {
        isAwaited = true;
        awaited += size;
      }
    }

    private void count(int change) {
      size += change;
      pending += change;
      awaited += isAwaited ? change : 0;
    }
  }

  private final class Timer implements Disposable, Comparable<Timer> {
    private final long due;
    private final long order = submitted++;
    private final Tail tail;
    private final Runnable task;
    private boolean done;

    Timer(long due, Tail tail, Runnable task) {
      this.tail = tail;
      this.due = due;
      this.task = task;
      tail.count(1);
    }

    @Override
    public void dispose() {
      tail.count(done ? 0 : -1);
      done = true;
    }

    @Override
    public boolean isDisposed() {
      return done;
    }

    @Override
    public int compareTo(Timer other) {
      return due != other.due ? Long.compare(due, other.due) : Long.compare(order, other.order);
    }
  }
}
