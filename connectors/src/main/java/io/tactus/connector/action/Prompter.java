package io.tactus.connector.action;

import io.tactus.component.Context;
import io.tactus.connector.action.internal.HeldSwitches;
import io.tactus.event.Event;
import io.tactus.event.Note;
import io.tactus.event.Turn;
import io.tactus.event.internal.Amounts;
import io.tactus.event.internal.ControlId;
import io.tactus.event.internal.Recent;
import io.tactus.event.internal.Sounding;
import io.tactus.expr.Scope;
import io.tactus.step.internal.Switchboard;
import io.tactus.step.internal.Trigger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Follows the controls of some actions, and tells which of them each event sets off. */
final class Prompter {
  private static final int MOST_CONTROLS = 4096;

  private final List<? extends Cued> actions;
  private final Context context;
  private final List<HeldSwitches> switches;
  private final Map<ControlId, Double> values = new Recent<>(MOST_CONTROLS);

  /**
   * An event that concerns an action.
   *
   * @param fires whether it is one that the action's {@code when} asks for
   */
  record Prompt(int action, Trigger.Move move, boolean fires, Scope scope) {}

  Prompter(List<? extends Cued> actions, Context context) {
    this.actions = actions;
    this.context = context;
    switches = actions.stream().map(action -> new HeldSwitches(action.controls())).toList();
  }

  /**
   * The releases that a loss or All Notes Off stands for. They set off only {@code release}
   * actions.
   */
  List<Prompt> letGoFor(Event cause) {
    List<Prompt> prompts = new ArrayList<>();
    for (int i = 0; i < actions.size(); i++) {
      for (Event resting : switches.get(i).letGoFor(cause)) {
        Scope scope =
            new Scope(seen(resting), values.getOrDefault(ControlId.of(resting), 0.0), context);
        prompts.add(new Prompt(i, Trigger.Move.UP, actions.get(i).when() == When.RELEASE, scope));
      }
    }
    return prompts;
  }

  List<Prompt> hear(Event event) {
    Event seen = seen(event);
    Double before =
        event.type().isControl() ? values.put(ControlId.of(event), Amounts.of(seen)) : null;
    Scope scope = new Scope(seen, before == null ? 0 : before, context);
    List<Prompt> prompts = new ArrayList<>();
    for (int i = 0; i < actions.size(); i++) {
      Cued action = actions.get(i);
      Trigger.Move move = switches.get(i).move(event);
      if (move != Trigger.Move.OTHER) {
        boolean matches =
            Trigger.concerns(action.controls(), event)
                || (move == Trigger.Move.UP && Sounding.isKey(event));
        prompts.add(new Prompt(i, move, fires(action.when(), move, matches, seen, before), scope));
      }
    }
    return prompts;
  }

  /** To an action, a key that comes up has the value 0, whatever its release velocity. */
  private static Event seen(Event event) {
    return event instanceof Note note && note.isRelease()
        ? new Note(note.time(), note.origin(), note.channel(), note.number(), Note.Action.OFF, 0)
        : event;
  }

  private static boolean fires(
      When when, Trigger.Move move, boolean matches, Event event, @Nullable Double before) {
    double change =
        event instanceof Turn turn ? turn.steps() : before == null ? 0 : Amounts.of(event) - before;
    return switch (when) {
      case AUTO -> matches && !(Sounding.isKey(event) && event.isRelease());
      case PRESS -> Switchboard.isPress(move);
      case RELEASE -> move == Trigger.Move.UP;
      case CHANGE -> matches && (before == null || change != 0);
      case INCREASE -> matches && change > 0;
      case DECREASE -> matches && change < 0;
      case ANY -> matches;
    };
  }
}
