package io.tactus.step.control;

import static java.util.Objects.requireNonNull;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.event.Button;
import io.tactus.event.Control;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.event.NoteNames;
import io.tactus.event.internal.Amounts;
import io.tactus.pattern.Pattern;
import io.tactus.pattern.Range;
import io.tactus.spec.OptionException;
import io.tactus.step.internal.Conversion;
import io.tactus.step.internal.Target;
import io.tactus.step.internal.TargetRules;
import io.tactus.time.Span;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The controls that the {@code to} of a source lists, and the grid on which it moves them. */
final class Destinations {
  private static final int MOST = 2048;

  private Destinations() {}

  static void check(Pattern to, @Nullable Range range, boolean notes) {
    if (to.type().size() != 1) {
      throw new OptionException(
          "to", "it must say what to send; give one \"type\", such as \"cc\"");
    }
    long count =
        Math.max(1, Target.count(to.channel()))
            * Math.max(Target.count(to.number()), to.name().size());
    if (count > MOST) {
      throw new OptionException("to", "it lists " + count + " controls; use at most " + MOST);
    }

    Pattern first = singles(to).get(0);
    if (notes && to.type().contains(EventType.NOTE)) {
      TargetRules.check(Pattern.of(EventType.BUTTON), first, range);
      if (!to.value().isEmpty()) {
        throw new OptionException("to.value", "velocities are drawn from \"range\"; use that");
      }
    } else {
      TargetRules.checkControl(Pattern.of(EventType.BUTTON), first, range);
    }
  }

  /** The events of a task that runs on each point of a grid. Its maker is given the way out. */
  static Observable<Event> onGrid(
      Context context, Supplier<Span> grid, Function<Consumer<Event>, Runnable> maker) {
    return Observable.create(
        out -> {
          Runnable task = maker.apply(out::onNext);
          out.setDisposable(context.onGrid(grid, point -> task.run()));
        });
  }

  /** Each control, with any value. */
  static List<Control> of(Pattern to) {
    Event button = Button.of("", true);
    return singles(to).stream()
        .map(
            one ->
                to.type().contains(EventType.NOTE)
                    ? (Control)
                        requireNonNull(new Conversion(Pattern.ANY, one).press(button, NoteNames.C4))
                    : new Target(Pattern.ANY, one).control(button))
        .toList();
  }

  /** A control at a share of a range, or of all its values. */
  static Control at(Control control, @Nullable Range range, double height) {
    return Amounts.with(
        control,
        (range == null ? new Range(control.scale().min(), control.scale().max()) : range)
            .at(height));
  }

  private static List<Pattern> singles(Pattern to) {
    Stream<Pattern> onEachChannel =
        to.channel().isEmpty()
            ? Stream.of(to)
            : Target.expand(to.channel()).stream().map(channel -> to.channel(channel));
    return onEachChannel
        .flatMap(
            one ->
                !to.number().isEmpty()
                    ? Target.expand(to.number()).stream().map(number -> one.number(number))
                    : !to.name().isEmpty()
                        ? to.name().stream().map(name -> one.name(name))
                        : Stream.of(one))
        .toList();
  }
}
