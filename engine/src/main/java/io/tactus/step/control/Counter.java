package io.tactus.step.control;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Button;
import io.tactus.event.Control;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.pattern.Pattern;
import io.tactus.pattern.Range;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import io.tactus.step.internal.Target;
import io.tactus.step.internal.TargetRules;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts presses into a value. */
@Component(
    name = "counter",
    doc =
        "Steps a control up or down on each press, from [the value that it was last"
            + " sent](#what-was-last-sent) by any route. The switches themselves go no further.")
public record Counter(
    @Option(doc = "The switches that count up.") List<Pattern> up,
    @Option(doc = "The switches that count down.") List<Pattern> down,
    @Option(doc = "The switches that go back to `start`.") List<Pattern> reset,
    @Option(doc = "The one control that holds the count, such as a `cc` or `program`.") Pattern to,
    @Option(doc = Positions.RANGE) @Nullable Range range,
    @Option(doc = Positions.STEP, min = -16383, max = 16383) @Nullable Double step,
    @Option(doc = Positions.WRAP, orElse = "false") boolean wrap,
    @Option(doc = Positions.START) @Nullable Double start,
    @Option(doc = Rivals.SINK) @Nullable String sink)
    implements Step, ReadsSink {

  /**
   * Stands for the switches, so that neither their numbers nor their channels lead to other counts.
   */
  private static final Pattern BUTTON = Pattern.of(EventType.BUTTON);

  public Counter {
    up = Choice.checked("up", up, Choice.Kind.SWITCH);
    down = Choice.checked("down", down, Choice.Kind.SWITCH);
    reset = Choice.checked("reset", reset, Choice.Kind.SWITCH);
    if (up.isEmpty() && down.isEmpty()) {
      throw new OptionException("up", "nothing would count; add \"up\" or \"down\"");
    }
    TargetRules.checkControl(BUTTON, to, range);
    new Positions.Travel(range, step, wrap, start).check(to);
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    Choice switches =
        new Choice(Stream.of(up, down, reset).flatMap(List::stream).toList(), Choice.Kind.SWITCH);
    return Observable.defer(
        () -> {
          Positions positions = new Positions(context, new Target(BUTTON, to), sink);
          return Trackers.apply(
              this,
              events,
              context,
              switches,
              first ->
                  new Key(positions, matches(reset, first) ? 0 : matches(down, first) ? -1 : 1));
        });
  }

  private static boolean matches(List<Pattern> patterns, Event event) {
    return patterns.stream().anyMatch(pattern -> pattern.matches(event));
  }

  private final class Key extends SwitchTracker {
    private final Positions positions;
    private final int steps;

    Key(Positions positions, int steps) {
      this.positions = positions;
      this.steps = steps;
    }

    @Override
    void pressed(Control press) {
      Counter now = context().options(Counter.this);
      Positions.Travel travel = new Positions.Travel(now.range, now.step, wrap, now.start);
      Event button = new Button(press.time(), press.origin(), "", true);
      Event count =
          steps == 0 ? positions.restart(button, travel) : positions.move(button, steps, travel);
      if (count != null) {
        send(count);
      }
    }

    @Override
    void reset() {
      super.reset();
      if (isHolding()) {
        positions.disown(Button.of("", true));
      }
    }
  }
}
