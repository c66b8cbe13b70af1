package io.tactus.step.control;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Control;
import io.tactus.event.Event;
import io.tactus.pattern.Pattern;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a momentary switch a latching one. */
@Component(
    name = "toggle",
    doc =
        "Each press flips a control between on and off; releases are dropped. On is the note as it"
            + " was struck, or a controller's full value.")
public record Toggle(
    @Option(doc = Choice.SWITCHES) List<Pattern> only,
    @Option(doc = "The state before the first press. Nothing is sent for it.", orElse = "off")
        Start start,
    @Option(
            doc =
                "A sink whose [last value](#what-was-last-sent) a controller flips from, whoever"
                    + " sent it.")
        @Nullable String sink)
    implements Step, ReadsSink {

  /** The state before the first press. */
  public enum Start {
    OFF,
    ON
  }

  public Toggle {
    only = Choice.checked("only", only, Choice.Kind.SWITCH);
  }

  /** Toggles what matches any of the patterns; with none, every switch. */
  public static Toggle of(Pattern... only) {
    return new Toggle(List.of(only), Start.OFF, null);
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    return Trackers.apply(
        this,
        events,
        context,
        new Choice(only, Choice.Kind.SWITCH),
        first -> new Flip(sink == null ? null : new Rivals(context, sink)));
  }

  private final class Flip extends SwitchTracker {
    private final @Nullable Rivals rivals;
    private boolean on = start == Start.ON;

    Flip(@Nullable Rivals rivals) {
      this.rivals = rivals;
    }

    @Override
    void pressed(Control press) {
      Control news = rivals == null ? null : rivals.news(press);
      on = !(news == null ? on : isDown(news));
      Event state = on ? on(press) : off(press);
      send(rivals == null ? state : rivals.sign(state));
    }

    /** A plain controller stays as it is at the sink, so its state stays too. */
    @Override
    void reset() {
      super.reset();
      on &= !isHolding();
    }
  }
}
