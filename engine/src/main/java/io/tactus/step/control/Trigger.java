package io.tactus.step.control;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Control;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.event.Scale;
import io.tactus.event.internal.Amounts;
import io.tactus.event.internal.Sounding;
import io.tactus.pattern.Pattern;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import io.tactus.step.internal.Conversion;
import io.tactus.step.internal.TargetRules;
import io.tactus.text.internal.Words;
import io.tactus.time.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Picks out the moments at which a knob does something. */
@Component(
    name = "trigger",
    doc =
        "Lets a knob's value pass only when it does what `on` says. With `to`, it works a button in"
            + " its place: pressed and released at once, or for `cross`, down while the value is"
            + " above.")
public record Trigger(
    @Option(doc = "What to [wait for](#triggers).") On on,
    @Option(doc = Choice.KNOBS) @Nullable Pattern from,
    @Option(doc = "What the button makes, as in `map`.") @Nullable Pattern to,
    @Option(
            doc =
                "The lowest value that is above, in the knob's units. Without it: halfway up, such"
                    + " as 64.")
        @Nullable Double threshold,
    @Option(
            doc =
                "How far under the threshold a value must go to be below again; for the others, a"
                    + " change too small to count.",
            orElse = "0",
            min = 0,
            max = 16383)
        double hysteresis,
    @Option(doc = "How long a value must stay to have settled.", orElse = "500ms") Span time)
    implements Step {

  /** What a knob does. */
  public enum On {
    CHANGE,
    RISE,
    FALL,
    ABOVE,
    BELOW,
    CROSS,
    SETTLE,
    SETTLE_HIGHER,
    SETTLE_LOWER
  }

  public Trigger {
    Pattern knobs = requireNonNullElse(from, Pattern.ANY);
    Choice.checked("from", List.of(knobs), Choice.Kind.KNOB);
    if (to != null) {
      TargetRules.check(knobs, to, null);
    }
    if (threshold != null && on != On.ABOVE && on != On.BELOW && on != On.CROSS) {
      throw new OptionException(
          "threshold",
          "only \"above\", \"below\" and \"cross\" have one; remove it, or change \"on\"");
    }
    Scale scale =
        knobs.type().size() == 1 && knobs.type().get(0) != EventType.OSC
            ? knobs.type().get(0).scale()
            : null;
    if (threshold != null
        && scale != null
        && (threshold < scale.min() || threshold > scale.max())) {
      throw new OptionException(
          "threshold",
          Words.number(threshold) + " is out of range; use " + scale.min() + " to " + scale.max());
    }
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    Pattern knobs = requireNonNullElse(from, Pattern.ANY);
    Conversion button = to == null ? null : new Conversion(knobs, to);
    return Trackers.apply(
        this,
        events,
        context,
        new Choice(List.of(knobs), Choice.Kind.KNOB),
        first -> new Watch(button));
  }

  private final class Watch extends Tracker {
    private final @Nullable Conversion button;
    private final Firing firing = new Firing(this);
    private boolean above;

    /**
     * The value at the last change that counted, and where it last settled; NaN before the first.
     */
    private double mark = Double.NaN;

    private double settled = Double.NaN;
    private @Nullable Control latest;

    Watch(@Nullable Conversion button) {
      this.button = button;
    }

    @Override
    void accept(Event event) {
      Trigger options = context().options(Trigger.this);
      Control knob = (Control) event;
      latest = knob;
      double value = Amounts.of(knob);
      double change = value - mark;
      boolean moved = Double.isNaN(mark) || Math.abs(change) > options.hysteresis;
      mark = moved ? value : mark;
      boolean fires =
          switch (on) {
            case CHANGE -> moved;
            case RISE -> moved && change > 0;
            case FALL -> moved && change < 0;
            case ABOVE, BELOW, CROSS ->
                crosses(knob, options) && (on == On.CROSS || above == (on == On.ABOVE));
            case SETTLE, SETTLE_HIGHER, SETTLE_LOWER -> {
              settled = Double.isNaN(settled) ? value : settled;
              if (moved) {
                after(options.time, this::settle);
              }
              yield false;
            }
          };
      if (fires) {
        fire(knob);
      } else if (button == null && isHolding() && !Sounding.engages(knob)) {
        // A pedal or bend that was let through must get back to rest.
        send(knob);
      }
    }

    private boolean crosses(Control knob, Trigger options) {
      Scale scale = knob.scale();
      double line =
          options.threshold != null
              ? options.threshold
              : (scale.max() + (scale.isWhole() ? 1 : 0)) / 2.0;
      boolean was = above;
      above = Amounts.of(knob) >= (above ? line - options.hysteresis : line);
      return above != was;
    }

    private void settle() {
      Control knob = requireNonNull(latest);
      double change = Amounts.of(knob) - settled;
      settled = Amounts.of(knob);
      if (on == On.SETTLE || (on == On.SETTLE_HIGHER ? change > 0 : change < 0)) {
        fire(knob);
      }
    }

    private void fire(Control knob) {
      if (button == null) {
        send(knob);
        return;
      }
      if (on != On.CROSS || above) {
        firing.press(button, knob);
      }
      if (on != On.CROSS || !above) {
        firing.lift();
      }
    }

    @Override
    void reset() {
      if (isWaiting()) {
        settle();
      }
      firing.lift();
      above &= on != On.CROSS || button == null;
    }
  }
}
