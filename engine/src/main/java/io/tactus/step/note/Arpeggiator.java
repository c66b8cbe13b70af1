package io.tactus.step.note;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Event;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.time.Span;
import java.util.List;

/** Plays the keys that are down one after another. */
@Component(
    name = "arpeggiator",
    doc =
        "Plays the keys that are down one after another, each with its own velocity and channel. It"
            + " follows the tempo, and runs while the transport is stopped too. Give a replay"
            + " `--until` to hear one that is still held or latched when the input ends.")
public record Arpeggiator(
    @Option(doc = RATE, orElse = "1/16") Span rate,
    @Option(doc = "The order. `chord` repeats all the keys together.", orElse = "up") Order order,
    @Option(doc = "How many octaves it covers.", orElse = "1", min = 1, max = 8) int octaves,
    @Option(doc = GATE, orElse = "0.5", min = 0.01, max = 1) double gate,
    @Option(doc = SWING, orElse = "0", min = 0, max = 0.9) double swing,
    @Option(
            doc = "Whether it plays on after the keys are up, until the next chord.",
            orElse = "false")
        boolean latch,
    @Option(doc = "Whether it keeps to the grid, or starts with the first key.", orElse = "true")
        boolean sync,
    @Option(doc = "A first key this soon after a grid point still plays that step.", orElse = "0ms")
        Span late)
    implements Step, Pulse.Feel {

  /** The order of the notes. Those that turn do not repeat the note at which they do. */
  public enum Order {
    UP,
    DOWN,
    UP_DOWN,
    DOWN_UP,
    PLAYED,
    RANDOM,
    CHORD
  }

  public Arpeggiator {
    Limits.rate("rate", rate);
  }

  /** A rate such as "1/16". */
  public static Arpeggiator of(String rate, Order order, int octaves) {
    return new Arpeggiator(Span.parse(rate), order, octaves, 0.5, 0, false, true, Span.ZERO);
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    Observable<Event> keys =
        latch ? new Latch(Latch.Mode.HOLD, List.of(), Per.ROUTE).apply(events, context) : events;
    return Player.playing(keys, () -> new Arpeggio(this, context));
  }
}
