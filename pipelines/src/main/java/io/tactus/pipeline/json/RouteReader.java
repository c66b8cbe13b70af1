package io.tactus.pipeline.json;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import io.tactus.component.Source;
import io.tactus.component.Step;
import io.tactus.graph.Route;
import io.tactus.graph.internal.Fault;
import io.tactus.graph.internal.RouteChecks;
import io.tactus.pipeline.catalog.internal.Catalog;
import io.tactus.spec.Reference;
import io.tactus.text.internal.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the routes of a file, and checks them against each other. */
final class RouteReader {
  private static final int MOST_ROUTES = 2048;
  private static final int MOST_STEPS = 16_384;
  private static final List<String> KEYS =
      List.of("from", "steps", "to", "name", "scenes", "groups", "unless");

  private final Report report;
  private final Values values;
  private final ComponentReader components;
  private final Findings findings;
  private final List<Read> all = new ArrayList<>();

  /** A route, with where each of its names stands. */
  private record Read(
      Route route,
      Node.Members node,
      Map<String, Map<String, Node.Place>> names,
      List<Findings.FoundPattern> patterns,
      boolean sound) {}

  RouteReader(Report report, Values values, ComponentReader components, Findings findings) {
    this.report = report;
    this.values = values;
    this.components = components;
    this.findings = findings;
  }

  List<Route> read(List<Node> nodes) {
    if (nodes.size() > MOST_ROUTES) {
      report.error(
          nodes.get(MOST_ROUTES).place(),
          "a pipeline may have " + MOST_ROUTES + " routes; join some");
      return List.of();
    }
    int steps = 0;
    for (Node node : nodes) {
      Node.Members members =
          report.object(node, "a route, such as {\"from\": \"keys\", \"to\": \"synth\"}");
      if (members != null) {
        all.add(route(members));
        steps += all.get(all.size() - 1).route.steps().size();
      }
      if (steps > MOST_STEPS) {
        report.error(
            node.place(), "the routes come to over " + MOST_STEPS + " steps here; use fewer");
        all.clear();
        break;
      }
    }
    return all.stream().map(Read::route).toList();
  }

  private Read route(Node.Members node) {
    int before = report.errorCount();
    Set<String> misspelt = report.checkKeys(node, KEYS);
    Node named = node.get("name");
    String name = named == null ? null : values.text(named, "a name for the route", report);
    if (node.get("from") == null && named == null && !misspelt.contains("from")) {
      report.missing(node, "from", "the name of a source");
    } else if (node.get("from") instanceof Node.Items list && list.items().isEmpty()) {
      report.error(list.place(), "the list is empty; name a source");
    }
    Map<String, Map<String, Node.Place>> names = new HashMap<>();
    Map.of("from", "source", "to", "sink", "scenes", "scene", "groups", "group", "unless", "group")
        .forEach((key, noun) -> names.put(key, names(node.get(key), noun)));
    if (node.get("scenes") instanceof Node.Items list && list.items().isEmpty()) {
      report.error(list.place(), "the list is empty; name a scene, or remove it to play in all");
    }
    List<Step> steps = components.steps(node.get("steps"));
    Function<String, List<String>> at = key -> List.copyOf(requireNonNull(names.get(key)).keySet());
    Route route =
        new Route(
            at.apply("from"),
            steps,
            at.apply("to"),
            requireNonNullElse(name, ""),
            at.apply("scenes"),
            at.apply("groups"),
            at.apply("unless"));
    return new Read(route, node, names, findings.takePatterns(), report.errorCount() == before);
  }

  private Map<String, Node.Place> names(@Nullable Node node, String noun) {
    Map<String, Node.Place> names = new LinkedHashMap<>();
    for (Node item : Node.oneOrMany(node)) {
      String name = values.text(item, "the name of a " + noun, report);
      if (name != null && names.putIfAbsent(name, item.place()) != null) {
        report.error(item.place(), Words.quote(name) + " is listed twice; remove one");
      }
    }
    return names;
  }

  void check(
      Map<Reference.Kind, Collection<String>> declared,
      DeclaredPorts sources,
      DeclaredPorts sinks) {
    List<RouteChecks.Names> names = new ArrayList<>();
    for (Read read : all) {
      Map<String, List<String>> byKey = new HashMap<>();
      read.names.forEach((key, places) -> byKey.put(key, List.copyOf(places.keySet())));
      names.add(new RouteChecks.Names(read.route.name(), byKey));
    }
    for (Fault fault : RouteChecks.of(names, declared)) {
      Read read = all.get(fault.route());
      Node.Place place = read.names.getOrDefault(fault.key(), Map.of()).get(fault.name());
      report.error(requireNonNullElse(place, read.node.find(fault.key())), fault.problem());
    }
    ProfileNames profiles = new ProfileNames(report, sources, sinks);
    all.forEach(read -> profiles.add(read.route, read.patterns));
    all.forEach(read -> checkUse(read, sources, profiles));
  }

  /** The place of an option such as "routes[2].steps"; null if it is not a route's. */
  Node.@Nullable Place find(String option) {
    for (int route = 0; route < all.size(); route++) {
      String prefix = "routes[" + route + "].";
      if (option.startsWith(prefix)) {
        return all.get(route).node.find(option.substring(prefix.length()));
      }
    }
    return null;
  }

  private void checkUse(Read read, DeclaredPorts sources, ProfileNames profiles) {
    Route route = read.route;
    boolean fed = all.stream().anyMatch(other -> other.route.feeds(route));
    boolean anyName =
        fed || route.sources().stream().anyMatch(source -> !sources.stepsOf(source).isEmpty());
    List<Source> feeding =
        route.sources().stream()
            .map(sources.built()::get)
            .filter(Objects::nonNull)
            .map(Source.class::cast)
            .toList();
    profiles.checkMade(route, read.patterns);
    requireNonNullElseGet(
            profiles.namesFor(route), () -> new RouteNames(report, feeding, route.steps(), anyName))
        .check(read.patterns);
    if (read.sound && !fed && route.sources().isEmpty()) {
      report.warn(
          read.node.place(),
          "nothing feeds the route; add \"from\", or name it in another's \"to\"");
    }
    if (read.sound
        && read.node.get("to") == null
        && all.stream().noneMatch(other -> route.feeds(other.route))
        && route.steps().stream().noneMatch(Catalog::hasSideEffect)) {
      report.warn(
          read.node.place(), "the route leads nowhere; add \"to\", or a step such as \"record\"");
    }
  }
}
