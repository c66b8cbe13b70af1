package io.tactus.connector.action;

import io.tactus.component.Context;
import io.tactus.connector.action.internal.HeldSwitches;
import io.tactus.connector.action.internal.KeySequence;
import io.tactus.event.Button;
import io.tactus.event.Event;
import io.tactus.event.PortState;
import io.tactus.event.ProgramChange;
import io.tactus.event.Text;
import io.tactus.event.Turn;
import io.tactus.event.internal.ControlId;
import io.tactus.expr.Scope;
import io.tactus.step.internal.Trigger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plays key sequences, and remembers what each control has left down. */
final class Typist {
  private static final int MOST_REPEATS = 256;
  private static final int MOST_GRIPS = 4096;

  private final List<KeyAction> actions;
  private final Context context;
  private final Consumer<Event> out;
  private final Prompter prompter;
  private final Map<Holder, Grip> grips = new LinkedHashMap<>();

  private record Holder(int action, ControlId control) {}

  /** The keys that a press has left down, the latest first. */
  private record Grip(Event press, Deque<String> down) {}

  Typist(List<KeyAction> actions, Context context, Consumer<Event> out) {
    this.actions = actions;
    this.context = context;
    this.out = out;
    prompter = new Prompter(actions, context);
  }

  void hear(Event event) {
    if (event instanceof PortState state && state.state() == PortState.State.ENDED) {
      return;
    }
    for (Prompter.Prompt prompt : prompter.hear(event)) {
      Holder holder = new Holder(prompt.action(), ControlId.of(event));
      if (prompt.fires() || prompt.move() == Trigger.Move.UP) {
        release(holder);
      }
      boolean lasts =
          actions.get(prompt.action()).when() == When.PRESS
              && event.type().isControl()
              && !(event instanceof ProgramChange);
      long times =
          !prompt.fires()
              ? 0
              : event instanceof Turn turn
                  ? Math.min(MOST_REPEATS, Math.abs((long) turn.steps()))
                  : 1;
      for (long i = 0; i < times; i++) {
        press(holder, prompt.scope());
        if (!lasts) {
          release(holder);
        }
      }
    }
  }

  /** Releases what a lost source holds, or what the notes hold that All Notes Off ends. */
  void letGoFor(Event event) {
    if (HeldSwitches.mayEnd(event)) {
      var unused = prompter.letGoFor(event);
      grips.entrySet().stream()
          .filter(grip -> HeldSwitches.ends(event, grip.getValue().press))
          .map(Map.Entry::getKey)
          .toList()
          .forEach(this::release);
    }
  }

  private void press(Holder holder, Scope scope) {
    KeyAction action = actions.get(holder.action);
    String text;
    try {
      text = action.text() == null ? "" : action.text().fill(scope, Escapes.LINE);
    } catch (IllegalArgumentException refusal) {
      context.failed(refusal);
      return;
    }
    Grip grip = new Grip(scope.event(), new ArrayDeque<>());
    motionsOf(action.hold())
        .filter(motion -> motion.way() == KeySequence.Way.DOWN)
        .forEach(motion -> play(motion, grip));
    motionsOf(action.press()).forEach(motion -> play(motion, grip));
    play(new KeySequence.Motion(KeySequence.Way.TYPE, text), grip);
    if (!grip.down.isEmpty() || action.release() != null) {
      grips.put(holder, grip);
    }
    if (grips.size() > MOST_GRIPS) {
      release(grips.keySet().iterator().next());
    }
  }

  private void release(Holder holder) {
    Grip grip = grips.remove(holder);
    if (grip != null) {
      motionsOf(actions.get(holder.action).release()).forEach(motion -> play(motion, grip));
      grip.down.forEach(
          key -> out.accept(new Button(context.now(), grip.press.origin(), key, false)));
    }
  }

  private void play(KeySequence.Motion motion, Grip grip) {
    String what = motion.what();
    if (motion.way() == KeySequence.Way.TYPE) {
      if (!what.isEmpty()) {
        out.accept(new Text(context.now(), grip.press.origin(), "keys", what));
      }
      return;
    }
    if (grip.down.remove(what)) {
      out.accept(new Button(context.now(), grip.press.origin(), what, false));
    }
    if (motion.way() == KeySequence.Way.DOWN) {
      grip.down.push(what);
      out.accept(new Button(context.now(), grip.press.origin(), what, true));
    }
  }

  private static Stream<KeySequence.Motion> motionsOf(@Nullable KeySequence sequence) {
    return sequence == null ? Stream.of() : sequence.motions().stream();
  }
}
