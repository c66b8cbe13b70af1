package io.tactus.step.internal;

import io.tactus.event.ControllerNames;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.event.Scale;
import io.tactus.pattern.Pattern;
import io.tactus.pattern.Range;
import io.tactus.pattern.SysexShape;
import io.tactus.spec.OptionException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Refuses a mapping that could not be carried out. */
public final class TargetRules {
  private static final int MOST_LISTED = 1 << 16;

  private TargetRules() {}

  /** For a step that makes any kind of event, as {@code map} does. */
  public static void check(Pattern from, Pattern to, @Nullable Range range) {
    checkLists(from, to, range);
    String text = to.text();
    if (text != null) {
      Templates.check(text);
    }
    for (EventType type : to.type().isEmpty() ? from.type() : to.type()) {
      boolean changes = !from.type().equals(List.of(type)) && !to.type().isEmpty();
      if (to.type().isEmpty() && from.type().size() == 1) {
        checkSuits(type, to);
      }
      if (changes) {
        checkNewType(type, from, to, range);
        checkAddress(type, from, to);
      }
      checkRange(type, to, range);
    }
    SysexShape shape = to.bytes();
    if (shape != null && shape.hasWildcard()) {
      throw new OptionException(
          "to.bytes", "?? does not say what to send; write a byte or a field");
    }
    if (shape != null && shape.hasNumber() && to.number().isEmpty() && !isNumbered(from)) {
      throw new OptionException("to", "the input has no number to keep; add \"number\"");
    }
  }

  /** For a step that works out the value of a controller, parameter, axis or program itself. */
  public static void checkControl(Pattern from, Pattern to, @Nullable Range range) {
    checkLists(from, to, range);
    EventType type = to.type().isEmpty() ? EventType.CC : to.type().get(0);
    if (!type.isControl() || type == EventType.NOTE || type == EventType.BUTTON) {
      throw new OptionException(
          "to.type", type + " has no range to move in; use \"cc\" or the like, and a map after it");
    }
    if (!to.value().isEmpty() || (type == EventType.PROGRAM && !to.number().isEmpty())) {
      throw new OptionException(
          to.value().isEmpty() ? "to.number" : "to.value",
          "the step works out the value; remove this");
    }
    checkSuits(type, to);
    checkAddress(type, from, to);
    checkRange(type, to, range);
  }

  private static void checkLists(Pattern from, Pattern to, @Nullable Range range) {
    if (to.type().size() > 1) {
      throw new OptionException("to.type", "a map makes one type; choose one, or use two routes");
    }
    if (to.value().size() > 1 || (range != null && !to.value().isEmpty())) {
      throw new OptionException("to.value", "give one value or one range, here or in \"range\"");
    }
    int keys = from.number().isEmpty() ? from.name().size() : listed("from.number", from.number());
    pairs("to.channel", listed("to.channel", to.channel()), listed("from.channel", from.channel()));
    pairs("to.number", listed("to.number", to.number()), keys);
    pairs("to.name", to.name().size(), keys);
  }

  private static int listed(String option, List<Range> ranges) {
    long count = Target.count(ranges);
    if (count > MOST_LISTED) {
      throw new OptionException(option, "it lists " + count + "; use at most " + MOST_LISTED);
    }
    return (int) count;
  }

  /** The type is not given, so the other fields must suit the one that it will be. */
  private static void checkSuits(EventType type, Pattern to) {
    try {
      var unused =
          new Pattern(
              List.of(type),
              to.channel(),
              to.number(),
              to.name(),
              to.value(),
              to.bytes(),
              to.text());
    } catch (OptionException e) {
      throw new OptionException("to." + e.option(), e.problem());
    }
  }

  private static void checkNewType(
      EventType type, Pattern from, Pattern to, @Nullable Range range) {
    if (type == EventType.SYSEX && to.bytes() == null) {
      throw new OptionException("to.type", "a map cannot make sysex out of nothing; add \"bytes\"");
    }
    if (type == EventType.STATE || type == EventType.PACKET) {
      throw new OptionException("to.type", "a map cannot make " + type + "; choose another type");
    }
    Range values = to.value().isEmpty() ? range : to.value().get(0);
    boolean fixed =
        (values != null && values.from() == values.to())
            || (type == EventType.PROGRAM && !to.number().isEmpty());
    boolean positioned =
        type.isControl() && !Set.of(EventType.NOTE, EventType.BUTTON, EventType.OSC).contains(type);
    if (from.type().equals(List.of(EventType.TURN)) && positioned && !fixed) {
      throw new OptionException(
          "to",
          "a turn has no position; add a \"value\", or use an \"absolute\" or \"encode\" step");
    }
  }

  private static void checkAddress(EventType type, Pattern from, Pattern to) {
    if (!to.number().isEmpty()
        || !to.name().isEmpty()
        || Set.of(EventType.PROGRAM, EventType.CLOCK, EventType.TURN).contains(type)) {
      return;
    }
    if (type.maxNumber() != Event.NONE && !isNumbered(from)) {
      throw new OptionException("to", "the input has no number to keep; add \"number\"");
    }
    if (type.maxNumber() == Event.NONE && type.hasName()) {
      throw new OptionException("to", "it does not say which " + type + "; add \"name\"");
    }
  }

  private static boolean isNumbered(Pattern from) {
    SysexShape shape = from.bytes();
    if (shape != null) {
      return shape.hasNumber();
    }
    // Only a turn that an encoder's controller made has a number, and one with a name may not.
    boolean named = !from.name().isEmpty() && from.number().isEmpty();
    return from.type().isEmpty()
        ? from.name().isEmpty() || ControllerNames.all().containsAll(from.name())
        : from.type().stream()
            .allMatch(kind -> kind.maxNumber() != Event.NONE && !(kind == EventType.TURN && named));
  }

  private static void checkRange(EventType type, Pattern to, @Nullable Range range) {
    if (range == null
        || Set.of(EventType.OSC, EventType.TURN, EventType.TEXT, EventType.COMMAND)
            .contains(type)) {
      return;
    }
    Scale scale = type.scale();
    SysexShape shape = to.bytes();
    int min = scale == null ? 0 : scale.min();
    int max = scale != null ? scale.max() : shape == null ? 0 : (1 << shape.valueBits()) - 1;
    if (max == 0
        || Math.min(range.from(), range.to()) < min
        || Math.max(range.from(), range.to()) > max) {
      String cure = max == 0 ? "remove it" : "use " + min + " to " + max;
      throw new OptionException("range", range + " is out of range for " + type + "; " + cure);
    }
  }

  private static void pairs(String option, int targets, int inputs) {
    if (targets > 1 && targets != inputs) {
      throw new OptionException(
          option,
          "it lists "
              + targets
              + " and \"from\" lists "
              + inputs
              + "; give one, or as many as \"from\"");
    }
  }
}
