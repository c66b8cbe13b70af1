package io.tactus.connector.action.internal;

import io.tactus.event.Control;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.event.Note;
import io.tactus.event.PortState;
import io.tactus.event.internal.Amounts;
import io.tactus.event.internal.ControlId;
import io.tactus.event.internal.Recent;
import io.tactus.event.internal.RouteMark;
import io.tactus.event.internal.Sounding;
import io.tactus.pattern.Pattern;
import io.tactus.step.internal.Trigger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Follows the switches of one action or cue. Those whose release will not come, such as a
 * controller's button in a route that has been shut, are let go here.
 */
public final class HeldSwitches {
  private static final int MOST_DOWN = 4096;
  private static final List<Pattern> NO_CONTROL = List.of(Pattern.of(EventType.STATE));

  private final List<Pattern> on;
  private final Trigger trigger = new Trigger();

  /** The latest event of each switch that is down. */
  private final Map<ControlId, Control> down = new Recent<>(MOST_DOWN);

  public HeldSwitches(List<Pattern> on) {
    this.on = on;
  }

  public Trigger.Move move(Event event) {
    Trigger.Move move = trigger.move(on, event);
    if (move != Trigger.Move.OTHER && event instanceof Control control) {
      ControlId id = ControlId.of(control);
      if (move == Trigger.Move.UP) {
        down.remove(id);
      } else if (move == Trigger.Move.DOWN || down.containsKey(id)) {
        down.put(id, control);
      }
    }
    return move;
  }

  public boolean isAnyDown() {
    return !down.isEmpty();
  }

  /** Forgets the switches that an event {@link #ends}, and returns each of them at rest. */
  public List<Event> letGoFor(Event cause) {
    if (!mayEnd(cause)) {
      return List.of();
    }
    List<Event> resting = new ArrayList<>();
    for (Control press : List.copyOf(down.values())) {
      if (ends(cause, press)) {
        down.remove(ControlId.of(press));
        // A switch that is no longer one of its controls is up to the trigger.
        trigger.move(NO_CONTROL, press);
        resting.add(
            Sounding.isKey(press)
                ? Sounding.releaseOf(press, cause.time())
                : Amounts.with(press, 0).at(cause.time()));
      }
    }
    return resting;
  }

  /** Whether an event is a loss or All Notes Off. */
  public static boolean mayEnd(Event event) {
    return (event instanceof PortState state && state.isLoss())
        || (event instanceof ControlChange change && change.endsAllNotes());
  }

  /**
   * Whether an event that {@link #mayEnd} presses ends this one. A loss that came by one route says
   * nothing of what came by another.
   */
  public static boolean ends(Event cause, Event press) {
    return cause.origin().port().equals(press.origin().port())
        && (cause instanceof PortState
            ? RouteMark.covers(cause, press)
            : press instanceof Note && press.channel() == cause.channel());
  }

  /** A loss must come out of a step, and in this form it does not reach the sink. */
  public static PortState unseen(PortState loss) {
    return new PortState(loss.time(), loss.origin(), PortState.State.ENDED);
  }
}
