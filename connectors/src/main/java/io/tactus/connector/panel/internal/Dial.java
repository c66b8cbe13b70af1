package io.tactus.connector.panel.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tactus.event.Button;
import io.tactus.event.Control;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.event.NoteNames;
import io.tactus.event.ProgramChange;
import io.tactus.event.Sysex;
import io.tactus.event.internal.Amounts;
import io.tactus.event.internal.Sounding;
import io.tactus.pattern.Curve;
import io.tactus.pattern.Pattern;
import io.tactus.pattern.Range;
import io.tactus.pattern.SysexShape;
import io.tactus.step.internal.Conversion;
import io.tactus.text.internal.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of a panel with everything worked out. A button or toggle is off at {@code min} and on at
 * {@code max}. Labels and names are the file's own text, and may hold anything.
 *
 * @param to what it sends, with its channel and with no value; it is unused in a heading
 * @param fixed the one value that a button or toggle sends, if it has only one
 * @param send whether {@code initial} is sent at the start
 */
public record Dial(
    PanelControl.Kind kind,
    String label,
    Pattern to,
    @Nullable Range fixed,
    double min,
    double max,
    double step,
    double initial,
    List<String> names,
    boolean send) {

  static Dial of(PanelControl control, int channel) {
    Pattern given = control.to();
    PanelControl.Kind kind = control.kind();
    if (given == null) {
      return new Dial(
          kind,
          requireNonNullElse(control.label(), ""),
          Pattern.ANY,
          null,
          0,
          0,
          1,
          0,
          List.of(),
          false);
    }
    SysexShape shape = given.bytes();
    boolean channelled = shape == null ? given.type().get(0).hasChannel() : shape.hasChannel();
    Pattern to =
        new Pattern(
            given.type(),
            channelled && given.channel().isEmpty() ? List.of(Range.of(channel)) : given.channel(),
            given.number(),
            given.name(),
            List.of(),
            shape,
            given.text());
    Range range = ControlRules.range(kind, given, control.range(), control.names());
    double span = range.to() - range.from();
    boolean fractional =
        to.type().contains(EventType.OSC)
            || to.type().contains(EventType.AXIS)
            || (!ControlRules.isWhole(to) && span <= 2);
    double step =
        kind.isSwitch()
            ? span
            : !control.names().isEmpty()
                ? span / (control.names().size() - 1)
                : requireNonNullElse(control.step(), fractional ? span / 100 : 1);
    return new Dial(
        kind,
        requireNonNullElse(control.label(), address(to)),
        to,
        given.value().isEmpty() ? null : given.value().get(0),
        range.from(),
        range.to(),
        step,
        requireNonNullElse(control.initial(), kind.isSwitch() ? range.from() : range.clamp(0)),
        control.names(),
        control.send());
  }

  public boolean isHeading() {
    return kind == PanelControl.Kind.HEADING;
  }

  /** What it sends, in short: "cc 74", "program", "/fader/1". */
  public String address() {
    return isHeading() ? "" : address(to);
  }

  private static String address(Pattern to) {
    String type = to.type().get(0).toString();
    return !to.name().isEmpty()
        ? to.name().get(0)
        : to.number().isEmpty() ? type : type + " " + to.number().get(0);
  }

  /** The value that it can have which is nearest to a number. */
  public double nearest(double value) {
    if (kind.isSwitch()) {
      return Math.abs(value - max) < Math.abs(value - min) ? max : min;
    }
    double within = Math.max(min, Math.min(max, value));
    return !isHeading() && ControlRules.isWhole(to)
        ? (double) Math.round(within)
        : Amounts.tidy(within);
  }

  /** The value that lies some steps from another. */
  public double stepped(double value, int steps) {
    return nearest(names.isEmpty() ? value + steps * step : min + (place(value) + steps) * step);
  }

  /** Half way, rounded down where values are whole. */
  public double centre() {
    double middle = (min + max) / 2;
    return nearest(
        min < 0 && min + max == -1 ? 0 : ControlRules.isWhole(to) ? Math.floor(middle) : middle);
  }

  /** A value as users read it: its name, "on" or "off", or the number. */
  public String text(double value) {
    if (!names.isEmpty()) {
      return names.get(place(value));
    }
    return !kind.isSwitch() ? Words.number(value) : value == min ? "off" : "on";
  }

  /** Reads a number or a name, in any letter case. Refuses one that this does not have. */
  public double parse(String text) {
    List<String> words = names.isEmpty() && kind.isSwitch() ? List.of("off", "on") : names;
    int place = words.stream().map(Words::lower).toList().indexOf(Words.lower(text));
    if (place >= 0) {
      return nearest(min + place * step);
    }
    if (isInRange(text)) {
      return nearest(Double.parseDouble(text));
    }
    throw new IllegalArgumentException(
        Words.quote(text)
            + " is not a value of "
            + Words.quote(label)
            + "; "
            + (words.isEmpty() ? "use " + new Range(min, max) : Words.suggest(text, words)));
  }

  /** Reads a saved value. That is a number, even if one of the names looks the same. */
  public double parseSaved(String text) {
    return isInRange(text) ? nearest(Double.parseDouble(text)) : parse(text);
  }

  private boolean isInRange(String text) {
    return text.strip().matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)")
        && new Range(min, max).contains(Double.parseDouble(text));
  }

  private int place(double value) {
    return (int) Math.max(0, Math.min(names.size() - 1, Math.round((value - min) / step)));
  }

  boolean carriesValue() {
    return !isHeading() && fixed == null && ControlRules.carriesValue(to);
  }

  /** The message for a value. Only a key's release is not made here. */
  @Nullable Event message(double value, boolean off, NoteNames noteNames) {
    return off && !carriesValue()
        ? null
        : new Conversion(
                Pattern.ANY, to, null, requireNonNullElse(fixed, Range.of(value)), Curve.LINEAR)
            .press(Button.of(label, true), noteNames);
  }

  /** The value that an event gives this as feedback; NaN if it is about something else. */
  double heard(Event event) {
    SysexShape shape = to.bytes();
    boolean chooses = to.type().contains(EventType.PROGRAM) && !to.number().isEmpty();
    if (chooses
        && event instanceof ProgramChange
        && to.channel().get(0).contains(event.channel())) {
      return to.matches(event) ? max : min;
    } else if (isHeading() || !to.matches(event)) {
      return Double.NaN;
    } else if (Sounding.isKey(event)) {
      return event.isPress() ? max : min;
    } else if (shape != null && shape.valueBits() > 0 && event instanceof Sysex sysex) {
      return shown(requireNonNull(shape.read(sysex.bytes())).value());
    }
    return event instanceof Control control ? shown(control.amount()) : Double.NaN;
  }

  private double shown(double value) {
    return fixed == null ? nearest(value) : fixed.contains(value) ? max : min;
  }
}
