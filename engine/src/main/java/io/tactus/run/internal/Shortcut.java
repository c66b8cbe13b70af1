package io.tactus.run.internal;

import static java.util.Objects.requireNonNullElseGet;

import io.tactus.component.Context;
import io.tactus.component.RuleStep;
import io.tactus.component.Step;
import io.tactus.event.Control;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.Level;
import io.tactus.event.Note;
import io.tactus.event.Packet;
import io.tactus.event.PolyAftertouch;
import io.tactus.event.PortState;
import io.tactus.event.internal.Holds;
import io.tactus.event.internal.KeyTable;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes the usual notes and controllers past a row of {@linkplain RuleStep#isPlain plain} steps, by
 * a table of what they made of each before. Any other event goes through the steps themselves,
 * which are first told, in silence, of the keys that are down. What comes out is the same either
 * way.
 */
final class Shortcut implements Consumer<Event> {
  private static final long[] LEVELS =
      IntStream.range(0, 128).mapToLong(value -> Level.widen(value, 7)).toArray();

  /** An outcome is a level, then KNOWN, the channel and the number; a dropped one has channel 0. */
  private static final int KNOWN = 1 << 15;

  private final PlainRules rules;
  private final Consumer<Event> steps;
  private final Consumer<Event> out;
  private final KeyTable down = new KeyTable();

  /** The presses that the steps know of. They are all older than those in {@link #down}. */
  private final Holds<Event> told = Holds.perSource();

  /** Outcomes by channel, then by note or controller, then by value. Rows are made on first use. */
  private final long[] @Nullable [] @Nullable [] outcomes = new long[16][][];

  private boolean silent;

  Shortcut(List<Step> plain, List<Context> contexts, Consumer<Event> out) {
    this.out = out;
    rules = new PlainRules(plain, contexts);
    steps = Row.linked(plain, contexts, this::leave);
  }

  @Override
  public void accept(Event event) {
    if (!take(event)) {
      if (concernsKeys(event)) {
        tellSteps(press -> {});
      }
      passThroughSteps(event);
    }
  }

  /** Takes an event past the steps, if it is a usual one. */
  boolean take(Event event) {
    if (event instanceof Note note) {
      return note.attribute() == 0
          && !isTold(note)
          && (note.isPress() ? press(note) : release(note));
    }
    return event instanceof ControlChange change && move(change);
  }

  /** Whether the steps must know of the keys that are down before they are given an event. */
  static boolean concernsKeys(Event event) {
    return event instanceof Note
        || event instanceof PolyAftertouch
        || event instanceof Packet
        || event instanceof PortState
        || (event instanceof ControlChange change && change.endsAllNotes());
  }

  /** Tells the steps, and a listener, of the keys that are down and that they do not know of. */
  void tellSteps(Consumer<Note> listener) {
    silent = true;
    down.moveTo(listener.andThen(this::passThroughSteps));
    silent = false;
  }

  void passThroughSteps(Event event) {
    if (event instanceof Note note) {
      var unused = note.isPress() ? told.add(note, note) : told.take(note);
    }
    steps.accept(event);
  }

  private boolean press(Note note) {
    long outcome = outcome(note, note.number(), note.level());
    if (outcome == 0 || !down.put(note, (int) outcome & 0xFFFF)) {
      return false;
    }
    int channel = channelOf(outcome);
    if (channel > 0) {
      out.accept(
          new Note(
              note.time(),
              note.origin(),
              channel,
              numberOf(outcome),
              Note.Action.ON,
              outcome >>> 16));
    }
    return true;
  }

  private boolean release(Note note) {
    int outcome = down.take(note);
    if (outcome == KeyTable.ABSENT) {
      return false;
    }
    if (channelOf(outcome) > 0) {
      out.accept(note.withKey(channelOf(outcome), numberOf(outcome)));
    }
    return true;
  }

  private boolean move(ControlChange change) {
    long outcome = change.isKnob() ? outcome(change, 128 + change.number(), change.level()) : 0;
    int channel = channelOf(outcome);
    if (channel > 0) {
      out.accept(
          new ControlChange(
              change.time(), change.origin(), channel, numberOf(outcome), outcome >>> 16));
    }
    return outcome != 0;
  }

  private boolean isTold(Note note) {
    return !told.isEmpty() && told.peek(note) != null;
  }

  /** What the steps make of an event; 0 for one whose value is finer than the table. */
  private long outcome(Event event, int control, long level) {
    int value = Level.narrow(level, 7);
    if (LEVELS[value] != level) {
      return 0;
    }
    long[] @Nullable [] channel = outcomes[event.channel() - 1];
    long[] row = channel == null ? null : channel[control];
    return row != null && row[value] != 0 ? row[value] : learn(event, control, value);
  }

  private long learn(Event event, int control, int value) {
    long outcome = KNOWN;
    if (rules.apply(event) instanceof Control made) {
      outcome |= made.level() << 16 | (long) made.channel() << 7 | made.number();
    }
    int channel = event.channel() - 1;
    long[] @Nullable [] rows = requireNonNullElseGet(outcomes[channel], () -> new long[256][]);
    long[] row = requireNonNullElseGet(rows[control], () -> new long[128]);
    outcomes[channel] = rows;
    rows[control] = row;
    row[value] = outcome;
    return outcome;
  }

  private void leave(Event event) {
    if (!silent) {
      out.accept(event);
    }
  }

  private static int channelOf(long outcome) {
    return ((int) outcome >> 7) & 31;
  }

  private static int numberOf(long outcome) {
    return (int) outcome & 127;
  }
}
