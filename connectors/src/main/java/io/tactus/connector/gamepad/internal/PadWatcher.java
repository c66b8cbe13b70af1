package io.tactus.connector.gamepad.internal;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.connector.io.internal.DeadZone;
import io.tactus.event.Axis;
import io.tactus.event.Button;
import io.tactus.event.Event;
import io.tactus.event.PortState;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Follows one pad through the polls, and turns its changes into events. */
public final class PadWatcher implements Consumer<Sdl>, PadPlace.Listener {
  /** A joystick's axis that is first seen beyond this is a pedal or throttle, and rests there. */
  private static final double END_OF_TRAVEL = 0.9;

  private final PadPlace place;
  private final double deadZone;
  private final Consumer<Event> out;
  private final BitSet down = new BitSet();
  private final List<Stick> sticks = new ArrayList<>();

  private PadWatcher(PadPlace place, double deadZone, Consumer<Event> out) {
    this.place = place;
    this.deadZone = deadZone;
    this.out = out;
  }

  /** The events of whichever pad is in a place. */
  public static Observable<Event> events(Supplier<PadPlace> place, double deadZone) {
    return Observable.create(
        out ->
            out.setCancellable(
                PadPoller.watch(new PadWatcher(place.get(), deadZone, out::onNext))::run));
  }

  @Override
  public void accept(Sdl sdl) {
    PadState now = place.poll(sdl, this);
    if (now == null) {
      return;
    }
    List<String> buttons = now.controls().buttons();
    for (int i = 0; i < buttons.size(); i++) {
      if (down.get(i) != now.buttons().get(i)) {
        down.flip(i);
        out.accept(Button.of(buttons.get(i), down.get(i)));
      }
    }
    for (int i = 0; i < sticks.size(); i++) {
      sticks.get(i).move(travel(now.axes().get(i)));
    }
  }

  @Override
  public void came(PadState pad, boolean late) {
    for (int i = 0; i < pad.axes().size(); i++) {
      // Nothing tells where a joystick's axes rest, so each is silent until it is moved.
      double first = place.kind() == PadKind.JOYSTICK ? travel(pad.axes().get(i)) : 0;
      sticks.add(new Stick(pad.controls().axes().get(i), first));
    }
    if (late) {
      out.accept(PortState.of(PortState.State.CONNECTED));
    }
  }

  @Override
  public void away() {
    sticks.forEach(Stick::comeToRest);
    sticks.clear();
    // Buttons are released by the engine, as for any source that is lost.
    down.clear();
    out.accept(PortState.of(PortState.State.DISCONNECTED));
  }

  private static double travel(int raw) {
    return raw / (raw < 0 ? 32768.0 : 32767.0);
  }

  private final class Stick {
    private final String name;
    private final double first;
    private boolean moved;
    private double position;

    Stick(String name, double first) {
      this.name = name;
      this.first = first;
      position = positionAt(first);
    }

    void move(double travel) {
      moved |= Math.abs(travel - first) > deadZone;
      if (moved) {
        send(positionAt(travel));
      }
    }

    void comeToRest() {
      if (moved) {
        send(Math.abs(first) > END_OF_TRAVEL ? Math.signum(first) : 0);
      }
    }

    private double positionAt(double travel) {
      return Math.max(Axis.scaleOf(name).min(), DeadZone.apply(travel, deadZone));
    }

    private void send(double value) {
      if (value != position) {
        position = value;
        out.accept(Axis.of(name, value));
      }
    }
  }
}
