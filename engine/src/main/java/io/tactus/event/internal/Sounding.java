package io.tactus.event.internal;

import io.tactus.event.Button;
import io.tactus.event.Control;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.Level;
import io.tactus.event.Note;
import io.tactus.event.Origin;
import io.tactus.event.PitchBend;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * The notes, buttons, pedals and bends that a stream has left engaged. MIDI 1.0 asks for a note-off
 * for every note-on, so a key that is pressed twice is released twice.
 */
public final class Sounding {
  /** The notes, for as long as nothing unusual has moved them to {@link #keys}. */
  private final KeyTable usual = new KeyTable();

  private final Holds<Event> keys;
  private final Holds<Event> pedalsAndBends;

  /** As a synthesizer sees it, which cannot tell sources apart. */
  public Sounding() {
    this(Holds::merged);
  }

  private Sounding(Supplier<Holds<Event>> holds) {
    keys = holds.get();
    pedalsAndBends = holds.get();
  }

  /** One in which the same key on two sources is two keys. */
  public static Sounding perSource() {
    return new Sounding(Holds::perSource);
  }

  /** Whether each press of this control is an event of its own, with a release of its own. */
  public static boolean isKey(Event event) {
    return event instanceof Note || event instanceof Button;
  }

  /** Whether an event leaves something that must be undone: a press, or a bend off its centre. */
  public static boolean engages(Event event) {
    return event.isPress() || (event instanceof PitchBend bend && bend.value() != 0);
  }

  /** The event that undoes one that {@link #engages}. */
  public static Control releaseOf(Event engaged, long time) {
    Origin origin = engaged.origin();
    if (engaged instanceof Note note) {
      return new Note(time, origin, note.channel(), note.number(), Note.Action.OFF, Level.CENTRE);
    } else if (engaged instanceof Button button) {
      return new Button(time, origin, button.name(), false);
    } else if (engaged instanceof PitchBend bend) {
      return new PitchBend(time, origin, bend.channel(), Level.CENTRE);
    }
    return new ControlChange(time, origin, engaged.channel(), engaged.number(), 0);
  }

  /** Takes note of an event. Returns whether it ended something that was engaged. */
  public boolean update(Event event) {
    if (event instanceof Note note && keys.isEmpty()) {
      boolean press = note.isPress();
      if (press ? usual.put(note, 0) : usual.take(note) != KeyTable.ABSENT) {
        return !press;
      }
    }
    return !(event instanceof ControlChange change && !change.isPedal()) && updateSlowly(event);
  }

  private boolean updateSlowly(Event event) {
    if (!engages(event)) {
      return (event.isRelease() || event instanceof PitchBend)
          && holdsOf(event).take(event) != null;
    }
    Holds<Event> held = holdsOf(event);
    if (isKey(event) || held.peek(event) == null) {
      held.add(event, event);
    }
    return false;
  }

  private Holds<Event> holdsOf(Event event) {
    return isKey(event) ? allKeys() : pedalsAndBends;
  }

  private Holds<Event> allKeys() {
    usual.moveTo(press -> keys.add(press, press));
    return keys;
  }

  /** Whether the control that an event is about is engaged. */
  public boolean holds(Event like) {
    return holdsOf(like).peek(like) != null;
  }

  public boolean any(Predicate<Event> test) {
    return allKeys().any(test) || pedalsAndBends.any(test);
  }

  /**
   * Forgets and returns what is engaged and passes a test: keys, then pedals, then bends, each
   * oldest first.
   */
  public List<Event> drain(Predicate<Event> test) {
    List<Event> engaged = new ArrayList<>(allKeys().takeAll(test));
    engaged.addAll(pedalsAndBends.takeAll(test.and(Event::isPress)));
    engaged.addAll(pedalsAndBends.takeAll(test));
    return engaged;
  }

  /** Forgets and returns all that is engaged. */
  public List<Event> drain() {
    return drain(engaged -> true);
  }

  /** Releases everything, in the order of {@link #drain(Predicate)}. */
  public void releaseAll(long time, Consumer<Event> out) {
    drain().forEach(engaged -> out.accept(releaseOf(engaged, time)));
  }
}
