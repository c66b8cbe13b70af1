package io.tactus.step.control;

import io.tactus.component.Context;
import io.tactus.component.EndlessSource;
import io.tactus.component.Host;
import io.tactus.event.Control;
import io.tactus.event.Event;
import io.tactus.event.internal.Amounts;
import io.tactus.event.internal.Sounding;
import io.tactus.pattern.Pattern;
import io.tactus.pattern.Range;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.step.internal.Pace;
import io.tactus.time.Span;
import io.tactus.time.Transport;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A low-frequency oscillator. */
@Component(
    name = "lfo",
    doc =
        "Moves controls up and down for ever. A musical `period` keeps step with the song. A value"
            + " that has not changed is not sent again.")
public record Lfo(
    @Option(doc = "The controls to move, such as a `cc` and its number.") Pattern to,
    @Option(doc = "The length of a cycle.", orElse = "1bar") Span period,
    @Option(
            doc =
                "The wave. `sine` and `triangle` start in the middle, rising; `square` starts"
                    + " high.",
            orElse = "sine")
        Wave wave,
    @Option(doc = "The values to span, in the units of `to`. Without it: all.")
        @Nullable Range range,
    @Option(
            doc = "The share of that range to use, about its middle.",
            orElse = "1",
            min = 0,
            max = 1)
        double depth,
    @Option(
            doc = "Cycles in each `period`. A variable can change it with no jump.",
            orElse = "1",
            min = 0,
            max = 1000)
        double speed,
    @Option(doc = "How far into its cycle it starts.", orElse = "0", min = 0, max = 1) double phase,
    @Option(doc = "The time between values.", orElse = "20ms") Span every)
    implements EndlessSource {

  /** The shape of a cycle. */
  public enum Wave {
    SINE,
    TRIANGLE,
    RAMP_UP,
    RAMP_DOWN,
    SQUARE;

    /** The height at a share of the cycle, 0 to 1. StrictMath gives every machine the same. */
    double at(double turn) {
      return switch (this) {
        case SINE -> (1 + StrictMath.sin(2 * Math.PI * turn)) / 2;
        case TRIANGLE -> 1 - Math.abs(2 * ((turn + 0.25) % 1) - 1);
        case RAMP_UP -> turn;
        case RAMP_DOWN -> 1 - turn;
        case SQUARE -> turn < 0.5 ? 1 : 0;
      };
    }
  }

  public Lfo {
    Destinations.check(to, range, false);
    Pace.check("period", period);
    Pace.check("every", every);
  }

  @Override
  public Generator load(Host host) {
    return context ->
        Destinations.onGrid(
            context,
            () -> context.options(this).every,
            out -> new Oscillator(context, out)::advance);
  }

  private final class Oscillator {
    private final Context context;
    private final Consumer<Event> out;
    private final List<Control> controls = new ArrayList<>();

    private Lfo last;

    /** The cycles that keep the wave in its place when the period or speed changes. */
    private double shift;

    Oscillator(Context context, Consumer<Event> out) {
      this.context = context;
      this.out = out;
      last = context.options(Lfo.this);
    }

    void advance() {
      Lfo options = context.options(Lfo.this);
      boolean fresh = controls.isEmpty() || !options.to.equals(last.to);
      if (fresh) {
        controls.stream()
            .filter(Sounding::engages)
            .forEach(left -> out.accept(Sounding.releaseOf(left, context.now())));
        controls.clear();
        controls.addAll(Destinations.of(options.to));
      }
      double periods = periods(options.period);
      shift = (shift + (periods(last.period) * last.speed - periods * options.speed)) % 1;
      last = options;
      // A tick is rounded to a nanosecond, which must not leave it just short of an edge.
      double cycles = Math.rint((periods * options.speed + shift + options.phase) * 1e7) / 1e7;
      double height =
          0.5 + (Amounts.tidy(wave.at(cycles - Math.floor(cycles))) - 0.5) * options.depth;
      for (int i = 0; i < controls.size(); i++) {
        Control before = controls.get(i);
        Control next = Destinations.at(before, options.range, height);
        if (fresh || Amounts.of(next) != Amounts.of(before)) {
          controls.set(i, next);
          out.accept(next.at(context.now()));
        }
      }
    }

    private double periods(Span period) {
      long now = context.now();
      Transport transport = context.transport();
      return period.isMusical()
          ? transport.positionAt(now) / period.beats(transport.tempo(), transport.meterAt(now))
          : (double) now / (double) period.nanos(transport.tempo(), transport.meterAt(now));
    }
  }
}
