package io.tactus.pipeline.console.internal;

import io.tactus.graph.Pipeline;
import io.tactus.run.internal.Graph;
import io.tactus.time.Bars;
import io.tactus.time.Meter;
import io.tactus.time.Transport;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The state of a run at one moment. It is copied on the pipeline's thread, and put into words
 * elsewhere.
 *
 * @param position in quarter notes
 * @param counts the events that each point has seen
 */
record RunReading(
    Pipeline pipeline,
    long time,
    boolean playing,
    double tempo,
    double position,
    int bar,
    double barStart,
    Meter meter,
    @Nullable String scene,
    Map<String, Boolean> lamps,
    Map<String, Double> variables,
    Map<String, Long> counts,
    long latencySum,
    long panics) {

  /** Takes readings, on the pipeline's thread. */
  static final class Taker {
    /** Bars are counted on from the last reading; after a far jump, over several readings. */
    private static final int MOST_BARS_AT_ONCE = 256;

    private final ConsoleSite site;
    private final Probe probe;
    private int bar = 1;
    private double barStart;

    Taker(ConsoleSite site, Probe probe) {
      this.site = site;
      this.probe = probe;
    }

    RunReading take(Graph graph) {
      // Logical time stands still between events.
      long time = Math.max(graph.now(), site.run().surroundings().elapsed());
      Transport transport = graph.transport();
      double position = transport.isPlaying() ? transport.positionAt(time) : transport.position();
      Bars bars = transport.bars();
      if (position < barStart || bars.start(barStart) != barStart) {
        bar = 1;
        barStart = 0;
      }
      for (int i = 0; i < MOST_BARS_AT_ONCE && bars.end(barStart) <= position; i++) {
        barStart = bars.end(barStart);
        bar++;
      }

      return new RunReading(
          graph.pipeline(),
          time,
          transport.isPlaying(),
          transport.tempo(),
          position,
          bar,
          bars.start(Math.max(0, position)),
          bars.meterAt(Math.max(0, position)),
          graph.scene(),
          new HashMap<>(graph.show().lamps().all()),
          new LinkedHashMap<>(graph.show().variables().values()),
          probe.counts(),
          probe.latencySum(),
          probe.panics());
    }
  }

  int beat() {
    return 1 + (int) (Math.max(0, position - barStart) * meter.unit() / 4);
  }

  /** Each source and sink as a point, and whether it is connected. Most never say, and so are. */
  Map<String, Boolean> ports() {
    Map<String, Boolean> ports = new LinkedHashMap<>();
    for (String name : pipeline.sources().keySet()) {
      ports.put("source:" + name, lamps.getOrDefault("source." + name, true));
    }
    for (String name : pipeline.sinks().keySet()) {
      ports.put("sink:" + name, lamps.getOrDefault("sink." + name, true));
    }
    return ports;
  }

  /** The counts of the points that the pipeline has now. */
  Map<String, Long> events() {
    Map<String, Long> events = new LinkedHashMap<>();
    Stream.concat(
            ports().keySet().stream(),
            IntStream.range(0, pipeline.routes().size()).mapToObj(place -> "route:" + place))
        .forEach(point -> events.put(point, counts.getOrDefault(point, 0L)));
    return events;
  }

  Map<String, Boolean> groups() {
    Map<String, Boolean> groups = new LinkedHashMap<>();
    for (String name : pipeline.groups().keySet()) {
      groups.put(name, lamps.getOrDefault("group." + name, false));
    }
    return groups;
  }
}
