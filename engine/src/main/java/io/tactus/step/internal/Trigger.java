package io.tactus.step.internal;

import io.tactus.event.Control;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.event.Note;
import io.tactus.event.ProgramChange;
import io.tactus.event.Scale;
import io.tactus.event.internal.ControlId;
import io.tactus.event.internal.Recent;
import io.tactus.event.internal.Sounding;
import io.tactus.pattern.Curve;
import io.tactus.pattern.Pattern;
import io.tactus.pattern.Range;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tells which events work a switch, whatever kind of control the switch is. */
public final class Trigger {
  /** What an event does to its switch. */
  public enum Move {
    /** It is none of this step's business. */
    OTHER,
    /** It belongs to the switch, and changes nothing. */
    SAME,
    DOWN,
    UP,
    /** It is over as soon as it happens, as a program change is. */
    TAP
  }

  public static final String ON =
      "The controls that work it; the rest pass. Without it: any key, button, controller, stick,"
          + " program or OSC message.";

  private static final Set<EventType> UNASKED =
      EnumSet.of(
          EventType.NOTE,
          EventType.BUTTON,
          EventType.CC,
          EventType.CC14,
          EventType.AXIS,
          EventType.PROGRAM,
          EventType.OSC,
          EventType.TURN);
  private static final int MOST_DOWN = 4096;
  private static final int FIRST_MODE_MESSAGE = 120;

  private final Map<ControlId, Long> down = new Recent<>(MOST_DOWN);

  /** Whether an event comes from one of the controls, whatever its value. */
  public static boolean concerns(List<Pattern> on, Event event) {
    return on.isEmpty()
        ? UNASKED.contains(event.type()) && !isModeMessage(event)
        : on.stream()
            .anyMatch(
                pattern ->
                    pattern.matches(event)
                        && !(isModeMessage(event)
                            && pattern.number().isEmpty()
                            && pattern.name().isEmpty()));
  }

  public Move move(List<Pattern> on, Event event) {
    if (!event.type().isControl() || event instanceof ProgramChange) {
      return concerns(on, event) ? Move.TAP : Move.OTHER;
    }
    ControlId id = ControlId.of(event);
    boolean ours = concerns(on, event);
    boolean valued =
        on.stream().anyMatch(pattern -> !pattern.value().isEmpty() && pattern.matches(event));
    boolean key = Sounding.isKey(event);
    if (!ours || !(key ? event.isPress() : valued || isPastHalf((Control) event))) {
      return down.remove(id) != null ? Move.UP : ours ? Move.SAME : Move.OTHER;
    }
    // A switch that only ever sends one value is pressed again each time.
    Long level = ((Control) event).level();
    Long before = down.put(id, level);
    return before == null ? Move.DOWN : key || before.equals(level) ? Move.TAP : Move.SAME;
  }

  /** Forgets the switches of a source. Returns how many were down. */
  public int lose(String source) {
    int before = down.size();
    down.keySet().removeIf(id -> id.port().equals(source));
    return before - down.size();
  }

  /** Forgets the keys that an All Notes Off ends, and returns their releases. */
  List<Note> endNotes(ControlChange allNotesOff) {
    List<ControlId> keys =
        down.keySet().stream()
            .filter(
                id ->
                    id.type() == EventType.NOTE
                        && id.channel() == allNotesOff.channel()
                        && id.port().equals(allNotesOff.origin().port()))
            .toList();
    keys.forEach(down::remove);
    return keys.stream()
        .map(
            id ->
                Note.off(id.channel(), id.number()).with(allNotesOff.time(), allNotesOff.origin()))
        .toList();
  }

  /**
   * The place of a control in a range. A knob's middle is the range's middle, unless the range has
   * just a number for each of the knob's values.
   */
  public static double place(Control control, Range range, Curve curve) {
    if (control.isRelease() && Sounding.isKey(control)) {
      return range.at(curve.apply(0));
    }
    Scale scale = control.scale();
    double width = range.to() - range.from();
    if (scale.isWhole()
        && Math.abs(width) == scale.max() - scale.min()
        && curve.equals(Curve.LINEAR)) {
      return range.from() + Math.signum(width) * (control.amount() - scale.min());
    }
    return range.at(curve.apply(Scale.UNIT.amount(control.level())));
  }

  /** These come with any panic, so they count only where a pattern asks for them by number. */
  private static boolean isModeMessage(Event event) {
    return event.type() == EventType.CC && event.number() >= FIRST_MODE_MESSAGE;
  }

  private static boolean isPastHalf(Control control) {
    Scale scale = control.scale();
    return Math.abs(control.amount()) * 2 >= scale.max();
  }
}
