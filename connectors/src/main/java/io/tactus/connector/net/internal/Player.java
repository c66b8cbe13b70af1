package io.tactus.connector.net.internal;

import io.tactus.event.Button;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.event.Note;
import io.tactus.event.Origin;
import io.tactus.event.Packet;
import io.tactus.event.PitchBend;
import io.tactus.event.PortState;
import io.tactus.event.Sysex;
import io.tactus.event.internal.Sounding;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One peer of a source. It keeps the peer within its limits, and knows what it holds, so that its
 * leaving releases its own notes and nobody else's.
 */
public final class Player {
  private static final int LONGEST_NAME = 1024;

  /** Buttons have names of the peer's choosing, so there is no natural end to them. */
  private static final int MOST_BUTTONS = 256;

  private final Inlet inlet;
  private final Origin origin;
  private final RateLimit rate;
  private final JitterBuffer buffer;
  private final Sounding held = new Sounding();
  private int buttons;
  private long lastDue = Long.MIN_VALUE;

  Player(Inlet inlet, Origin origin) {
    this.inlet = inlet;
    this.origin = origin;
    rate = new RateLimit(inlet.rules.rate());
    buffer = new JitterBuffer(inlet.rules.jitter());
  }

  public Inlet inlet() {
    return inlet;
  }

  /** Takes an event that has no stamp. It never overtakes one in the jitter buffer. */
  public void play(Event event) {
    long now = System.nanoTime();
    admit(event, now, now + inlet.rules.jitter());
  }

  /** Takes an event that is to happen in so many nanoseconds, and in its turn. */
  public void playAfter(long nanos, Event event) {
    long now = System.nanoTime();
    admit(event, now, now + nanos);
  }

  /** Takes an event with its time on the sender's clock, in nanoseconds. */
  public void play(Event event, long sent) {
    long now = System.nanoTime();
    long due = inlet.rules.jitter() == 0 ? now : buffer.due(sent, now);
    if (due < now) {
      inlet.host.count("events too late for the jitter buffer", 1);
    }
    admit(event, now, due);
  }

  /** Takes an event of so many bytes that holds nothing, to happen at a {@link System#nanoTime}. */
  public void playAt(long due, Event event, int bytes) {
    long now = System.nanoTime();
    if (due > now && inlet.agenda.isHalfFull()) {
      // The other half is kept for what is due now.
      inlet.host.count("events dropped because too many wait for their times", 1);
    } else if (isWelcome(event) && isWithinLimits(event, now)) {
      inlet.agenda.at(due, bytes, () -> inlet.emit(event.with(0, origin)));
    }
  }

  /** Releases what this peer holds, after all that it sent. It may go on playing afterwards. */
  public void leave() {
    inTurn(System.nanoTime(), () -> held.releaseAll(0, this::release));
  }

  private void admit(Event raw, long now, long due) {
    if (raw instanceof PortState state) {
      if (state.isLoss()) {
        leave();
      }
    } else if (isWelcome(raw)) {
      Event event = raw.with(0, origin.withGroup(raw.origin().group()));
      if (isWithinLimits(event, now)) {
        inTurn(due, () -> deliver(event));
      } else if (!Sounding.engages(event) && (event.isRelease() || event instanceof PitchBend)) {
        inTurn(due, () -> deliverIfHeld(event));
      } else if (event instanceof ControlChange change && change.endsAllNotes()) {
        inTurn(due, () -> takeNotes(change.channel()).forEach(this::emitRelease));
      }
    }
  }

  private void inTurn(long due, Runnable task) {
    lastDue = Math.max(lastDue, due);
    inlet.queue(lastDue, task);
  }

  private boolean isWelcome(Event event) {
    String refusal = null;
    if (isSysex(event) && !inlet.rules.sysex()) {
      refusal = "sysex from the network dropped; \"sysex\": true lets it pass";
    } else if (event.type() == EventType.COMMAND || event.type() == EventType.META) {
      refusal = "commands and file events from the network ignored";
    } else if (!isFit(event.name())) {
      refusal =
          "events dropped whose names are unprintable or over " + LONGEST_NAME + " characters";
    }
    if (refusal != null) {
      inlet.host.count(refusal, 1);
    }
    return refusal == null;
  }

  /** Packets of types 3 and 5 are MIDI 2.0's sysex. */
  static boolean isSysex(Event event) {
    return event instanceof Sysex
        || (event instanceof Packet packet
            && (packet.messageType() == 3 || packet.messageType() == 5));
  }

  /** A capture must be able to hold the name, and a terminal to show it. */
  private static boolean isFit(@Nullable String name) {
    return name == null
        || (name.length() <= LONGEST_NAME
            && name.codePoints()
                .noneMatch(
                    c ->
                        Character.isISOControl(c)
                            || c == 0xFEFF
                            || c == 0xFFFD
                            || Character.getType(c) == Character.SURROGATE));
  }

  private boolean isWithinLimits(Event event, long now) {
    boolean within = rate.allows(now) && !inlet.agenda.isFull();
    if (!within && !event.isRelease()) {
      inlet.host.count("events dropped from a peer that sends too many; see \"rate\"", 1);
    }
    return within;
  }

  private void deliver(Event event) {
    if (event instanceof ControlChange change && change.endsAllNotes()) {
      endNotes(change);
    } else if (event instanceof Button && event.isPress() && buttons >= MOST_BUTTONS) {
      inlet.host.count("presses dropped from a peer that holds " + MOST_BUTTONS + " buttons", 1);
    } else if (held.update(event)) {
      release(event);
    } else if (!Sounding.isKey(event)) {
      inlet.emit(event);
    } else if (event.isPress()) {
      buttons += event instanceof Button ? 1 : 0;
      inlet.keys.update(event);
      inlet.emit(event);
    } else if (origin.track() == 0 || !inlet.keys.holds(event)) {
      inlet.emit(event);
    } else {
      inlet.host.count("releases of another player's keys ignored", 1);
    }
  }

  private void deliverIfHeld(Event event) {
    if (held.update(event)) {
      release(event);
    }
  }

  private void release(Event event) {
    if (Sounding.isKey(event)) {
      buttons -= event instanceof Button ? 1 : 0;
      inlet.keys.update(event);
    }
    inlet.emit(event);
  }

  /** All Notes Off becomes this player's own note-offs while others play on the channel. */
  private void endNotes(ControlChange change) {
    List<Event> own = takeNotes(change.channel());
    if (origin.track() != 0 && inlet.keys.any(key -> key.channel() == change.channel())) {
      own.forEach(this::emitRelease);
    } else {
      inlet.emit(change);
    }
  }

  private List<Event> takeNotes(int channel) {
    List<Event> notes =
        held.drain(engaged -> engaged instanceof Note && engaged.channel() == channel);
    notes.forEach(note -> inlet.keys.update(Sounding.releaseOf(note, 0)));
    return notes;
  }

  private void emitRelease(Event press) {
    inlet.emit(Sounding.releaseOf(press, 0));
  }
}
