package io.tactus.step.note;

import static java.util.Objects.requireNonNull;

import io.tactus.component.Context;
import io.tactus.event.ChannelMessage;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.event.Level;
import io.tactus.event.Origin;
import io.tactus.event.PitchBend;
import io.tactus.event.PolyAftertouch;
import io.tactus.event.Scale;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An MPE step at work: which note is on which channel, and what each channel was last told. */
final class MpeZone extends Player<Mpe> {
  private static final Set<Integer> PARAMETER_PARTS = Set.of(6, 38, 96, 97, 98, 99, 100, 101);

  /** The expression on each incoming member channel, whether or not a note is on it yet. */
  private final Map<Lane, Expression> played = new HashMap<>();

  private final Map<Integer, Told> told = new TreeMap<>();

  /** Every channel, the one that was used longest ago first. */
  private final List<Integer> used = new ArrayList<>();

  private List<ControlChange> announced = List.of();
  private boolean configuring;

  /** With no member channels, the wheel is added to the bend of the newest note. */
  private double wheel;

  private record Lane(String port, int channel) {
    static Lane of(Event event) {
      return new Lane(event.origin().port(), event.channel());
    }
  }

  private record Told(Expression expression, Origin origin) {}

  MpeZone(Mpe step, Context context) {
    super(step, context);
  }

  @Override
  void pressed(Stroke stroke) {
    announce(stroke.press);
    int channel =
        Collections.min(
            options().members(),
            Comparator.<Integer, Boolean>comparing(
                    member -> sounding(stroke.press.withChannel(member)) != null)
                .thenComparing(member -> on(member).size())
                .thenComparing(used::indexOf));
    use(channel);
    tell(channel, expression(stroke), stroke.press.origin());
    play(stroke, stroke.press.withChannel(channel));
  }

  @Override
  void released(Stroke stroke) {
    for (Voice voice : List.copyOf(stroke.voices)) {
      stop(voice);
      use(voice.note().channel());
      refresh(voice.note().channel());
    }
  }

  @Override
  void touched(Voice voice, Event touch) {
    int channel = voice.note().channel();
    if (channel == options().master() || !(touch instanceof PolyAftertouch pressure)) {
      super.touched(voice, touch);
    } else if (voice.equals(newestOn(channel))) {
      tell(channel, toldOn(channel).with(pressure), pressure.origin());
    }
  }

  /** There is no telling which channel it was meant for. */
  @Override
  void stray(Event event) {}

  @Override
  boolean reaches(ControlChange allNotesOff, Stroke stroke) {
    boolean forZone =
        options().from() != Mpe.Input.KEYBOARD && !options().isMemberOfInput(allNotesOff.channel());
    return forZone || super.reaches(allNotesOff, stroke);
  }

  @Override
  void lost(String port) {
    played.keySet().removeIf(lane -> lane.port.equals(port));
    wheel = 0;
    for (int channel : List.copyOf(told.keySet())) {
      Told last = requireNonNull(told.get(channel));
      if (last.origin.port().equals(port)) {
        tell(channel, last.expression.bent(Level.CENTRE), last.origin);
        refresh(channel);
      }
    }
    // Another scene may set the synth up otherwise before this one is played again.
    announced = List.of();
  }

  @Override
  void other(Event event) {
    if (!(event instanceof ChannelMessage message)) {
      send(event);
    } else if (options().isMemberOfInput(message.channel()) && !isPedal(message)) {
      forNotes(message);
    } else if (!isConfiguration(message)) {
      forZone(message);
    }
  }

  private void forNotes(ChannelMessage message) {
    Lane lane = Lane.of(message);
    Stream<Integer> channels =
        voices(voice -> Lane.of(voice.stroke().press).equals(lane)).stream()
            .map(voice -> voice.note().channel())
            .distinct();
    if (Expression.isSetBy(message)) {
      played.put(lane, played.getOrDefault(lane, Expression.REST).with(message));
      channels.forEach(this::refresh);
    } else if (message instanceof ControlChange && !PARAMETER_PARTS.contains(message.number())) {
      channels.forEach(channel -> send(message.withChannel(channel)));
    }
  }

  private void forZone(ChannelMessage message) {
    announce(message);
    int master = options().master();
    if (message instanceof PitchBend bend && options().channels() == 0) {
      wheel = bend.value();
      Voice newest = newestOn(master);
      long level = expression(newest == null ? null : newest.stroke()).bend();
      tell(master, toldOn(master).bent(level), bend.origin());
    } else {
      send(message.withChannel(master));
    }
  }

  private static boolean isPedal(Event event) {
    return event.isPress() || event.isRelease();
  }

  /** The controller's own Configuration Message would undo the zone, so its value is left out. */
  private boolean isConfiguration(Event event) {
    int number = event.number();
    if (!(event instanceof ControlChange change)) {
      return event.type() == EventType.RPN && number == 6;
    } else if (number == 100) {
      configuring = change.value() == 6;
    } else if (number == 98 || number == 99 || (number == 101 && change.value() != 0)) {
      configuring = false;
    }
    return configuring && (number == 6 || number == 38);
  }

  /** A synth ends its notes when its zone changes, so this waits for silence. */
  private void announce(Event cause) {
    if (options().announce() && voices(voice -> true).isEmpty()) {
      List<ControlChange> changes = options().announcement();
      if (!changes.equals(announced)) {
        announced = changes;
        changes.forEach(change -> send(change.with(context.now(), cause.origin())));
      }
    }
  }

  /** What a channel should be told for a note, with its bend in the synth's range. */
  private Expression expression(@Nullable Stroke stroke) {
    Mpe options = options();
    Expression own =
        stroke == null
            ? Expression.REST
            : played.getOrDefault(Lane.of(stroke.press), Expression.REST);
    double added = options.channels() == 0 ? wheel * Mpe.MASTER_BEND : 0;
    if (added == 0 && options.fromBend() == options.bendRange()) {
      return own;
    }
    double bend = Scale.BEND.amount(own.bend()) * options.fromBend() + added;
    return own.bent(Scale.BEND.level(bend / options.bendRange()));
  }

  private void refresh(int channel) {
    Voice newest = newestOn(channel);
    if (newest != null) {
      tell(channel, expression(newest.stroke()), newest.note().origin());
    }
  }

  private void tell(int channel, Expression expression, Origin origin) {
    expression.sendChanges(toldOn(channel), channel, origin, this::send);
    told.put(channel, new Told(expression, origin));
  }

  private Expression toldOn(int channel) {
    Told last = told.get(channel);
    return last == null ? Expression.REST : last.expression;
  }

  private void use(Integer channel) {
    used.remove(channel);
    used.add(channel);
  }

  private List<Voice> on(int channel) {
    return voices(voice -> voice.note().channel() == channel);
  }

  private @Nullable Voice newestOn(int channel) {
    List<Voice> sharing = on(channel);
    return sharing.isEmpty() ? null : sharing.get(sharing.size() - 1);
  }
}
