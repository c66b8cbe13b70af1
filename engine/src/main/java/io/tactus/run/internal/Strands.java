package io.tactus.run.internal;

import static java.util.Objects.requireNonNullElse;

import io.tactus.event.Event;
import io.tactus.graph.Route;
import io.tactus.graph.internal.Feeds;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The routes of a graph, and the links between them. A route that a reload takes out lingers until
 * the keys that it holds are up and what it has put off is sent.
 */
final class Strands {
  /** Some pads never send a release, so the routes that wait for one need a limit. */
  static final int MOST_LINGERING = 256;

  private final Fittings fittings;
  private final Ports ports;
  private final Attachments attachments;
  private final List<Strand> lingering = new ArrayList<>();

  /** The routes that each route feeds. A lingering one keeps those that it had. */
  private final Map<Strand, List<Strand>> feeds = new LinkedHashMap<>();

  private List<Strand> current = List.of();
  private boolean begun;

  Strands(Fittings fittings, Ports ports, Attachments attachments) {
    this.fittings = fittings;
    this.ports = ports;
    this.attachments = attachments;
  }

  /** Has these routes from now on. One that stays the same keeps its state. */
  void follow(List<Route> routes) {
    List<Strand> old = new ArrayList<>(current);
    List<@Nullable Strand> kept = new ArrayList<>();
    for (Route route : routes) {
      Strand same =
          old.stream()
              .filter(strand -> strand.route().equals(route) && !strand.lane().isClosed())
              .findFirst()
              .orElse(null);
      old.remove(same);
      kept.add(same);
    }
    for (Strand gone : old) {
      gone.moveTo(-1);
      gone.seated().attached().forEach(Attachments.Attachment::offer);
      lingering.add(gone);
    }
    current =
        IntStream.range(0, routes.size())
            .mapToObj(
                i -> Optional.ofNullable(kept.get(i)).orElseGet(() -> build(routes.get(i), i)))
            .toList();
    begun = true;
    link();
    tidy();
  }

  private Strand build(Route route, int place) {
    Strand strand = new Strand(route, place, fittings, ports, attachments);
    strand.lane().whenLetGo(end -> tellOfEnd(strand, end));
    if (begun
        || !(route.scenes().isEmpty() && route.groups().isEmpty() && route.unless().isEmpty())) {
      strand.lane().bePicky();
    }
    return strand;
  }

  /** The end of a source in one route is its end in those that no other brings it to. */
  private void tellOfEnd(Strand strand, Event end) {
    strand.tellOfEnd(end);
    Set<Strand> cutOff = reach(feeds.getOrDefault(strand, List.of()), any -> true);
    if (!cutOff.isEmpty()) {
      String source = end.origin().port();
      cutOff.removeAll(reach(fedBy(source).toList(), way -> way.lane().carries(source)));
      cutOff.forEach(fed -> fed.tellOfEnd(end));
    }
  }

  /** Opens the routes that pass a test, and shuts the others. */
  void admit(Predicate<Route> test) {
    current.forEach(strand -> strand.lane().setOpen(test.test(strand.route())));
  }

  /** Cuts off all that the routes hold or have put off, and builds them afresh. */
  void restart() {
    List<Strand> all = Stream.concat(lingering.stream(), current.stream()).toList();
    all.forEach(strand -> strand.lane().releaseAll());
    for (Strand strand : all) {
      strand.seated().attached().forEach(Attachments.Attachment::offer);
      strand.lane().close();
    }
    lingering.clear();
    feeds.clear();
    List<Strand> old = current;
    current =
        IntStream.range(0, old.size())
            .mapToObj(
                i -> old.get(i).seated().hasOverrun() ? old.get(i) : build(old.get(i).route(), i))
            .toList();
    link();
    attachments.sweep();
  }

  /** The steps of the only route as one function, if there is just one and they are all plain. */
  @Nullable PlainRules onlyPlainRules() {
    return current.size() == 1
        ? current.get(0).seated().plainRules(current.get(0).route().steps())
        : null;
  }

  void close() {
    Stream.concat(lingering.stream(), current.stream()).forEach(strand -> strand.lane().close());
  }

  private void link() {
    Feeds links = new Feeds(current, (from, to) -> from.route().feeds(to.route()));
    for (int i = 0; i < current.size(); i++) {
      Strand strand = current.get(i);
      strand.moveTo(i);
      Stream<Strand> earlier =
          feeds.getOrDefault(strand, List.of()).stream().filter(lingering::contains);
      feeds.put(strand, Stream.concat(earlier, links.by(i).stream().map(current::get)).toList());
    }
    feeds.forEach(
        (from, fed) ->
            from.connect(
                fed.stream()
                    .filter(feeds::containsKey)
                    .map(to -> lingering.contains(from) ? to.lane() : wayInto(to))
                    .toList()));
    ports.gates().forEach((name, gate) -> gate.feed(fedBy(name).map(this::wayInto).toList()));
    for (int i = 0; i < current.size(); i++) {
      List<Outlet> files =
          links.reach(i).stream().mapToObj(current::get).flatMap(Strand::midiFiles).toList();
      current.get(i).route().sources().stream()
          .map(ports.gates()::get)
          .filter(Objects::nonNull)
          .forEach(gate -> files.forEach(gate::feedFileEvents));
    }
  }

  private Stream<Strand> fedBy(String source) {
    return Stream.concat(lingering.stream(), current.stream())
        .filter(strand -> strand.route().sources().contains(source));
  }

  private Consumer<Event> wayInto(Strand strand) {
    return lingering.contains(strand) ? strand.lane()::linger : strand.lane();
  }

  /**
   * Shuts each lingering route once no other has tails to send it, and drops those that are spent.
   */
  private void tidy() {
    for (Strand strand : List.copyOf(lingering)) {
      if (lingering.size() > MOST_LINGERING) {
        strand.lane().releaseAll();
        drop(strand);
      } else if (strand.lane().isClosed()) {
        drop(strand);
      } else if (lingering.stream()
          .noneMatch(other -> feeds.getOrDefault(other, List.of()).contains(strand))) {
        strand.lane().retire(() -> dropSoon(strand));
      }
    }
    attachments.sweep();
  }

  /** Goes by a timer, since the route's last event is still on its way. */
  private void dropSoon(Strand strand) {
    fittings.timeline.at(
        fittings.timeline.now(),
        false,
        () -> {
          if (lingering.contains(strand)) {
            drop(strand);
            tidy();
          }
        });
  }

  private void drop(Strand strand) {
    strand.lane().close();
    lingering.remove(strand);
    List<Strand> fed = requireNonNullElse(feeds.remove(strand), List.of());
    link();
    for (Strand orphan : fed) {
      orphan.lane().letGo(source -> !reach(fedBy(source).toList(), any -> true).contains(orphan));
    }
  }

  /** Some routes and all that they lead to, by way of those that pass a test. */
  private Set<Strand> reach(List<Strand> starts, Predicate<Strand> passable) {
    Set<Strand> reached = new LinkedHashSet<>();
    Deque<Strand> waiting = new ArrayDeque<>(starts);
    while (!waiting.isEmpty()) {
      Strand next = waiting.remove();
      if (passable.test(next) && reached.add(next)) {
        waiting.addAll(feeds.getOrDefault(next, List.of()));
      }
    }
    return reached;
  }
}
