package io.tactus.step.control;

import static java.util.Objects.requireNonNullElse;

import io.tactus.component.Context;
import io.tactus.component.EndlessSource;
import io.tactus.component.Host;
import io.tactus.event.Control;
import io.tactus.event.Event;
import io.tactus.event.Note;
import io.tactus.event.Scale;
import io.tactus.event.internal.Amounts;
import io.tactus.event.internal.Sounding;
import io.tactus.pattern.Pattern;
import io.tactus.pattern.Range;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.step.internal.Pace;
import io.tactus.time.Span;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Random values on a grid. It is {@code random} in a file. */
@Component(
    name = "random",
    doc =
        "Sends a random value on each point of a grid, the same in every run with the same `seed`."
            + " If `to` lists several controls or notes, it draws one each time. A note lasts until"
            + " the next.")
public record RandomSource(
    @Option(doc = "The controls or notes to draw from.") Pattern to,
    @Option(doc = "The grid.", orElse = "1/4") Span every,
    @Option(doc = "The values or velocities to draw from. Without it: all.") @Nullable Range range,
    @Option(
            doc =
                "The largest move from the last value, as a share of the range. Below 1 it"
                    + " wanders.",
            orElse = "1",
            min = 0,
            max = 1)
        double wander)
    implements EndlessSource {

  public RandomSource {
    Destinations.check(to, range, true);
    Pace.check("every", every);
  }

  @Override
  public Generator load(Host host) {
    return context ->
        Destinations.onGrid(
            context, () -> context.options(this).every, out -> new Dice(context, out)::roll);
  }

  private final class Dice {
    private final Context context;
    private final Consumer<Event> out;
    private @Nullable Pattern drawnFrom;
    private List<Control> controls = List.of();
    private double[] heights = {};
    private @Nullable Event sounding;

    Dice(Context context, Consumer<Event> out) {
      this.context = context;
      this.out = out;
    }

    void roll() {
      if (sounding != null) {
        out.accept(Sounding.releaseOf(sounding, context.now()));
      }
      Pattern listed = context.options(RandomSource.this).to;
      if (!listed.equals(drawnFrom)) {
        drawnFrom = listed;
        controls = Destinations.of(listed);
        heights = new double[controls.size()];
        Arrays.fill(heights, 0.5);
      }
      int which = context.random().nextInt(heights.length);
      double most = context.options(RandomSource.this).wander;
      Range reach =
          new Range(Math.max(0, heights[which] - most), Math.min(1, heights[which] + most));
      heights[which] = reach.at(context.random().nextDouble());
      Event value = evenly(controls.get(which), heights[which]).at(context.now());
      sounding = value instanceof Note ? value : null;
      out.accept(value);
    }

    /** Rounding alone would draw the two ends half as often as the values between. */
    private Control evenly(Control control, double height) {
      Scale scale = control.scale();
      Range values =
          requireNonNullElse(
              context.options(RandomSource.this).range, new Range(scale.min(), scale.max()));
      double half = scale.isWhole() ? Math.copySign(0.5, values.to() - values.from()) : 0;
      return Amounts.with(
          control, values.clamp(new Range(values.from() - half, values.to() + half).at(height)));
    }
  }
}
