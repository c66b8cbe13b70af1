package io.tactus.graph;

import static java.util.Objects.requireNonNull;

import io.tactus.graph.internal.Fault;
import io.tactus.graph.internal.RouteChecks;
import io.tactus.spec.OptionException;
import io.tactus.spec.Reference;
import io.tactus.spec.Refers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Refuses a pipeline that was built in Java with a fault that a file would be refused for. */
final class PipelineChecks {
  private PipelineChecks() {}

  static void check(Pipeline pipeline) {
    List<String> scenes = pipeline.scenes().stream().map(Scene::name).toList();
    if (Set.copyOf(scenes).size() < scenes.size()) {
      throw new OptionException("scenes", "two have one name; rename one");
    }
    Map<Reference.Kind, Collection<String>> declared =
        Map.of(
            Reference.Kind.SOURCE, pipeline.sources().keySet(),
            Reference.Kind.SINK, pipeline.sinks().keySet(),
            Reference.Kind.VARIABLE, pipeline.variables().keySet(),
            Reference.Kind.SCENE, scenes,
            Reference.Kind.GROUP, pipeline.groups().keySet());
    List<Fault> faults =
        RouteChecks.of(pipeline.routes().stream().map(PipelineChecks::names).toList(), declared);
    if (!faults.isEmpty()) {
      Fault first = faults.get(0);
      throw new OptionException("routes[" + first.route() + "]." + first.key(), first.problem());
    }
    WayLengths.check(pipeline);
    for (Refers refers :
        parts(pipeline).filter(Refers.class::isInstance).map(Refers.class::cast).toList()) {
      for (Reference reference : refers.references()) {
        String problem =
            RouteChecks.unknown(
                reference.kind(), reference.name(), requireNonNull(declared.get(reference.kind())));
        if (problem != null) {
          throw new OptionException(reference.option(), problem);
        }
      }
    }
  }

  private static RouteChecks.Names names(Route route) {
    return new RouteChecks.Names(
        route.name(),
        Map.of(
            "from", route.sources(),
            "to", route.sinks(),
            "scenes", route.scenes(),
            "groups", route.groups(),
            "unless", route.unless()));
  }

  private static Stream<Object> parts(Pipeline pipeline) {
    List<Object> parts = new ArrayList<>(pipeline.sources().values());
    parts.addAll(pipeline.sinks().values());
    pipeline.sources().keySet().forEach(source -> parts.addAll(pipeline.stepsAfter(source)));
    pipeline.sinks().keySet().forEach(sink -> parts.addAll(pipeline.stepsBefore(sink)));
    pipeline.routes().forEach(route -> parts.addAll(route.steps()));
    for (Scene scene : pipeline.scenes()) {
      parts.addAll(scene.enter());
      parts.addAll(scene.leave());
    }
    return parts.stream();
  }
}
