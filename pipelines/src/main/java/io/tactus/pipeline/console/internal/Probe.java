package io.tactus.pipeline.console.internal;

import static java.util.Objects.requireNonNull;

import io.tactus.event.Event;
import io.tactus.run.internal.Graph;
import io.tactus.run.internal.Surroundings;
import io.tactus.run.internal.Watcher;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SingleWriterRecorder;
import org.jspecify.annotations.Nullable;

/**
 * Counts events on the pipeline's thread, and puts those that somebody watches in a ring for the
 * console's loop. It takes no lock, wakes no thread, and drops what the ring has no room for.
 */
final class Probe implements Watcher {
  private static final int RING = 1 << 15;
  private static final long LONGEST_LATENCY = TimeUnit.MINUTES.toNanos(1);

  private final Surroundings around;
  private final Map<String, Point> sources = new HashMap<>();
  private final Map<String, Point> sinks = new HashMap<>();
  private final List<Point> routes = new ArrayList<>();
  private final SingleWriterRecorder latency = new SingleWriterRecorder(100, LONGEST_LATENCY, 2);
  private final String[] places = new String[RING];
  private final @Nullable Event[] events = new Event[RING];
  private final AtomicLong written = new AtomicLong();
  private final AtomicLong read = new AtomicLong();
  private final AtomicLong missed = new AtomicLong();
  private volatile Set<String> wanted = Set.of();
  private volatile Consumer<Event> onlooker = event -> {};
  private volatile Runnable panicked = () -> {};
  private long latencySum;
  private long panics;

  /** A place where events are seen, such as "sink:synth". */
  private static final class Point {
    final String key;
    long count;
    @Nullable Set<String> askedOf;
    boolean watched;

    Point(String key) {
      this.key = key;
    }
  }

  Probe(Surroundings around) {
    this.around = around;
  }

  Probe attach(Graph graph) {
    graph.watch(this);
    graph
        .show()
        .listen(
            "panic",
            command -> {
              panics++;
              panicked.run();
            });
    return this;
  }

  /** Shows a listener what leaves each source, on the pipeline's thread. It must be quick. */
  void onEntered(Consumer<Event> listener) {
    onlooker = listener;
  }

  /** Tells a listener of each panic, which silences sinks but leaves no trace at a source. */
  void onPanic(Runnable listener) {
    panicked = listener;
  }

  /** Whether a set of points, in which "sink:*" stands for every sink, holds one. */
  static boolean holds(Set<String> points, String key) {
    return !points.isEmpty()
        && (points.contains(key) || points.contains(key.substring(0, key.indexOf(':')) + ":*"));
  }

  @Override
  public void entered(Event event) {
    onlooker.accept(event);
    see(sources.computeIfAbsent(event.origin().port(), name -> new Point("source:" + name)), event);
  }

  @Override
  public void routed(int route, Event event) {
    while (routes.size() <= route) {
      routes.add(new Point("route:" + routes.size()));
    }
    see(routes.get(route), event);
  }

  @Override
  public void delivered(String sink, Event event) {
    long late = Math.min(LONGEST_LATENCY, Math.max(0, around.elapsed() - event.time()));
    latency.recordValue(late);
    latencySum += late;
    see(sinks.computeIfAbsent(sink, name -> new Point("sink:" + name)), event);
  }

  @SuppressWarnings("ReferenceEquality") // A new set is the sign that wishes have changed.
  private void see(Point point, Event event) {
    point.count++;
    Set<String> now = wanted;
    if (point.askedOf != now) {
      point.askedOf = now;
      point.watched = holds(now, point.key);
    }
    if (point.watched) {
      long next = written.getPlain();
      if (next - read.get() == RING) {
        missed.lazySet(missed.getPlain() + 1);
      } else {
        places[(int) (next % RING)] = point.key;
        events[(int) (next % RING)] = event;
        written.lazySet(next + 1);
      }
    }
  }

  /** On the pipeline's thread: how many events each point has seen. */
  Map<String, Long> counts() {
    Map<String, Long> counts = new HashMap<>();
    for (Collection<Point> points : List.of(sources.values(), routes, sinks.values())) {
      for (Point point : points) {
        counts.put(point.key, point.count);
      }
    }
    return counts;
  }

  /** On the pipeline's thread: the sum of all latencies, in nanoseconds. */
  long latencySum() {
    return latencySum;
  }

  /** On the pipeline's thread: how many panics there have been. */
  long panics() {
    return panics;
  }

  /** The latencies since the last call, in nanoseconds. */
  Histogram takeLatencies(@Nullable Histogram spent) {
    return latency.getIntervalHistogram(spent);
  }

  void watch(Set<String> points) {
    wanted = Set.copyOf(points);
  }

  /** How many watched events the ring had no room for, so far. */
  long missed() {
    return missed.get();
  }

  /** Hands on what the ring holds, with the point of each. Returns how much that was. */
  int drain(BiConsumer<String, Event> out) {
    long from = read.get();
    long to = written.get();
    try {
      for (long next = from; next < to; next++) {
        int slot = (int) (next % RING);
        Event event = requireNonNull(events[slot]);
        events[slot] = null;
        out.accept(places[slot], event);
      }
    } finally {
      read.set(to);
    }
    return (int) (to - from);
  }
}
