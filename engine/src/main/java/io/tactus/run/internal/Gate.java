package io.tactus.run.internal;

import io.tactus.component.Step;
import io.tactus.event.Event;
import io.tactus.event.Layout;
import io.tactus.event.Meta;
import io.tactus.event.Origin;
import io.tactus.event.PortState;
import io.tactus.event.internal.Sounding;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where one source enters the graph. When the source is lost, this releases what it held. */
final class Gate implements Consumer<Event> {
  private final Origin origin;
  private final Fittings fittings;
  private final Sounding held = Sounding.perSource();
  private final Set<Consumer<Event>> files = new LinkedHashSet<>();
  private Consumer<Event> routes = event -> {};
  private boolean feeds;
  private List<Step> steps = List.of();
  private @Nullable Lane lane;

  Gate(String name, Fittings fittings) {
    origin = Origin.of(name);
    this.fittings = fittings;
  }

  String name() {
    return origin.port();
  }

  boolean hasSteps() {
    return lane != null;
  }

  void feed(List<Consumer<Event>> all) {
    routes = Row.fork(all);
    feeds = !all.isEmpty();
  }

  void feedFileEvents(Consumer<Event> file) {
    files.removeIf(old -> old instanceof Outlet outlet && outlet.hasEnded());
    files.add(file);
  }

  /** Puts steps between the source and its routes. What is held ends first, if they are new. */
  void setSteps(List<Step> wanted, Function<List<Step>, Lane> build) {
    if (!wanted.equals(steps) || (lane != null && lane.isClosed())) {
      if (feeds) {
        end();
      }
      if (lane != null) {
        lane.close();
        route(ended());
      }
      steps = wanted;
      lane = wanted.isEmpty() ? null : build.apply(wanted);
    }
  }

  /** Releases what the source holds, as if its stream were over. */
  void end() {
    accept(ended());
  }

  @Override
  public void accept(Event input) {
    Event event =
        input.origin().port().equals(origin.port()) ? input : input.with(input.time(), origin);
    if (event instanceof Meta || event instanceof Layout) {
      files.forEach(file -> file.accept(event));
      return;
    }
    fittings.fuse.input();
    if (event instanceof PortState state) {
      fittings.show.lamps().set("source." + origin.port(), !state.isLoss());
      if (state.isLoss()) {
        held.releaseAll(event.time(), this::pass);
      }
    } else {
      held.update(event);
    }
    pass(event);
  }

  private void pass(Event event) {
    if (lane == null) {
      route(event);
    } else {
      lane.accept(event);
    }
  }

  /** Sends an event down the routes, past the source's own steps. */
  void route(Event event) {
    Watcher watcher = fittings.watcher;
    if (watcher != null) {
      watcher.entered(event);
    }
    routes.accept(event);
  }

  private PortState ended() {
    return new PortState(fittings.timeline.now(), origin, PortState.State.ENDED);
  }
}
