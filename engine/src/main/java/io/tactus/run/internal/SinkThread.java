package io.tactus.run.internal;

import static java.util.Objects.requireNonNull;

import io.tactus.event.Event;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Does the sending for sinks that may block, so that the pipeline's thread never waits on them. */
final class SinkThread {
  private static final int BACKLOG = 1 << 18;
  private static final int EVENTS_BETWEEN_FLUSHES = 4096;
  private static final long FLUSH_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long PATIENCE_MILLIS = 5000;

  /** To give up on a slow disk would cost the take, so a recording gets this many times as long. */
  private static final int PATIENCES_FOR_A_RECORDING = 120;

  private final Map<String, OpenSink> sinks = new ConcurrentHashMap<>();
  private final EventQueue queue;
  private final Thread thread;
  private final Notices notices;
  private final AtomicLong sent = new AtomicLong();
  private volatile boolean abandoned;
  private volatile boolean closing;

  SinkThread(String name, Notices notices) {
    this.notices = notices;
    queue = new EventQueue(BACKLOG, notices);
    thread = new Thread(this::work, "tactus-sink-" + name);
    thread.setDaemon(true);
    thread.start();
  }

  /** Takes on a sink, and returns the way to it. */
  Consumer<Event> add(OpenSink sink) {
    // A step may attach several sinks, which all bear its name.
    String key = sinks.containsKey(sink.name()) ? sink.name() + sinks.size() : sink.name();
    sinks.put(key, sink);
    queue.expect(key);
    return event -> {
      queue.offer(key, event);
      LockSupport.unpark(thread);
    };
  }

  void awaitRoom() throws InterruptedException {
    queue.awaitRoom();
  }

  /** Asks the thread to send what it has and close its sinks. */
  void beginClosing(boolean runFailedToStart) {
    abandoned = runFailedToStart;
    queue.close();
    closing = true;
    LockSupport.unpark(thread);
  }

  /** Waits for as long as the thread makes progress. */
  void awaitClosed() throws InterruptedException {
    awaitClosed(PATIENCE_MILLIS);
  }

  void awaitClosed(long patienceMillis) throws InterruptedException {
    List<OpenSink> recordings = sinks.values().stream().filter(OpenSink::isRecording).toList();
    int stalls = 0;
    for (long seen = -1; thread.isAlive(); thread.join(patienceMillis)) {
      stalls = seen == sent.get() ? stalls + 1 : 0;
      if (stalls >= (recordings.isEmpty() ? 1 : PATIENCES_FOR_A_RECORDING)) {
        IOException stuck = new IOException("it takes no more events, so some were not delivered");
        sinks.values().forEach(sink -> sink.lose(stuck));
        thread.interrupt();
        return;
      }
      if (stalls == 1) {
        recordings.forEach(sink -> notices.warn(sink.name() + ": still saving; the disk is slow"));
      }
      seen = sent.get();
    }
  }

  private void work() {
    while (!closing || !queue.isEmpty()) {
      EventQueue.Entry entry;
      for (int i = 0; i < EVENTS_BETWEEN_FLUSHES && (entry = queue.poll()) != null; i++) {
        requireNonNull(sinks.get(entry.port())).send(entry.event());
        sent.incrementAndGet();
      }
      sinks.values().forEach(OpenSink::flush);
      if (queue.isEmpty() && !closing) {
        LockSupport.parkNanos(FLUSH_NANOS);
      }
    }
    sinks.forEach(
        (key, sink) -> {
          sink.close(abandoned);
          if (queue.hasLost(key)) {
            sink.lose(new IOException("it could not keep up, so some events were not delivered"));
          }
        });
  }
}
