package io.tactus.step.control;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Control;
import io.tactus.event.Event;
import io.tactus.event.Scale;
import io.tactus.event.Turn;
import io.tactus.event.internal.Amounts;
import io.tactus.pattern.Pattern;
import io.tactus.pattern.Range;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads encoders and knobs as movement. */
@Component(
    name = "relative",
    doc =
        "Makes [turns](#turns-and-words) of an encoder's controller, or of the changes in a"
            + " knob's position. Turns that come in are scaled and accelerated too.")
public record Relative(
    @Option(doc = Choice.KNOBS) List<Pattern> only,
    @Option(doc = "How the control [spells a movement](#encoders).", orElse = "absolute")
        Encoding encoding,
    @Option(
            doc = "Steps out for each step in. Fractions add up, and a negative size reverses.",
            orElse = "1",
            min = -16383,
            max = 16383)
        double step,
    @Option(
            doc =
                "The factor for steps 10 ms apart or less. It falls evenly to 1 for steps 100 ms"
                    + " apart.",
            orElse = "1",
            min = 1,
            max = 1000)
        double accelerate,
    @Option(
            doc = "Whether an `absolute` knob is endless, so that 127 to 0 is one step up.",
            orElse = "false")
        boolean wrap,
    @Option(
            doc =
                "A sink that moves an `absolute` knob, as with a motor fader. Changes then count"
                    + " from [what it was sent](#what-was-last-sent).")
        @Nullable String sink)
    implements Step, ReadsSink {

  private static final Range SLOW_TO_FAST_NANOS = new Range(100e6, 10e6);

  /** An axis or OSC value has as many steps as a controller. */
  private static final int STEPS = 127;

  /** How a control spells a movement. */
  public enum Encoding {
    ABSOLUTE,
    TWOS_COMPLEMENT,
    SIGN_BIT,
    OFFSET
  }

  public Relative {
    only = Choice.checked("only", only, Choice.Kind.KNOB_OR_TURN);
    if (encoding != Encoding.ABSOLUTE && (wrap || sink != null)) {
      throw new OptionException(
          wrap ? "wrap" : "sink", "an encoder has no position; remove this, or \"encoding\"");
    }
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    return Trackers.apply(
        this,
        events,
        context,
        new Choice(only, Choice.Kind.KNOB_OR_TURN),
        first -> new Shaft(sink == null ? null : new Rivals(context, sink)));
  }

  private final class Shaft extends Tracker {
    private final @Nullable Rivals motor;
    private double position = Double.NaN;
    private double remainder;
    private double direction;
    private long movedAt;

    Shaft(@Nullable Rivals motor) {
      this.motor = motor;
    }

    @Override
    void accept(Event event) {
      double moved = event instanceof Control control ? movement(control) : Amounts.of(event);
      if (moved == 0 || Double.isNaN(moved)) {
        return;
      }
      Relative options = context().options(Relative.this);
      boolean onward = Math.signum(moved) == direction;
      double speed =
          onward ? SLOW_TO_FAST_NANOS.fractionOf((double) (context().now() - movedAt)) : 0;
      direction = Math.signum(moved);
      movedAt = context().now();
      double total =
          Amounts.tidy(remainder + moved * options.step * (1 + (options.accelerate - 1) * speed));
      int steps = (int) total;
      remainder = total % 1;
      if (steps != 0) {
        send(Turn.by(event, steps));
      }
    }

    private double movement(Control control) {
      Scale scale = control.scale();
      int size = scale.isWhole() ? scale.max() - scale.min() + 1 : STEPS + 1;
      int half = size / 2;
      int value = (int) Math.round(place(control, control.amount()));
      return switch (encoding) {
        case TWOS_COMPLEMENT -> value < half ? value : value - size;
        case SIGN_BIT -> value < half ? value : half - value;
        case OFFSET -> value - half;
        case ABSOLUTE -> {
          Control news = motor == null ? null : motor.news(control);
          double before = news == null ? position : place(news, Amounts.of(news));
          position = place(control, Amounts.of(control));
          yield wrap
              ? Math.IEEEremainder(position - before, scale.isWhole() ? size : STEPS)
              : position - before;
        }
      };
    }

    /** An amount in steps from the lowest. */
    private static double place(Control control, double amount) {
      Scale scale = control.scale();
      return (amount - scale.min())
          * (scale.isWhole() ? 1 : (double) STEPS / (scale.max() - scale.min()));
    }

    @Override
    void reset() {
      position = Double.NaN;
      remainder = 0;
      direction = 0;
    }
  }
}
