package io.tactus.graph.internal;

import static java.util.Objects.requireNonNull;

import io.tactus.spec.Reference;
import io.tactus.text.internal.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the names in routes, and that no route feeds itself. */
public final class RouteChecks {
  /** The most routes that an event can go through, one after another. */
  public static final int DEEPEST = 64;

  /** No more are reported, and each takes a search for the name that was meant. */
  private static final int MOST_FAULTS = 1000;

  /** What is checked of one route: its names by the keys of a file. */
  public record Names(String name, Map<String, List<String>> byKey) {
    List<String> at(String key) {
      return byKey.getOrDefault(key, List.of());
    }

    boolean feeds(Names other) {
      return (!name.isEmpty() && other.at("from").contains(name))
          || (!other.name.isEmpty() && at("to").contains(other.name));
    }
  }

  private final List<Names> routes;
  private final Map<Reference.Kind, ? extends Collection<String>> declared;
  private final List<Fault> faults = new ArrayList<>();
  private final Set<String> named = new LinkedHashSet<>();

  private RouteChecks(
      List<Names> routes, Map<Reference.Kind, ? extends Collection<String>> declared) {
    this.routes = routes;
    this.declared = declared;
  }

  /** Every fault. Names of a kind that {@code declared} leaves out are taken on trust. */
  public static List<Fault> of(
      List<Names> routes, Map<Reference.Kind, ? extends Collection<String>> declared) {
    RouteChecks checks = new RouteChecks(routes, declared);
    IntStream.range(0, routes.size()).forEach(checks::ownName);
    for (int route = 0; route < routes.size(); route++) {
      checks.known(route, "from", Reference.Kind.SOURCE, checks.named);
      checks.known(route, "to", Reference.Kind.SINK, checks.named);
      checks.known(route, "scenes", Reference.Kind.SCENE, Set.of());
      checks.known(route, "groups", Reference.Kind.GROUP, Set.of());
      checks.known(route, "unless", Reference.Kind.GROUP, Set.of());
    }
    if (checks.faults.isEmpty() && !checks.named.isEmpty()) {
      checks.links(new Feeds(routes, Names::feeds));
    }
    return checks.faults;
  }

  /** Why a name will not do, or null if it is declared. */
  public static @Nullable String unknown(
      Reference.Kind kind, String name, Collection<String> known) {
    if (known.contains(name)) {
      return null;
    }
    String noun = Words.of(kind);
    return known.isEmpty()
        ? "no " + noun + " " + Words.quote(name) + "; declare it in \"" + noun + "s\" at the top"
        : Words.unknown(noun, name, known);
  }

  private void ownName(int route) {
    String name = routes.get(route).name;
    boolean taken =
        Stream.of(Reference.Kind.SOURCE, Reference.Kind.SINK)
            .map(declared::get)
            .anyMatch(ports -> ports != null && ports.contains(name));
    if (!name.isEmpty() && (taken || !named.add(name))) {
      String owner = taken ? "a source or sink" : "another route";
      faults.add(
          new Fault(
              route,
              "name",
              name,
              Words.quote(name) + " is the name of " + owner + "; choose another"));
    }
  }

  private void known(int route, String key, Reference.Kind kind, Set<String> others) {
    Collection<String> ofKind = declared.get(kind);
    if (ofKind == null) {
      return;
    }
    for (String name : routes.get(route).at(key)) {
      if (!ofKind.contains(name) && !others.contains(name) && faults.size() <= MOST_FAULTS) {
        List<String> all = Stream.concat(ofKind.stream(), others.stream()).toList();
        faults.add(new Fault(route, key, name, requireNonNull(unknown(kind, name, all))));
      }
    }
  }

  private void links(Feeds feeds) {
    List<Integer> cycle = feeds.cycle();
    if (!cycle.isEmpty()) {
      String path = cycle.stream().map(this::shown).collect(Collectors.joining(" -> "));
      String name = routes.get(cycle.get(0)).name;
      faults.add(
          new Fault(
              cycle.get(0),
              name.isEmpty() ? "from" : "name",
              name,
              "the routes feed each other in a circle, " + path + "; cut one link"));
      return;
    }
    Set<Integer> level = IntStream.range(0, routes.size()).boxed().collect(Collectors.toSet());
    for (int depth = 0; depth < DEEPEST; depth++) {
      level = level.stream().flatMap(route -> feeds.by(route).stream()).collect(Collectors.toSet());
    }
    level.stream()
        .min(Integer::compare)
        .ifPresent(
            route ->
                faults.add(
                    new Fault(
                        route,
                        "from",
                        "",
                        "over "
                            + DEEPEST
                            + " routes feed each other in a row up to here; join some")));
  }

  private String shown(int route) {
    String name = routes.get(route).name;
    return name.isEmpty() ? "routes[" + route + "]" : name;
  }
}
