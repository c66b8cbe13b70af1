package io.tactus.connector.profile.internal;

import io.reactivex.rxjava3.disposables.CompositeDisposable;
import io.reactivex.rxjava3.disposables.Disposable;
import io.tactus.component.Context;
import io.tactus.event.Axis;
import io.tactus.event.Button;
import io.tactus.event.Control;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.event.Level;
import io.tactus.event.Origin;
import io.tactus.event.PitchBend;
import io.tactus.event.PortState;
import io.tactus.event.ProgramChange;
import io.tactus.event.Scale;
import io.tactus.event.Turn;
import io.tactus.event.internal.Amounts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** A profile at work after a source. */
final class ControlReader implements Hands.Listener {
  private static final double SIXTH_PLACE = 1e-6;

  private final Profile profile;
  private final Origin origin;
  private final Context context;
  private final Consumer<Event> out;
  private final Hands hands;
  private final Map<ControlAddress, DeviceControl> controls = new HashMap<>();

  /** The toggles that the routes take to be on. */
  private final Set<String> told = new LinkedHashSet<>();

  /** The buttons whose last event down the routes was a press. */
  private final Set<String> held = new LinkedHashSet<>();

  /** The last value of each button that is a controller. */
  private final Map<String, Integer> values = new HashMap<>();

  private final List<Runnable> doubtful = new ArrayList<>();
  private boolean away;

  ControlReader(Profile profile, String source, Context context, Consumer<Event> out) {
    this.profile = profile;
    this.context = context;
    this.out = out;
    origin = Origin.of(source);
    hands = Hands.of(source, context);
    profile
        .all()
        .filter(DeviceControl::sends)
        .forEach(control -> controls.put(control.address(), control));
  }

  Disposable start() {
    hands.follow(profile, this);
    if (!hands.latched().isEmpty()) {
      context.at(
          context.now(),
          () -> {
            hands.showLatches();
            tellLatches();
          });
    }
    return new CompositeDisposable(
        Disposable.fromRunnable(() -> hands.leave(this)),
        context
            .backstage()
            .show()
            .listen(
                "panic",
                panic -> {
                  hands.unlatchAll();
                  tellLatches();
                }));
  }

  void accept(Event event) {
    if (event instanceof PortState state && state.isLoss()) {
      lose();
      out.accept(event);
      return;
    }
    if (event instanceof PortState) {
      hands.tell(event);
    }
    if (away) {
      away = false;
      tellLatches();
    }
    DeviceControl control = controls.get(ControlAddress.of(event));
    if (control == null) {
      if (event instanceof ControlChange change && change.endsAllNotes()) {
        releaseNotes(change.channel());
      }
      out.accept(event);
    } else if (control.kind() == ControlKind.BUTTON) {
      button(control, (Control) event);
    } else if (control.kind() == ControlKind.ENCODER) {
      encoder(control, event);
    } else if (mayBeLettingGo(control, event)) {
      doubtful.add(() -> fader(control, (Control) event));
      context.at(context.now(), this::settle);
    } else {
      settle();
      fader(control, (Control) event);
    }
  }

  /**
   * The engine centres a lost source's bends and lifts its pedals, just before it tells of the
   * loss. A fader must stay where it is, so such a value waits for the end of the instant.
   */
  private static boolean mayBeLettingGo(DeviceControl fader, Event event) {
    return !fader.is(ControlEntry::centred)
        && (event.isRelease() || (event instanceof PitchBend bend && bend.value() == 0));
  }

  private void settle() {
    while (!doubtful.isEmpty()) {
      doubtful.remove(0).run();
    }
  }

  private void lose() {
    doubtful.clear();
    away = true;
    hands.down().forEach(name -> hands.tell(Button.of(name, false)));
    List.copyOf(held).forEach(name -> send(name, false, origin));
    told.clear();
  }

  private void releaseNotes(int channel) {
    for (String name : hands.down()) {
      DeviceControl control = profile.named(name);
      if (control != null
          && control.address().type() == EventType.NOTE
          && control.address().channel() == channel) {
        press(control, false, origin);
      }
    }
  }

  private void button(DeviceControl control, Control event) {
    boolean down =
        event instanceof ControlChange change
            ? change.value() >= Math.max(1, Math.min(64, control.option(ControlEntry::on, 64)))
            : !event.isRelease();
    if (event instanceof ControlChange change) {
      boolean repeats = Objects.equals(values.put(control.name(), change.value()), change.value());
      // A controller has one release, however many values it sends while it is down. Only a switch
      // that sends the same value again has been pressed again.
      if (down && hands.isDown(control.name())) {
        if (!repeats) {
          return;
        }
        press(control, false, event.origin());
      }
    }
    press(control, down, event.origin());
    if (event instanceof ProgramChange) {
      press(control, false, event.origin());
    }
  }

  private void press(DeviceControl control, boolean down, Origin from) {
    hands.tell(Button.of(control.name(), down));
    if (!control.latches()) {
      send(control.name(), down, from);
    } else if (down) {
      hands.latch(control, !control.is(ControlEntry::toggle) || !hands.isLatched(control.name()));
      tellLatches();
    }
  }

  private void send(String name, boolean down, Origin from) {
    var unused = down ? held.add(name) : held.remove(name);
    out.accept(new Button(context.now(), from, name, down));
  }

  private void tellLatches() {
    if (away) {
      return;
    }
    for (String name : List.copyOf(told)) {
      if (!hands.isLatched(name) && told.remove(name)) {
        send(name, false, origin);
      }
    }
    for (String name : hands.latched()) {
      if (hands.isLatched(name) && told.add(name)) {
        send(name, true, origin);
      }
    }
  }

  @Override
  public boolean isEcho(Event event) {
    return (away || event.isRelease()) && event.origin().port().equals(origin.port());
  }

  @Override
  public void latchesChanged(boolean quietly) {
    if (quietly && !away) {
      told.clear();
      told.addAll(hands.latched());
    } else {
      // By a timer, since the event that asked for it is still on its way down the routes.
      context.at(context.now(), this::tellLatches);
    }
  }

  private void encoder(DeviceControl control, Event event) {
    int steps =
        event instanceof Turn turn
            ? turn.steps()
            : control
                .option(ControlEntry::encoding, ControlEntry.Encoding.SIGN_BIT)
                .steps(((ControlChange) event).value());
    if (steps != 0) {
      out.accept(
          new Turn(
              event.time(),
              event.origin(),
              control.name(),
              control.is(ControlEntry::invert) ? -steps : steps));
    }
  }

  private void fader(DeviceControl control, Control event) {
    boolean centred =
        control.option(ControlEntry::centred, event instanceof Axis && event.scale().isCentred());
    Scale scale = centred ? Scale.STICK : Scale.UNIT;
    long level = control.is(ControlEntry::invert) ? Level.MAX - event.level() : event.level();
    double value = Amounts.tidy(scale.amount(level));
    if (!(event instanceof Axis)) {
      // Rounded to six places, it must still narrow to the value that the device sent.
      value =
          Amounts.tidy(
              value
                  + SIXTH_PLACE
                      * Integer.signum(
                          Level.narrow(level, 14) - Level.narrow(scale.level(value), 14)));
    }
    Axis axis = new Axis(event.time(), event.origin(), control.name(), value, scale);
    hands.tell(axis);
    out.accept(axis);
  }
}
