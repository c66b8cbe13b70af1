package io.tactus.run.internal;

import io.tactus.event.Event;
import io.tactus.event.internal.RouteMark;
import io.tactus.graph.Route;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One route at work: its lane, and where the events that leave it go. */
final class Strand {
  private final Route route;
  private final Fittings fittings;
  private final Ports ports;
  private final SeatedLane seated;
  private final RouteMark mark = new RouteMark();
  private Outlet[] ends = {};
  private List<Consumer<Event>> followers = List.of();

  /** Its place in the pipeline's list, or -1 once it has been taken out. */
  private int place;

  Strand(Route route, int place, Fittings fittings, Ports ports, Attachments attachments) {
    this.route = route;
    this.place = place;
    this.fittings = fittings;
    this.ports = ports;
    List<String> sinks = route.sinks().stream().filter(ports.outlets()::containsKey).toList();
    seated =
        new SeatedLane(
            fittings, attachments, "routes[" + place + "]", route.steps(), sinks, this::leave);
  }

  Route route() {
    return route;
  }

  Lane lane() {
    return seated.lane();
  }

  SeatedLane seated() {
    return seated;
  }

  void moveTo(int newPlace) {
    place = newPlace;
  }

  /** Finds its sinks as they are now, and takes on the ways into the routes that it feeds. */
  void connect(List<Consumer<Event>> routes) {
    ends =
        route.sinks().stream()
            .distinct()
            .map(ports.outlets()::get)
            .filter(Objects::nonNull)
            .toArray(Outlet[]::new);
    followers = routes;
  }

  /** Its sinks and recordings that are MIDI files. */
  Stream<Outlet> midiFiles() {
    Stream<Outlet> own = seated.attached().flatMap(each -> Stream.ofNullable(each.outlet()));
    return Stream.concat(Stream.of(ends), own).filter(Outlet::isMidiFile);
  }

  /** Tells the sinks that want to know that a source no longer comes this way. */
  void tellOfEnd(Event end) {
    Stream.of(ends).filter(Outlet::hearsRoutesEnd).forEach(outlet -> hand(outlet, end));
  }

  private void hand(Outlet outlet, Event event) {
    outlet.accept(outlet.hearsRoutesEnd() ? mark.on(event) : event);
  }

  private void leave(Event event) {
    Watcher watcher = fittings.watcher;
    if (watcher != null && place >= 0) {
      watcher.routed(place, event);
    }
    String output = event.origin().output();
    Outlet only = output.isEmpty() || ends.length == 0 ? null : ports.outlets().get(output);
    if (only != null) {
      hand(only, event);
    } else {
      for (Outlet end : ends) {
        hand(end, event);
      }
    }
    if (!followers.isEmpty()) {
      passOn(event, followers);
    }
  }

  private void passOn(Event event, List<Consumer<Event>> next) {
    if (next.size() > 1 && !fittings.fuse.spend(next.size())) {
      seated.overrun();
    }
    for (int i = 0; i < next.size() && !seated.hasOverrun(); i++) {
      next.get(i).accept(event);
    }
  }
}
