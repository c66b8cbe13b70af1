package io.tactus.connector.gamepad.internal;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Control;
import io.tactus.event.Event;
import io.tactus.event.PortState;
import io.tactus.event.internal.Amounts;
import io.tactus.event.internal.ControlId;
import io.tactus.event.internal.Recent;
import io.tactus.event.internal.RouteMark;
import io.tactus.event.internal.Sounding;
import io.tactus.pattern.Pattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Brings the knobs and sticks that drive motors to rest when their route is shut or a panic
 * restarts it. Their own return would not come, and the pad would rumble on.
 */
public record MotorBrake(List<Pattern> motors) implements Step {
  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    return Observable.defer(
        () -> {
          Map<ControlId, Control> driving = new Recent<>(Drive.MOST_ENGAGED);
          return events.concatMapIterable(event -> follow(event, driving)).map(RouteMark::off);
        });
  }

  private List<Event> follow(Event event, Map<ControlId, Control> driving) {
    List<Event> out = new ArrayList<>();
    if (event instanceof PortState state && state.isLoss()) {
      for (Control last : List.copyOf(driving.values())) {
        if (last.origin().port().equals(state.origin().port()) && RouteMark.covers(state, last)) {
          driving.remove(ControlId.of(last));
          // The sink itself sees to an unplugged source, and to the end of the run.
          if (RouteMark.isOn(state) && state.state() == PortState.State.ENDED) {
            out.add(Amounts.with(last, 0).at(state.time()));
          }
        }
      }
    } else if (event instanceof Control control && !Sounding.isKey(control)) {
      driving.remove(ControlId.of(control));
      if (control.amount() != 0 && motors.stream().anyMatch(motor -> motor.matches(control))) {
        driving.put(ControlId.of(control), control);
      }
    }
    out.add(event);
    return out;
  }
}
