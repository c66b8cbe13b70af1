package io.tactus.step.control;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Control;
import io.tactus.event.Event;
import io.tactus.event.Parameter;
import io.tactus.event.internal.Amounts;
import io.tactus.pattern.Pattern;
import io.tactus.pattern.Range;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.step.internal.Pace;
import io.tactus.time.Span;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a control's jumps into glides. */
@Component(
    name = "smooth",
    doc =
        "Glides each knob in a straight line to its latest value, which it reaches exactly. The"
            + " first value passes at once. To glide in finer steps, `map` to `cc14` or"
            + " `pitch-bend` first.")
public record Smooth(
    @Option(doc = "How long a glide takes.") Span time,
    @Option(doc = "The time between the values of a glide.", orElse = "10ms") Span every,
    @Option(doc = Choice.KNOBS) List<Pattern> only)
    implements Step {

  public Smooth {
    only = Choice.checked("only", only, Choice.Kind.KNOB);
    Pace.check("every", every);
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    return Trackers.apply(
        this,
        events,
        context,
        new Choice(only, Choice.Kind.KNOB),
        first -> new Glide((Control) first));
  }

  private final class Glide extends Tracker {
    private Control goal;
    private @Nullable Control sent;
    private double from;
    private long starts;
    private long ends;

    Glide(Control first) {
      goal = first;
    }

    @Override
    void accept(Event event) {
      Span glide = context().options(Smooth.this).time;
      if (glide.isZero()) {
        cancel();
        reset();
        send(event);
        return;
      }
      if (event instanceof Parameter parameter && parameter.isStep()) {
        // An increment builds on the value before it, so that glide ends first.
        reset();
        cancel();
      }
      from = position();
      goal = (Control) event;
      if (sent == null) {
        deliver(goal);
        return;
      }
      starts = context().now();
      ends = glide.after(starts, context().transport());
      if (!isWaiting()) {
        schedule();
      }
    }

    private double position() {
      long now = context().now();
      return now >= ends
          ? Amounts.of(goal)
          : new Range(from, Amounts.of(goal))
              .at((double) (now - starts) / (double) (ends - starts));
    }

    private void schedule() {
      long now = context().now();
      Span gap = context().options(Smooth.this).every;
      boolean last = gap.after(now, context().transport()) >= ends;
      after(last ? Span.of(Duration.ofNanos(ends - now)) : gap, this::advance);
    }

    private void advance() {
      if (context().now() < ends) {
        schedule();
      }
      deliver(Amounts.with(goal, position()));
    }

    private void deliver(Control value) {
      if (sent == null || Amounts.of(sent) != Amounts.of(value)) {
        sent = value;
        send(value);
      }
    }

    @Override
    void reset() {
      if (isWaiting()) {
        deliver(goal);
      }
      ends = 0;
      sent = null;
    }
  }
}
