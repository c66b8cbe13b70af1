package io.tactus.step.show;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Control;
import io.tactus.event.Event;
import io.tactus.event.Turn;
import io.tactus.pattern.Curve;
import io.tactus.pattern.Pattern;
import io.tactus.pattern.Range;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import io.tactus.spec.Reference;
import io.tactus.spec.Refers;
import io.tactus.step.internal.Switchboard;
import io.tactus.step.internal.Trigger;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sets a variable. It is {@code set} in a file. */
@Component(
    name = "set",
    doc =
        "Sets a [variable](sets.md#variables), at once. A knob or stick spans `range`; an encoder"
            + " adds its steps.",
    sideEffect = true)
public record SetStep(
    @Option(doc = "The variable.") String variable,
    @Option(
            doc =
                "The values that a control's travel spans. Without it: the variable's `min` to"
                    + " `max`, or else the control's own values.")
        @Nullable Range range,
    @Option(doc = "The shape of the response.", orElse = "linear") Curve curve,
    @Option(doc = "A press sets this value, instead.") @Nullable Double value,
    @Option(doc = "A press, or a step of an encoder, adds this, instead.") @Nullable Double add,
    @Option(doc = Trigger.ON) List<Pattern> on)
    implements Step, Refers {
  public SetStep {
    variable = variable.startsWith("$") ? variable.substring(1) : variable;
    on = List.copyOf(on);
    if (Stream.of(range, value, add).filter(Objects::nonNull).count() > 1) {
      throw new OptionException(
          add != null ? "add" : "value",
          "\"range\", \"value\" and \"add\" are three ways to set it; keep one");
    }
  }

  public static SetStep of(String variable) {
    return new SetStep(variable, null, Curve.LINEAR, null, null, List.of());
  }

  public SetStep range(double low, double high) {
    return new SetStep(variable, new Range(low, high), curve, value, add, on);
  }

  public SetStep on(Pattern... controls) {
    return new SetStep(variable, range, curve, value, add, List.of(controls));
  }

  @Override
  public List<Reference> references() {
    return List.of(new Reference("variable", Reference.Kind.VARIABLE, variable));
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    return Switchboard.apply(
        this,
        step -> step.on,
        events,
        context,
        (move, event) -> context.options(this).set(move, event, context));
  }

  private void set(Trigger.Move move, Event event, Context context) {
    double now = context.variable(variable);
    if (event instanceof Turn turn && value == null) {
      context.setVariable(variable, now + turn.steps() * requireNonNullElse(add, 1.0));
    } else if (value != null || add != null) {
      if (Switchboard.isPress(move)) {
        context.setVariable(variable, value != null ? value : now + requireNonNull(add));
      }
    } else if (event instanceof Control control
        && (move != Trigger.Move.UP || Trigger.concerns(on, event))) {
      Range span = range != null ? range : context.backstage().show().variables().range(variable);
      context.setVariable(
          variable, span == null ? control.amount() : Trigger.place(control, span, curve));
    }
  }
}
