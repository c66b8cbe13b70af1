package io.tactus.step.control;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Event;
import io.tactus.event.Parameter;
import io.tactus.event.Turn;
import io.tactus.pattern.Pattern;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.time.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Limits how often a control is sent. */
@Component(
    name = "throttle",
    doc =
        "Sends each knob or text at most once in `time`. The first value passes at once, and the"
            + " last one always arrives. Turns that must wait are added up. Notes and pedals are"
            + " never held back.")
public record Throttle(
    @Option(doc = "The least time between two values of one control.") Span time,
    @Option(doc = Choice.KNOBS) List<Pattern> only)
    implements Step {

  public Throttle {
    only = Choice.checked("only", only, Choice.Kind.STREAM);
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    return Trackers.apply(
        this, events, context, new Choice(only, Choice.Kind.STREAM), first -> new Window());
  }

  private final class Window extends Tracker {
    private @Nullable Event waiting;

    @Override
    void accept(Event event) {
      if (event instanceof Parameter parameter && parameter.isStep()) {
        // No increment stands in for another, and each builds on the value before it.
        deliver();
        send(event);
        return;
      }
      waiting =
          event instanceof Turn turn && waiting instanceof Turn earlier
              ? sum(earlier, turn)
              : event;
      if (!isWaiting() || window().isZero()) {
        deliver();
      }
    }

    private Span window() {
      return context().options(Throttle.this).time;
    }

    private void deliver() {
      Event value = waiting;
      waiting = null;
      if (value != null) {
        after(window(), this::deliver);
        send(value);
      }
    }

    @Override
    void reset() {
      deliver();
    }
  }

  private static @Nullable Turn sum(Turn earlier, Turn later) {
    int steps = (int) ((double) earlier.steps() + later.steps());
    return steps == 0 ? null : Turn.by(later, steps);
  }
}
