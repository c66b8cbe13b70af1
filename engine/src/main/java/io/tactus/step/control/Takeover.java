package io.tactus.step.control;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Control;
import io.tactus.event.Event;
import io.tactus.event.PitchBend;
import io.tactus.event.internal.Amounts;
import io.tactus.pattern.Pattern;
import io.tactus.pattern.Range;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps a knob from making its parameter jump. */
@Component(
    name = "takeover",
    doc =
        "Soft takeover. When something else has [set a control](#what-was-last-sent), its knob is"
            + " silent until it reaches or crosses that value. Put it after the `map` that says"
            + " which control the knob moves.")
public record Takeover(
    @Option(doc = Choice.KNOBS) List<Pattern> only,
    @Option(
            doc =
                "With `scale`, the value moves with the knob at once, faster or slower, until the"
                    + " two meet.",
            orElse = "pickup")
        Mode mode,
    @Option(
            doc = "How near counts as reached, as a share of the full range.",
            orElse = "0.01",
            min = 0,
            max = 1)
        double within,
    @Option(doc = "The value to assume before any is sent. Without it, the first move passes.")
        @Nullable Double start,
    @Option(doc = Rivals.SINK) @Nullable String sink)
    implements Step, ReadsSink {

  /** What a knob does until it has taken over. */
  public enum Mode {
    PICKUP,
    SCALE
  }

  public Takeover {
    only = Choice.checked("only", only, Choice.Kind.KNOB);
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    return Trackers.apply(
        this,
        events,
        context,
        new Choice(only, Choice.Kind.KNOB),
        first -> new Knob(new Rivals(context, sink)));
  }

  private final class Knob extends Tracker {
    private final Rivals rivals;

    /** The parameter's value and the knob's position; NaN while unknown. */
    private double value = Double.NaN;

    private double position = Double.NaN;

    Knob(Rivals rivals) {
      this.rivals = rivals;
    }

    @Override
    void accept(Event event) {
      Takeover options = context().options(Takeover.this);
      Control knob = (Control) event;
      Range full = new Range(knob.scale().min(), knob.scale().max());
      Control news = rivals.news(knob);
      if (news != null) {
        value = Amounts.of(news);
      } else if (Double.isNaN(value) && options.start != null) {
        value = full.clamp(options.start);
      }
      double before = position;
      position = Amounts.of(knob);
      double near = options.within * (full.to() - full.from());
      boolean reached =
          Double.isNaN(value)
              || Math.abs(position - value) <= near
              || Math.abs(before - value) <= near
              || (before - value) * (position - value) < 0;
      // A wheel or pedal must always get back to rest.
      if (reached || knob instanceof PitchBend || knob.isRelease()) {
        value = position;
        send(rivals.sign(knob));
      } else if (mode == Mode.SCALE && !Double.isNaN(before) && before != position) {
        double end = position > before ? full.to() : full.from();
        double was = Amounts.of(Amounts.with(knob, value));
        value = full.clamp(value + (end - value) * new Range(before, end).fractionOf(position));
        Control moved = Amounts.with(knob, value);
        if (Amounts.of(moved) != was) {
          send(rivals.sign(moved));
        }
      }
    }

    /** The knob may be moved while nothing listens. */
    @Override
    void reset() {
      position = Double.NaN;
    }
  }
}
