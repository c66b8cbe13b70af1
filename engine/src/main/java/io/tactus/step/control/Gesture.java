package io.tactus.step.control;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Control;
import io.tactus.event.Event;
import io.tactus.pattern.Pattern;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import io.tactus.step.internal.Conversion;
import io.tactus.step.internal.TargetRules;
import io.tactus.time.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives one switch up to three jobs. */
@Component(
    name = "gesture",
    doc =
        "Tells a tap from a long press and a double tap, and makes each into an event as `map`"
            + " would of a button. A tap is pressed and released at once, when nothing else can"
            + " come of it. The others last until the release.")
public record Gesture(
    @Option(doc = Choice.SWITCHES) @Nullable Pattern from,
    @Option(doc = "What a tap makes. Without it: the switch's own event.") @Nullable Pattern to,
    @Option(doc = "`to`: what a long press makes. `time`: how long it takes; `500ms` without it.")
        @Nullable Outcome longPress,
    @Option(
            doc =
                "`to`: what a double tap makes. `time`: the longest gap from release to press;"
                    + " `250ms` without it.")
        @Nullable Outcome doubleTap)
    implements Step {

  private static final Span LONG = Span.parse("500ms");
  private static final Span GAP = Span.parse("250ms");

  /** What a long press or a double tap makes, and the time that tells it. */
  public record Outcome(
      @Option(doc = "What it makes.") Pattern to,
      @Option(doc = "The length of a long press, or the longest gap in a double tap.")
          @Nullable Span time) {}

  public Gesture {
    Pattern switches = requireNonNullElse(from, Pattern.ANY);
    Choice.checked("from", List.of(switches), Choice.Kind.SWITCH);
    if (longPress == null && doubleTap == null) {
      throw new OptionException(
          "longPress", "every press would be a tap; add \"longPress\" or \"doubleTap\"");
    }
    TargetRules.check(switches, requireNonNullElse(to, Pattern.ANY), null);
    check("longPress", switches, longPress);
    check("doubleTap", switches, doubleTap);
  }

  private static void check(String option, Pattern switches, @Nullable Outcome outcome) {
    try {
      if (outcome != null) {
        TargetRules.check(switches, outcome.to, null);
      }
    } catch (OptionException e) {
      throw new OptionException(option + "." + e.option(), e.problem());
    }
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    Pattern switches = requireNonNullElse(from, Pattern.ANY);
    Conversion tap = new Conversion(switches, requireNonNullElse(to, Pattern.ANY));
    Conversion held = longPress == null ? tap : new Conversion(switches, longPress.to);
    Conversion twice = doubleTap == null ? tap : new Conversion(switches, doubleTap.to);
    return Trackers.apply(
        this,
        events,
        context,
        new Choice(List.of(switches), Choice.Kind.SWITCH),
        first -> new Finger(tap, held, twice));
  }

  private enum Phase {
    IDLE,
    FIRST_PRESS,
    GAP,
    DECIDED
  }

  private final class Finger extends SwitchTracker {
    private final Conversion tap;
    private final Conversion held;
    private final Conversion twice;
    private final Firing firing = new Firing(this);
    private Phase phase = Phase.IDLE;
    private @Nullable Control first;

    Finger(Conversion tap, Conversion held, Conversion twice) {
      this.tap = tap;
      this.held = held;
      this.twice = twice;
    }

    @Override
    void pressed(Control press) {
      // A pad that sends no release has been let go of all the same.
      released();
      if (phase == Phase.GAP) {
        cancel();
        decide(twice, press);
        return;
      }
      phase = Phase.FIRST_PRESS;
      first = press;
      if (longPress != null) {
        after(requireNonNullElse(longPress.time, LONG), () -> decide(held, press));
      }
    }

    @Override
    void released() {
      if (phase == Phase.DECIDED) {
        firing.lift();
        phase = Phase.IDLE;
      } else if (phase == Phase.FIRST_PRESS) {
        phase = Phase.GAP;
        if (doubleTap == null) {
          tap();
        } else {
          after(requireNonNullElse(doubleTap.time, GAP), this::tap);
        }
      }
    }

    private void tap() {
      cancel();
      decide(tap, requireNonNull(first));
      released();
    }

    private void decide(Conversion outcome, Control press) {
      phase = Phase.DECIDED;
      firing.press(outcome, press);
    }

    @Override
    void reset() {
      super.reset();
      firing.lift();
      phase = Phase.IDLE;
    }
  }
}
