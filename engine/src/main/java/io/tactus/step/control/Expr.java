package io.tactus.step.control;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Rule;
import io.tactus.component.RuleStep;
import io.tactus.event.Control;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.Level;
import io.tactus.event.Note;
import io.tactus.event.PortState;
import io.tactus.event.ProgramChange;
import io.tactus.event.Turn;
import io.tactus.event.internal.Amounts;
import io.tactus.event.internal.ControlId;
import io.tactus.event.internal.Recent;
import io.tactus.expr.Expression;
import io.tactus.expr.Scope;
import io.tactus.pattern.Pattern;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import io.tactus.spec.Reference;
import io.tactus.spec.Refers;
import io.tactus.step.internal.Assembly;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Arithmetic and conditions on events. */
@Component(
    name = "expr",
    doc =
        "Drops or changes events by [expressions](#expressions), each of which sees the event as it"
            + " came. A value is kept within its range; an event whose number or channel leaves its"
            + " range is dropped. A release goes the way of its press.")
public record Expr(
    @Option(
            doc =
                "The events to work on; others pass. Without it: notes, controls and turns, but no"
                    + " channel mode message.")
        List<Pattern> only,
    @Option(doc = "A condition. An event that fails it is dropped.") @Nullable Expression keep,
    @Option(doc = "A condition. An event that fails it passes unchanged.")
        @Nullable Expression when,
    @Option(doc = "The new value, velocity, program or steps.") @Nullable Expression value,
    @Option(doc = "The new note, controller or parameter number.") @Nullable Expression number,
    @Option(doc = "The new channel.") @Nullable Expression channel)
    implements RuleStep, Refers {

  public Expr {
    only = List.copyOf(only);
    if (keep == null && value == null && number == null && channel == null) {
      throw new OptionException(
          "value",
          "there is nothing to work out; add \"keep\", \"value\", \"number\" or \"channel\"");
    }
  }

  @Override
  public List<Reference> references() {
    return Stream.of(
            variables("keep", keep),
            variables("when", when),
            variables("value", value),
            variables("number", number),
            variables("channel", channel))
        .flatMap(List::stream)
        .toList();
  }

  /** The variables that an option's expression reads. */
  static List<Reference> variables(String option, @Nullable Expression expression) {
    return Stream.ofNullable(expression)
        .flatMap(given -> given.variables().stream())
        .map(name -> new Reference(option, Reference.Kind.VARIABLE, name))
        .toList();
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    return Assembly.around(only, events, context, whole -> RuleStep.super.apply(whole, context));
  }

  @Override
  public Rule rule(Context context) {
    return new Evaluation(context);
  }

  private final class Evaluation implements Rule {
    private final Context context;
    private final Map<ControlId, Double> previous = new Recent<>(Trackers.MOST_CONTROLS);
    private boolean warned;

    Evaluation(Context context) {
      this.context = context;
    }

    @Override
    public void apply(Event event, Consumer<Event> out) {
      if (!isChosen(event)) {
        out.accept(event);
        return;
      }
      Double before = previous.put(ControlId.of(event), Amounts.of(event));
      Scope scope = new Scope(event, before == null ? Amounts.of(event) : before, context);
      if (keep != null && !keep.holds(scope)) {
        return;
      }
      Event result = when == null || when.holds(scope) ? changed(event, scope) : event;
      if (result != null) {
        out.accept(result);
      }
    }

    private boolean isChosen(Event event) {
      if (event instanceof PortState) {
        return false;
      }
      return only.isEmpty()
          ? event instanceof Turn
              || (event.type().isControl()
                  && !(event instanceof ControlChange && event.number() >= 120))
          : only.stream().anyMatch(pattern -> pattern.matches(event));
    }

    private @Nullable Event changed(Event event, Scope scope) {
      double newValue = value == null ? Amounts.of(event) : value.evaluate(scope);
      double newNumber =
          number == null || event.number() == Event.NONE ? event.number() : number.evaluate(scope);
      double newChannel =
          channel == null || event.channel() == Event.NONE
              ? event.channel()
              : channel.evaluate(scope);
      if (!Double.isFinite(newValue + newNumber + newChannel)) {
        if (!warned) {
          warned = true;
          context.warn(
              "an expression gave no number, as when it divides by 0; such events are dropped");
        }
        return null;
      }
      Event moved = moved(event, Math.round(newNumber), Math.round(newChannel));
      if (moved instanceof Turn turn) {
        int steps = (int) Math.copySign(Math.floor(Math.abs(newValue) + 0.5), newValue);
        return steps == 0 && value != null ? null : Turn.by(turn, steps);
      }
      return value != null && moved instanceof Control control
          ? Amounts.with(control, newValue)
          : moved;
    }

    private static @Nullable Event moved(Event event, long toNumber, long toChannel) {
      boolean renumbered = toNumber != event.number();
      if ((renumbered && (toNumber < 0 || toNumber > event.type().maxNumber()))
          || (toChannel != event.channel() && (toChannel < 1 || toChannel > 16))) {
        return null;
      }
      int on = (int) toChannel;
      int to = (int) toNumber;
      if (!renumbered) {
        return on == event.channel() ? event : event.withChannel(on);
      } else if (event instanceof Note note) {
        return note.withKey(on, to);
      } else if (event instanceof Turn turn) {
        return new Turn(turn.time(), turn.origin(), turn.name(), turn.steps(), on, to);
      }
      long level = event instanceof ProgramChange ? Level.widen(to, 7) : ((Control) event).level();
      return Amounts.make(event.type(), event, on, to, "", level);
    }
  }
}
