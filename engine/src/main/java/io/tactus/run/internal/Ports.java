package io.tactus.run.internal;

import io.tactus.component.ExternalSource;
import io.tactus.component.Sink;
import io.tactus.component.Source;
import io.tactus.component.Step;
import io.tactus.event.Event;
import io.tactus.graph.Pipeline;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The gates and outlets of a graph, by name. */
final class Ports {
  private final Fittings fittings;
  private final Wiring wiring;
  private final Attachments attachments;
  private final Map<String, Gate> gates = new LinkedHashMap<>();
  private final Map<String, Outlet> outlets = new LinkedHashMap<>();

  private Map<String, Source> sources = Map.of();
  private @Nullable Gate latest;

  Ports(Fittings fittings, Wiring wiring, Attachments attachments) {
    this.fittings = fittings;
    this.wiring = wiring;
    this.attachments = attachments;
  }

  Map<String, Gate> gates() {
    return gates;
  }

  Map<String, Outlet> outlets() {
    return outlets;
  }

  Gate gate(String name) {
    Gate gate = latest != null && latest.name().equals(name) ? latest : gates.get(name);
    if (gate == null) {
      throw new IllegalArgumentException(Words.unknown("source", name, gates.keySet()));
    }
    latest = gate;
    return gate;
  }

  /**
   * Has the sources and sinks of a pipeline from now on. Those that stay the same stay open. A new
   * one counts as connected until it says otherwise.
   */
  void follow(Pipeline pipeline) throws IOException {
    for (String name : List.copyOf(gates.keySet())) {
      if (!pipeline.sources().containsKey(name)) {
        gate(name).end();
        gate(name).setSteps(List.of(), steps -> lane(name, steps, List.of(), event -> {}));
        gates.remove(name);
        latest = null;
      }
    }
    outlets.forEach(
        (name, outlet) -> {
          if (!outlet.sink().equals(pipeline.sinks().get(name))) {
            outlet.close();
            fittings.show.lamps().set("sink." + name, pipeline.sinks().containsKey(name));
          }
        });
    outlets.values().removeIf(Outlet::hasEnded);
    for (Map.Entry<String, Sink> entry : pipeline.sinks().entrySet()) {
      String name = entry.getKey();
      Sink sink = entry.getValue();
      Outlet kept = outlets.get(name);
      Outlet outlet =
          kept != null ? kept : new Outlet(name, sink, wiring.sink(name, sink), fittings);
      outlets.put(name, outlet);
      if (kept == null) {
        fittings.show.lamps().set("sink." + name, true);
      }
      outlet.setSteps(
          both(pipeline.stepsBefore(name), sink.steps()),
          steps -> lane("sinks." + name, steps, List.of(name), outlet::afterSteps));
    }
    pipeline
        .sources()
        .forEach(
            (name, source) -> {
              Gate gate = gates.computeIfAbsent(name, unused -> new Gate(name, fittings));
              gate.setSteps(
                  both(source.steps(), pipeline.stepsAfter(name)),
                  steps -> lane("sources." + name, steps, List.of(), gate::route));
              // This way round, a start does not have Java link a record's equals, which is slow.
              if (source instanceof ExternalSource && !Objects.equals(sources.get(name), source)) {
                fittings.show.lamps().set("source." + name, true);
              }
            });
    sources = pipeline.sources();
  }

  private Lane lane(String where, List<Step> steps, List<String> sinks, Consumer<Event> out) {
    return new SeatedLane(fittings, attachments, where, steps, sinks, out).lane();
  }

  private static List<Step> both(List<Step> first, List<Step> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** Whether any source or sink has steps of its own. */
  boolean haveSteps() {
    return gates.values().stream().anyMatch(Gate::hasSteps)
        || outlets.values().stream().anyMatch(Outlet::hasSteps);
  }

  /** Every outlet, those of steps too. */
  List<Outlet> everyOutlet() {
    return Stream.concat(outlets.values().stream(), attachments.outlets()).toList();
  }
}
