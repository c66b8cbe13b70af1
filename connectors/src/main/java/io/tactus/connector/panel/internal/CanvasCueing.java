package io.tactus.connector.panel.internal;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.connector.action.internal.HeldSwitches;
import io.tactus.event.Command;
import io.tactus.event.Event;
import io.tactus.event.PortState;
import io.tactus.pattern.Pattern;
import io.tactus.step.internal.Assembly;
import io.tactus.step.internal.Switchboard;
import io.tactus.step.internal.Trigger;
import java.util.ArrayList;
import java.util.List;

/** Turns the events that reach a canvas into what it is to do, live and in a replay alike. */
record CanvasCueing(CanvasSink canvas) implements Step {
  static final String SHOW = "show";
  static final String HIDE = "hide";
  static final String PLAY = "play";
  static final String LOOP = "loop";
  static final String STOP = "stop";
  static final String CLEAR = "clear";

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    List<Pattern> patterns = new ArrayList<>(canvas.clear());
    canvas.images().forEach(cue -> patterns.addAll(cue.on()));
    canvas.sounds().forEach(cue -> patterns.addAll(cue.on()));
    return Assembly.around(patterns, events, context, whole -> Observable.defer(() -> cue(whole)))
        .filter(event -> event instanceof Command || event instanceof PortState);
  }

  private Observable<Event> cue(Observable<Event> events) {
    List<Watch> watches = new ArrayList<>();
    for (CanvasCue image : canvas.images()) {
      watches.add(new Watch(image, watches.size() + 1, SHOW, HIDE));
    }
    for (int i = 0; i < canvas.sounds().size(); i++) {
      CanvasCue sound = canvas.sounds().get(i);
      watches.add(new Watch(sound, i + 1, sound.when() == CanvasCue.When.HELD ? LOOP : PLAY, STOP));
    }
    Trigger clearing = new Trigger();
    return events.concatMapIterable(
        event -> {
          List<Event> commands = new ArrayList<>();
          if (!canvas.clear().isEmpty()
              && Switchboard.isPress(clearing.move(canvas.clear(), event))) {
            commands.add(Command.of(CLEAR).with(event.time(), event.origin()));
          } else {
            watches.forEach(watch -> watch.see(event, commands));
          }
          if (event instanceof PortState state && state.isLoss()) {
            commands.add(HeldSwitches.unseen(state));
          }
          return commands;
        });
  }

  /** Follows the controls of one cue. */
  private static final class Watch {
    private final CanvasCue cue;
    private final int number;
    private final String begin;
    private final String end;
    private final HeldSwitches switches;

    Watch(CanvasCue cue, int number, String begin, String end) {
      this.cue = cue;
      this.number = number;
      this.begin = begin;
      this.end = end;
      switches = new HeldSwitches(cue.on());
    }

    void see(Event event, List<Event> out) {
      boolean wasDown = switches.isAnyDown();
      boolean letGo = !switches.letGoFor(event).isEmpty();
      Trigger.Move move = switches.move(event);
      boolean begins =
          switch (cue.when()) {
            case PRESS -> Switchboard.isPress(move);
            case RELEASE -> letGo || move == Trigger.Move.UP;
            case HELD -> !wasDown && switches.isAnyDown();
            case CHANGE -> Trigger.concerns(cue.on(), event);
          };
      if (begins || (cue.when() == CanvasCue.When.HELD && wasDown && !switches.isAnyDown())) {
        out.add(
            Command.of(begins ? begin : end, cue.name(), (long) number)
                .with(event.time(), event.origin()));
      }
    }
  }
}
