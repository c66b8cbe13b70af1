package io.tactus.step.internal;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.PortState;
import io.tactus.event.Turn;
import io.tactus.event.internal.Sounding;
import io.tactus.pattern.Pattern;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs a step that acts on presses and releases, and consumes the events that it acts on. */
public final class Switchboard {
  /** What a step does. */
  public interface Action {
    void on(Trigger.Move move, Event event);
  }

  private Switchboard() {}

  /** For a step whose option {@code on} chooses the switches, as variables have it. */
  public static <T extends Step> Observable<Event> apply(
      T step,
      Function<T, List<Pattern>> on,
      Observable<Event> events,
      Context context,
      Action action) {
    return apply(events, context, () -> on.apply(context.options(step)), action);
  }

  public static Observable<Event> apply(
      Observable<Event> events, Context context, Supplier<List<Pattern>> on, Action action) {
    return Assembly.around(
        on.get(),
        events,
        context,
        whole ->
            Observable.defer(
                () -> {
                  Trigger trigger = new Trigger();
                  Sounding passed = Sounding.perSource();
                  return whole.filter(event -> passes(event, trigger, passed, on.get(), action));
                }));
  }

  private static boolean passes(
      Event event, Trigger trigger, Sounding passed, List<Pattern> on, Action action) {
    if (event instanceof PortState state && state.isLoss()) {
      for (int down = trigger.lose(state.origin().port()); down > 0; down--) {
        action.on(Trigger.Move.UP, event);
      }
    } else if (event instanceof ControlChange change && change.endsAllNotes()) {
      trigger.endNotes(change).forEach(release -> action.on(Trigger.Move.UP, release));
    }
    Trigger.Move move = trigger.move(on, event);
    if (move != Trigger.Move.OTHER) {
      action.on(move, event);
    }
    // An earlier press of the same key may have passed, and then it needs its release.
    boolean passes =
        move == Trigger.Move.OTHER
            || event instanceof PortState
            || (event instanceof ControlChange change && change.endsAllNotes())
            || (!Sounding.engages(event) && passed.holds(event));
    if (passes) {
      passed.update(event);
    }
    return passes;
  }

  /** How many presses an event stands for. A turn stands for its steps, which may be negative. */
  public static int presses(Trigger.Move move, Event event) {
    return !isPress(move) ? 0 : event instanceof Turn turn ? turn.steps() : 1;
  }

  public static boolean isPress(Trigger.Move move) {
    return move == Trigger.Move.DOWN || move == Trigger.Move.TAP;
  }
}
