package io.tactus.run.internal;

import io.tactus.event.Event;
import io.tactus.event.FileEvent;
import io.tactus.event.PortState;
import io.tactus.event.internal.ControlId;
import io.tactus.event.internal.Sounding;
import io.tactus.event.internal.Thinning;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A bounded queue between threads, for one consumer. When it is full, it first thins continuous
 * controls to their latest values and only then drops new events. It never drops the release of a
 * press that it let in.
 */
final class EventQueue {
  /** An event, and the source or sink that it belongs to. */
  record Entry(String port, Event event) {}

  private final int capacity;
  private final Notices notices;
  private final Map<String, Sounding> held = new HashMap<>();
  private final Set<String> lossy = new HashSet<>();
  private Deque<Entry> entries = new ArrayDeque<>();

  /** How many queued events cannot be thinned. */
  private int discrete;

  private int continuousSinceThinning;
  private volatile int size;
  private boolean closed;

  EventQueue(int capacity, Notices notices) {
    this.capacity = capacity;
    this.notices = notices;
  }

  /** Makes ahead of time what a port's first event would have to wait for. */
  synchronized void expect(String port) {
    var unused = heldBy(port);
  }

  private Sounding heldBy(String port) {
    return held.computeIfAbsent(port, unused -> Sounding.perSource());
  }

  /** Adds an event without waiting. */
  synchronized void offer(String port, Event event) {
    if (closed) {
      return;
    }
    // Waiting for a batch of new values keeps the cost of thinning constant for each event.
    if (entries.size() >= capacity && continuousSinceThinning > capacity / 8) {
      thin();
    }
    boolean continuous = Thinning.isContinuous(event);
    boolean full = continuous ? entries.size() - discrete >= 2 * capacity : discrete >= capacity;
    boolean releases = !(full && Sounding.engages(event)) && heldBy(port).update(event);
    if (full
        && !releases
        && !(event instanceof PortState
            || event instanceof FileEvent
            || event.origin().port().equals(Graph.RUN))) {
      lose(port, "events dropped under overload");
      return;
    }
    discrete += continuous ? 0 : 1;
    continuousSinceThinning += continuous ? 1 : 0;
    entries.add(new Entry(port, event));
    size = entries.size();
  }

  synchronized @Nullable Entry poll() {
    Entry entry = entries.poll();
    if (entry != null) {
      discrete -= Thinning.isContinuous(entry.event) ? 0 : 1;
      size = entries.size();
      if (size == capacity / 4) {
        notifyAll();
      }
    }
    return entry;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Waits while the queue is more than half full, for a producer that can afford to. */
  void awaitRoom() throws InterruptedException {
    if (size >= capacity / 2) {
      synchronized (this) {
        while (size > capacity / 4 && !closed) {
          wait();
        }
      }
    }
  }

  /** Takes no more events. Those that it has can still be polled. */
  synchronized void close() {
    closed = true;
    notifyAll();
  }

  /** Whether any event of a port has been thinned away or dropped. */
  synchronized boolean hasLost(String port) {
    return lossy.contains(port);
  }

  private void lose(String port, String how) {
    lossy.add(port);
    notices.count(port, how, 1);
  }

  private void thin() {
    Set<ControlId> seen = new HashSet<>();
    Deque<Entry> kept = new ArrayDeque<>();
    for (Iterator<Entry> newestFirst = entries.descendingIterator(); newestFirst.hasNext(); ) {
      Entry entry = newestFirst.next();
      if (!Thinning.isContinuous(entry.event) || seen.add(ControlId.on(entry.port, entry.event))) {
        kept.addFirst(entry);
      } else {
        lose(entry.port, "controller values thinned under overload");
      }
    }
    entries = kept;
    size = kept.size();
    continuousSinceThinning = 0;
    notifyAll();
  }
}
