package io.tactus.step.control;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Rule;
import io.tactus.component.RuleStep;
import io.tactus.event.Control;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.event.Scale;
import io.tactus.event.internal.Amounts;
import io.tactus.pattern.Curve;
import io.tactus.pattern.Pattern;
import io.tactus.pattern.Range;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import io.tactus.step.internal.Assembly;
import io.tactus.text.internal.Words;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Changes the values of a control, and nothing else about it. */
@Component(
    name = "shape",
    doc =
        "Changes values, in each control's own units and in the order of the options below. A stick"
            + " or wheel is shaped alike on both sides of its centre. Name `note` in `only` to"
            + " shape velocities, or `program` to shift programs.")
public record Shape(
    @Option(doc = Choice.KNOBS) List<Pattern> only,
    @Option(doc = "The values that count as the whole travel. Those beyond count as its ends.")
        @Nullable Range input,
    @Option(
            doc = "The share of the travel, from rest, that counts as rest.",
            orElse = "0",
            min = 0,
            max = 0.99)
        double deadzone,
    @Option(doc = "The shape of the response.", orElse = "linear") Curve curve,
    @Option(doc = "Whether to turn the travel round.", orElse = "false") boolean invert,
    @Option(doc = "The values to span. It may run downwards.") @Nullable Range range,
    @Option(
            doc =
                "In place of `range`: the values at evenly spaced points of the travel, joined by"
                    + " straight lines.")
        List<Double> table,
    @Option(doc = "The input at each point of `table`, rising, if they are not evenly spaced.")
        List<Double> at,
    @Option(
            doc =
                "Whether `table` jumps from value to value: in zones of one size, or at each point"
                    + " of `at`.",
            orElse = "false")
        boolean stepped,
    @Option(doc = "The factor.", orElse = "1", min = -16383, max = 16383) double multiply,
    @Option(doc = "The offset.", orElse = "0", min = -16383, max = 16383) double add,
    @Option(doc = "The values to stay within.") @Nullable Range limit)
    implements RuleStep {

  private static final int LONGEST_TABLE = 1 << 14;

  public Shape {
    only = Choice.checked("only", only, Choice.Kind.VALUE);
    table = List.copyOf(table);
    at = List.copyOf(at);
    if (!table.isEmpty() && range != null) {
      throw new OptionException("range", "\"table\" gives the values already; remove one");
    }
    if (table.size() > LONGEST_TABLE || (table.size() < 2 && (stepped || table.size() == 1))) {
      throw new OptionException(
          "table",
          "it has " + Words.plural(table.size(), "value") + "; give 2 to " + LONGEST_TABLE);
    }
    if (!at.isEmpty()
        && (at.size() != table.size() || !at.stream().distinct().sorted().toList().equals(at))) {
      throw new OptionException(
          "at",
          "it must give a rising input for each value of \"table\", which has " + table.size());
    }
    checkUnits("input", only, ends(input));
    checkUnits("range", only, ends(range));
    checkUnits("limit", only, ends(limit));
    checkUnits("table", only, table);
    checkUnits("at", only, at);
  }

  private static List<Double> ends(@Nullable Range range) {
    return range == null ? List.of() : List.of(range.from(), range.to());
  }

  /** Where the patterns give the types, a value that none of them has is a mistake. */
  private static void checkUnits(String option, List<Pattern> only, List<Double> values) {
    if (only.isEmpty()
        || only.stream()
            .anyMatch(
                pattern -> pattern.type().isEmpty() || pattern.type().contains(EventType.OSC))) {
      return;
    }
    List<Scale> scales =
        only.stream()
            .flatMap(pattern -> pattern.type().stream())
            .map(EventType::scale)
            .filter(Objects::nonNull)
            .toList();
    int min = scales.stream().mapToInt(Scale::min).min().orElse(0);
    int max = scales.stream().mapToInt(Scale::max).max().orElse(0);
    for (double value : values) {
      if (value < min || value > max) {
        throw new OptionException(
            option, Words.number(value) + " is out of range; use " + min + " to " + max);
      }
    }
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    return Assembly.around(only, events, context, whole -> RuleStep.super.apply(whole, context));
  }

  @Override
  public Rule rule(Context context) {
    Choice choice = new Choice(only, Choice.Kind.VALUE);
    return (event, out) -> out.accept(choice.test(event) ? shaped((Control) event) : event);
  }

  private Control shaped(Control control) {
    double value = Amounts.of(control);
    if (input != null || deadzone > 0 || curve.power() != 1 || invert) {
      value = travelled(control, value);
    }
    Scale scale = control.scale();
    if (!table.isEmpty()) {
      value = lookUp(at.isEmpty() ? share(scale, value) : value);
    } else if (range != null) {
      value = range.at(share(scale, value));
    }
    value = value * multiply + add;
    return Amounts.with(control, limit == null ? value : limit.clamp(value));
  }

  private double travelled(Control control, double value) {
    Scale scale = control.scale();
    double share = input == null ? share(scale, value) : input.fractionOf(value);
    double fromRest = scale.isCentred() ? 2 * share - 1 : share;
    double bent =
        Math.copySign(curve.apply(new Range(deadzone, 1).fractionOf(Math.abs(fromRest))), fromRest);
    double turned = !invert ? bent : scale.isCentred() ? -bent : 1 - bent;
    return turned < 0 ? -turned * scale.min() : turned * scale.max();
  }

  /**
   * The place of a value in its scale, 0 to 1. A centre is just half, though a bend reaches further
   * down than up.
   */
  private static double share(Scale scale, double value) {
    double fromRest =
        Math.max(
            -1, Math.min(1, value / (value < 0 && scale.isCentred() ? -scale.min() : scale.max())));
    return scale.isCentred() ? (fromRest + 1) / 2 : Math.max(0, fromRest);
  }

  private double lookUp(double place) {
    int last = table.size() - 1;
    if (at.isEmpty() && stepped) {
      return table.get(Math.min(last, (int) (place * table.size())));
    }
    int found =
        at.isEmpty() ? (int) (place * last) : Collections.binarySearch(at, Amounts.tidy(place));
    int index = found < 0 ? Math.max(0, -found - 2) : found;
    if (stepped || index == last) {
      return table.get(index);
    }
    double between =
        at.isEmpty()
            ? place * last - index
            : new Range(at.get(index), at.get(index + 1)).fractionOf(place);
    return new Range(table.get(index), table.get(index + 1)).at(between);
  }
}
