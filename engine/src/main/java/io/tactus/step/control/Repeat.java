package io.tactus.step.control;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Event;
import io.tactus.event.internal.Amounts;
import io.tactus.event.internal.Sounding;
import io.tactus.pattern.Pattern;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.step.internal.Pace;
import io.tactus.time.Span;
import io.tactus.time.internal.Timeline;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Repeats a control while it is held. */
@Component(
    name = "repeat",
    doc =
        "While a key or button is held, releases and presses it again and again. Any other control"
            + " repeats its latest value while it is away from 0, which makes a stick a speed.")
public record Repeat(
    @Option(doc = Choice.SWITCHES) List<Pattern> only,
    @Option(doc = "The time between repeats.", orElse = "100ms") Span every,
    @Option(doc = "The time before the first repeat. Without it: `every`.") @Nullable Span delay)
    implements Step {

  public Repeat {
    only = Choice.checked("only", only, Choice.Kind.SWITCH);
    Pace.check("every", every);
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    return Trackers.apply(
        this, events, context, new Choice(only, Choice.Kind.SWITCH), first -> new Held());
  }

  private final class Held extends Tracker {
    private @Nullable Event latest;
    private Timeline.@Nullable Tail tail;

    @Override
    void accept(Event event) {
      boolean key = Sounding.isKey(event);
      latest = event;
      if (event.isRelease() || (!key && Amounts.of(event) == 0)) {
        reset();
        if (!key || isHolding()) {
          send(event);
        }
      } else if (key || !isWaiting()) {
        Repeat options = context().options(Repeat.this);
        strike(requireNonNullElse(options.delay, options.every));
      }
    }

    private void strike(Span next) {
      Event press = requireNonNull(latest);
      if (Sounding.isKey(press)) {
        releaseHeld();
      }
      send(press);
      // A key that is never let go of must not keep a replay going for ever.
      if (tail == null) {
        tail = context().backstage().show().newTail();
      }
      tail.run(() -> after(next, () -> strike(context().options(Repeat.this).every)));
    }

    @Override
    void reset() {
      cancel();
      if (tail != null) {
        tail.end();
        tail = null;
      }
    }
  }
}
