package io.tactus.step.internal;

import static java.util.Objects.requireNonNullElse;

import io.tactus.event.Control;
import io.tactus.event.ControllerNames;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.event.Turn;
import io.tactus.event.internal.Amounts;
import io.tactus.event.internal.OscAddresses;
import io.tactus.pattern.Pattern;
import io.tactus.pattern.Range;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which key, controller or button a {@code to} addresses for a given input. */
public final class Target {
  private final Pattern from;
  private final @Nullable EventType type;
  private final List<Integer> fromChannels;
  private final List<Integer> fromNumbers;
  private final List<Integer> channels;
  private final List<Integer> numbers;
  private final List<String> names;

  public Target(Pattern from, Pattern to) {
    this.from = from;
    type = to.type().isEmpty() ? null : to.type().get(0);
    fromChannels = expand(from.channel());
    fromNumbers = expand(from.number());
    channels = expand(to.channel());
    numbers = expand(to.number());
    names = to.name();
  }

  /** The control that an input is sent to, at rest; a controller if {@code to} has no type. */
  public Control control(Event input) {
    EventType kind = type == null ? EventType.CC : type;
    boolean numbered = kind.maxNumber() != Event.NONE && kind != EventType.PROGRAM;
    String name = kind.hasChannel() ? "" : name(input);
    Control lowest =
        Amounts.make(
            kind, input, channel(input), numbered ? number(kind, input) : Event.NONE, name, 0);
    return Amounts.with(lowest, 0);
  }

  EventType type(Event input) {
    return type == null ? input.type() : type;
  }

  int channel(Event input) {
    if (channels.isEmpty()) {
      return input.channel() == Event.NONE ? 1 : input.channel();
    }
    return channels.get(channels.size() == 1 ? 0 : fromChannels.indexOf(input.channel()));
  }

  /** Whether {@code to} says which number, so that it is not kept from the input. */
  boolean hasNumber() {
    return !numbers.isEmpty();
  }

  boolean hasName() {
    return !names.isEmpty();
  }

  int number(EventType kind, Event input) {
    if (!numbers.isEmpty()) {
      return paired(numbers, input);
    }
    int number = input.number();
    if (!names.isEmpty() && kind == EventType.RPN) {
      number = ControllerNames.registered().indexOf(paired(names, input));
    } else if (!names.isEmpty() && (kind == EventType.CC || kind == EventType.CC14)) {
      number = ControllerNames.number(paired(names, input));
    }
    if (number == Event.NONE) {
      throw new IllegalArgumentException(
          "an event of type " + input.type() + " has no number to keep; add \"number\" to \"to\"");
    }
    return number;
  }

  String name(Event input) {
    return names.isEmpty() ? requireNonNullElse(input.name(), "clock") : paired(names, input);
  }

  /** A turn keeps the address of its input, unless it is given a name or an address of its own. */
  Turn turn(Event input, int steps) {
    Turn kept = Turn.by(input, steps);
    int number =
        numbers.isEmpty() ? names.isEmpty() ? kept.number() : Event.NONE : paired(numbers, input);
    int channel =
        channels.isEmpty() && number == Event.NONE
            ? names.isEmpty() ? kept.channel() : Event.NONE
            : channel(input);
    return new Turn(
        input.time(),
        input.origin(),
        names.isEmpty() ? kept.name() : name(input),
        steps,
        channel,
        number);
  }

  private <T> T paired(List<T> targets, Event input) {
    if (targets.size() == 1) {
      return targets.get(0);
    }
    return targets.get(
        fromNumbers.isEmpty()
            ? OscAddresses.indexOf(from.name(), input)
            : fromNumbers.indexOf(input.number()));
  }

  /** How many numbers {@link #expand} gives. */
  public static long count(List<Range> ranges) {
    return ranges.stream().mapToLong(range -> (long) (range.to() - range.from()) + 1).sum();
  }

  /** Every whole number in some ranges, in order. */
  public static List<Integer> expand(List<Range> ranges) {
    return ranges.stream()
        .flatMap(range -> IntStream.rangeClosed((int) range.from(), (int) range.to()).boxed())
        .toList();
  }
}
