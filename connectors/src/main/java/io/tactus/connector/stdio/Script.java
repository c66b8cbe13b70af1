package io.tactus.connector.stdio;

import static java.util.Objects.requireNonNullElse;

import io.reactivex.rxjava3.core.ObservableEmitter;
import io.tactus.component.Host;
import io.tactus.connector.log.internal.LogLine;
import io.tactus.connector.log.internal.LogLines;
import io.tactus.connector.log.internal.LogParser;
import io.tactus.connector.log.internal.Wires;
import io.tactus.event.Event;
import io.tactus.midi.MidiDecoder;
import io.tactus.text.internal.Words;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Reads standard input for all the {@code stdin} sources of a run, and plays it in time. */
final class Script {
  private static final long LONGEST_NAP_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private record Listener(Host host, ObservableEmitter<Event> out) {}

  private final Host host;
  private final Map<String, Listener> listeners = new ConcurrentHashMap<>();
  private final Wires wires = new Wires();
  private final Thread thread = new Thread(this::play, "tactus-stdin");
  private volatile boolean stopped;
  private long time;

  Script(Host host) {
    this.host = host;
  }

  void join(Host source, ObservableEmitter<Event> out) {
    listeners.put(source.name(), new Listener(source, out));
    out.setCancellable(
        () -> {
          if (listeners.values().stream().allMatch(listener -> listener.out.isDisposed())) {
            stopped = true;
            LockSupport.unpark(thread);
          }
        });
    if (listeners.size() == 1) {
      // A read of standard input cannot be interrupted, so this must not keep the JVM alive.
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void play() {
    LogLines lines =
        new LogLines(asItComes(Stdio.of(host).in()), "standard input", host::warn, false);
    try {
      // The parser makes its buffers for each thread, which would hold up the first line.
      var unused = LogParser.parse("{\"midi\": \"f8\"}");
      while (!stopped && playNext(lines)) {}
      waitUntil(0);
      host.count(MidiDecoder.SKIPPED, wires.finish());
      listeners.values().forEach(listener -> listener.out.onComplete());
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      waitUntil(0);
      listeners.values().forEach(listener -> listener.out.tryOnError(e));
    }
  }

  /**
   * Each layer of buffers would ask the system whether more is waiting, before a line is played.
   */
  private static InputStream asItComes(InputStream in) {
    return new FilterInputStream(in) {
      @Override
      public int available() {
        return 0;
      }
    };
  }

  private boolean playNext(LogLines lines) throws IOException {
    try {
      LogLine line = lines.next();
      if (line != null) {
        waitUntil(line.time());
        time = Math.max(time, line.time() == LogLine.NOW ? host.elapsed() : line.time());
        if (line.hasContent()) {
          Listener listener = listenerFor(line, lines);
          String wire = requireNonNullElse(line.port(), listener.host.name());
          long skipped = wires.decode(line, time, wire, listener.out::onNext);
          listener.host.count(MidiDecoder.SKIPPED, skipped);
        }
      }
      return line != null;
    } catch (LogLines.BadLineException e) {
      host.warn(e.getMessage() + " (line skipped)");
      return true;
    }
  }

  /** A lone source takes every line, so that one run's output can be piped into another. */
  private Listener listenerFor(LogLine line, LogLines lines) throws LogLines.BadLineException {
    String port = listeners.size() == 1 ? host.name() : requireNonNullElse(line.port(), "");
    Listener listener = listeners.get(port);
    if (listener == null) {
      throw lines.refuse(
          "port: " + Words.unknown("stdin source", port, new TreeSet<>(listeners.keySet())));
    }
    return listener;
  }

  /** Also waits for the run to start, by when every source has joined. */
  private void waitUntil(long due) {
    for (long now = host.elapsed(); !stopped && (now == 0 || now < due); now = host.elapsed()) {
      LockSupport.parkNanos(now == 0 ? 500_000 : Math.min(due - now, LONGEST_NAP_NANOS));
    }
  }
}
