package io.tactus.step.control;

import static java.util.Objects.requireNonNullElse;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.event.Turn;
import io.tactus.pattern.Pattern;
import io.tactus.pattern.Range;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.step.internal.Target;
import io.tactus.step.internal.TargetRules;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives an encoder a position. */
@Component(
    name = "absolute",
    doc =
        "Moves a control by each turn, from [the value that it was last sent](#what-was-last-sent)"
            + " by any route.")
public record Absolute(
    @Option(doc = "The turns. Without it: all.") @Nullable Pattern from,
    @Option(doc = "The control to move, as in `map`. Without it: the encoder's own controller.")
        @Nullable Pattern to,
    @Option(doc = Positions.RANGE) @Nullable Range range,
    @Option(doc = Positions.STEP, min = -16383, max = 16383) @Nullable Double step,
    @Option(doc = Positions.WRAP, orElse = "false") boolean wrap,
    @Option(doc = Positions.START) @Nullable Double start,
    @Option(doc = Rivals.SINK) @Nullable String sink)
    implements Step, ReadsSink {

  static final Pattern TURNS = Pattern.of(EventType.TURN);

  public Absolute {
    Choice.checked("from", List.of(requireNonNullElse(from, TURNS)), Choice.Kind.TURN);
    TargetRules.checkControl(
        requireNonNullElse(from, TURNS), requireNonNullElse(to, Pattern.ANY), range);
    new Positions.Travel(range, step, wrap, start).check(requireNonNullElse(to, Pattern.ANY));
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    Pattern turns = requireNonNullElse(from, TURNS);
    return Observable.defer(
        () -> {
          Positions positions =
              new Positions(context, new Target(turns, requireNonNullElse(to, Pattern.ANY)), sink);
          return Trackers.apply(
              this,
              events,
              context,
              new Choice(List.of(turns), Choice.Kind.TURN),
              first -> new Encoder(positions, first));
        });
  }

  private final class Encoder extends Tracker {
    private final Positions positions;
    private final Event first;

    Encoder(Positions positions, Event first) {
      this.positions = positions;
      this.first = first;
    }

    @Override
    void accept(Event event) {
      Absolute now = context().options(Absolute.this);
      Event moved =
          positions.move(
              event,
              ((Turn) event).steps(),
              new Positions.Travel(now.range, now.step, wrap, now.start));
      if (moved != null) {
        send(moved);
      }
    }

    @Override
    void reset() {
      if (isHolding()) {
        positions.disown(first);
      }
    }
  }
}
