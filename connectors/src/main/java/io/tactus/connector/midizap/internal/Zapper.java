package io.tactus.connector.midizap.internal;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.connector.midizap.internal.Effects.Cause;
import io.tactus.connector.midizap.internal.Feeder.Hold;
import io.tactus.connector.midizap.internal.RuleHead.Mode;
import io.tactus.connector.midizap.internal.RuleTable.Entry;
import io.tactus.event.Axis;
import io.tactus.event.Button;
import io.tactus.event.ChannelMessage;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.Parameter;
import io.tactus.event.PortState;
import io.tactus.event.Sysex;
import io.tactus.event.SystemMessage;
import io.tactus.event.Text;
import io.tactus.event.Turn;
import io.tactus.event.internal.Holds;
import io.tactus.midi.internal.ShortMessages;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file of rules at work: it finds the rule for each input, and reads the input as that asks. */
public final class Zapper {
  private final Directives directives;
  private final Patch patch;
  private final Context context;
  private final Consumer<Event> out;
  private final FocusedRules rules;
  private final Effects effects;
  private final Map<String, Feeder> feeders = new HashMap<>();

  /** For each input port, how far data rules have followed each value. */
  private final int[][] followed = {Effects.atRest(), Effects.atRest()};

  private Zapper(RuleFile file, Patch patch, Context context, Consumer<Event> out) {
    this.directives = file.directives();
    this.patch = patch;
    this.context = context;
    this.out = out;
    rules = new FocusedRules(file.sections(), patch.midi());
    effects = new Effects(file.memories(), context::warn);
  }

  public static Observable<Event> apply(
      RuleFile file, Patch patch, Observable<Event> events, Context context) {
    return Observable.create(
        out -> {
          Zapper zapper = new Zapper(file, patch, context, out::onNext);
          out.setDisposable(events.subscribe(zapper::accept, out::tryOnError, out::onComplete));
        });
  }

  private void accept(Event event) {
    if (event instanceof Parameter parameter) {
      parameter.parts().forEach(this::accept);
    } else if (event instanceof ChannelMessage) {
      Feeder feeder = feederOf(event);
      midi(feeder, event);
      feeder.played();
    } else if (event instanceof Sysex || event instanceof SystemMessage) {
      Feeder feeder = feederOf(event);
      if (directives.passesSystem(feeder.port)) {
        feeder.passOn(event);
      }
    } else if (event instanceof Text text) {
      rules.hear(text);
    } else if (event instanceof PortState state) {
      if (state.isLoss()) {
        lose(feederOf(state));
        feeders.remove(state.origin().port());
      }
      out.accept(state);
    } else {
      shuttle(feederOf(event), event);
    }
  }

  private Feeder feederOf(Event event) {
    Feeder feeder = feeders.get(event.origin().port());
    if (feeder == null) {
      feeder = new Feeder(event.origin().port(), patch, context, out);
      feeders.put(event.origin().port(), feeder);
    }
    feeder.answer(event);
    return feeder;
  }

  private void midi(Feeder feeder, Event event) {
    int packed = ShortMessages.encode(event);
    int id = MessageKind.idOf(packed);
    MessageKind kind = MessageKind.of(id);
    if (kind == MessageKind.PROGRAM) {
      tap(feeder, id);
      return;
    }
    int value = kind.valueOf(packed);
    Mode mode = translate(feeder, id, value, event.isPress());
    // After the rule, or one that answers its own input with "!" would count the value twice.
    if (directives.hasFeedback() && mode != Mode.ENCODER) {
      effects.learn(1 - feeder.port, id, value);
    }
    if (mode == null && event instanceof ControlChange change && change.endsAllNotes()) {
      endNotes(feeder, change.channel() - 1);
    }
  }

  private void shuttle(Feeder feeder, Event event) {
    if (event instanceof Button button) {
      Integer id = ShuttleControls.button(button.name());
      if (id != null) {
        translate(feeder, id, button.pressed() ? 1 : 0, button.pressed());
      }
    } else if (event instanceof Turn turn && turn.name().equals("jog")) {
      turn(feeder, ShuttleControls.JOG, turn.steps());
    } else if (event instanceof Axis axis && axis.name().equals("shuttle")) {
      int position = (int) Math.round(axis.value() * ShuttleControls.RING_END);
      if (position != feeder.ring) {
        turn(feeder, ShuttleControls.RING, position - feeder.ring);
        feeder.ring = position;
        tap(feeder, ShuttleControls.position(position));
      }
    }
  }

  /** An input that has no release of its own is released at once. */
  private void tap(Feeder feeder, int id) {
    RuleTable table = rules.at(feeder.port);
    int layer = effects.layer();
    Entry entry = table.get(layer, id);
    Cause cause = new Cause(feeder, table, id, layer);
    if (entry == null) {
      passOn(cause, 0);
      return;
    }
    effects.key(cause, entry.only(), true);
    effects.key(cause, entry.only(), false);
  }

  private void passOn(Cause cause, int value) {
    int port = cause.feeder.port;
    if (directives.passes(port) && MessageKind.of(cause.id) != MessageKind.SHUTTLE) {
      cause.feeder.sendFor(cause, port, cause.id, value);
    }
  }

  private void turn(Feeder feeder, int id, int steps) {
    RuleTable table = rules.at(feeder.port);
    Entry entry = table.get(effects.layer(), id);
    if (entry != null) {
      fire(new Cause(feeder, table, id, effects.layer()), entry, steps);
    }
  }

  /** Returns the mode of the rule that the input met, or null if there is none. */
  private @Nullable Mode translate(Feeder feeder, int id, int value, boolean isPress) {
    MessageKind kind = MessageKind.of(id);
    Hold hold = feeder.holds.isEmpty() ? null : feeder.holds.get(id);
    RuleTable table = hold == null ? rules.at(feeder.port) : hold.table();
    int layer = hold == null || patch.releaseInNewLayer() ? effects.layer() : hold.layer();
    Entry entry = table.get(layer, id);
    Mode mode = entry == null ? null : entry.mode();
    boolean isOn = value != kind.rest();
    // A pedal that passes through is a key too, but not a controller that a data rule reads.
    boolean isDown =
        (mode == Mode.KEY || kind == MessageKind.NOTE) ? isOn : (isPress && mode == null);
    int before = hold == null ? 0 : hold.presses();
    int presses =
        kind == MessageKind.NOTE
            ? Math.min(Holds.MOST_PER_CONTROL, before + (isDown ? 1 : -1))
            : isDown ? 1 : 0;
    if (presses > 0) {
      feeder.holds.put(id, new Hold(table, layer, presses));
    } else if (hold != null) {
      feeder.holds.remove(id);
    }
    Cause cause = new Cause(feeder, table, id, layer);
    if (entry != null) {
      obey(cause, entry, value);
    } else {
      passOn(cause, value);
    }
    if (hold != null && !isDown) {
      feeder.liftKeysOf(id);
    }
    if (hold != null && presses <= 0 && feeder.strays != null) {
      feeder.strays.released(id, pressedIn -> table.differs(id, pressedIn, layer));
    }
    return mode;
  }

  private void obey(Cause cause, Entry entry, int value) {
    switch (entry.mode()) {
      case KEY -> effects.key(cause, entry.only(), value != MessageKind.of(cause.id).rest());
      case MOD -> effects.divide(cause, entry.only(), value, cause.layer);
      case ENCODER -> {
        // midizap divides by the step of the rule for a fall, whichever way the encoder turns.
        int steps = value < Effects.SIGN_BIT ? value : Effects.SIGN_BIT - value;
        fire(cause, entry, steps / stepOf(entry.fall()));
      }
      case ABSOLUTE -> {
        int[] values = followed[cause.feeder.port];
        int change = value - values[cause.id];
        int step = stepOf(change > 0 ? entry.rise() : entry.fall());
        values[cause.id] += change / step * step;
        fire(cause, entry, change / step);
      }
    }
  }

  private static int stepOf(@Nullable Translation rule) {
    return rule == null ? 1 : rule.head().step();
  }

  private void fire(Cause cause, Entry entry, int steps) {
    Translation rule = steps > 0 ? entry.rise() : entry.fall();
    if (rule != null) {
      effects.step(cause, rule, steps);
    }
  }

  /** All Notes Off stands for releases. Notes that passed through are ended by it as it passes. */
  private void endNotes(Feeder feeder, int channel) {
    for (int id : List.copyOf(feeder.holds.keySet())) {
      Hold hold = Objects.requireNonNull(feeder.holds.get(id));
      if (MessageKind.of(id) != MessageKind.NOTE || MessageKind.channel(id) != channel) {
        continue;
      } else if (hold.table().get(hold.layer(), id) == null) {
        feeder.holds.remove(id);
      }
      release(feeder, id);
    }
  }

  private void release(Feeder feeder, int id) {
    while (feeder.holds.containsKey(id)) {
      translate(feeder, id, MessageKind.of(id).rest(), false);
    }
  }

  private void lose(Feeder feeder) {
    List.copyOf(feeder.holds.keySet()).forEach(id -> release(feeder, id));
    effects.unshift(feeder);
    feeder.releaseAll();
  }
}
