package io.tactus.step.control;

import io.reactivex.rxjava3.disposables.Disposable;
import io.tactus.component.Context;
import io.tactus.event.Command;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.Note;
import io.tactus.event.Origin;
import io.tactus.event.PolyAftertouch;
import io.tactus.event.PortState;
import io.tactus.event.Scale;
import io.tactus.event.internal.Amounts;
import io.tactus.event.internal.ControlId;
import io.tactus.event.internal.Recent;
import io.tactus.expr.Expression;
import io.tactus.expr.Scope;
import io.tactus.show.internal.CommandWords;
import io.tactus.step.internal.Trigger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A {@link WatchStep} at work. */
final class Lookout {
  private final WatchStep written;
  private final Context context;
  private final WatchOutlet outlet;
  private final Map<ControlId, History> histories = new Recent<>(Trackers.MOST_CONTROLS);
  private boolean warned;

  /** What is known of one control. */
  private static final class History {
    Event latest;
    double counted;
    long restsUntil = Long.MIN_VALUE;
    @Nullable Disposable settling;

    History(Event latest, double counted) {
      this.latest = latest;
      this.counted = counted;
    }
  }

  Lookout(WatchStep written, Context context, Consumer<Event> out) {
    this.written = written;
    this.context = context;
    outlet = new WatchOutlet(context, out);
  }

  void accept(Event event) {
    String source = event.origin().port();
    if (event instanceof PortState state && state.isLoss()) {
      lose(source);
      outlet.pass(new PortState(state.time(), state.origin(), PortState.State.ENDED));
      return;
    }
    if (event instanceof ControlChange change && change.endsAllNotes()) {
      outlet.release(source, held -> held instanceof Note && held.channel() == change.channel());
    }
    WatchStep rule = context.options(written);
    if (Trigger.concerns(rule.on(), event)) {
      see(event, rule);
    }
  }

  private void see(Event event, WatchStep rule) {
    Event seen = asKnob(event, rule.invert());
    double first =
        rule.start() == null
            ? Amounts.of(seen)
            : rule.invert() && !seen.equals(event) ? 127 - rule.start() : rule.start();
    History known = histories.get(ControlId.of(event));
    History history = known == null ? new History(seen, first) : known;
    boolean moved =
        known == null
            ? rule.start() == null || Amounts.of(seen) != first
            : Amounts.of(seen) != Amounts.of(known.latest);
    histories.put(ControlId.of(event), history);
    history.latest = seen;
    if (rule.settle() == null) {
      count(history);
    } else if (moved) {
      Optional.ofNullable(history.settling).ifPresent(Disposable::dispose);
      history.settling = context.after(rule.settle(), () -> count(history));
    }
  }

  /** A key or controller as a plain value, which no later step takes for a press or a pedal. */
  private static Event asKnob(Event event, boolean invert) {
    if (!(event instanceof Note || event instanceof ControlChange)) {
      return event;
    }
    double value = event instanceof Note && event.isRelease() ? 0 : Amounts.of(event);
    return new PolyAftertouch(
        event.time(),
        event.origin(),
        event.channel(),
        event.number(),
        Scale.SEVEN_BIT.level(invert ? 127 - value : value));
  }

  private void count(History history) {
    WatchStep rule = context.options(written);
    Scope scope = new Scope(history.latest.at(context.now()), history.counted, context);
    history.counted = Amounts.of(history.latest);
    history.settling = null;
    if (context.now() < history.restsUntil
        || (rule.condition() != null && !rule.condition().holds(scope))) {
      return;
    }
    double value = evaluate(rule.value(), scope, history.counted);
    WatchStep.Message kind =
        rule.send() == null && rule.commands().isEmpty() ? WatchStep.Message.VALUE : rule.send();
    Event message = kind == null ? null : message(kind, rule, scope, value);
    if (!Double.isFinite(value) || (kind != null && message == null)) {
      warnOnce();
    } else if (isOpen(rule) || (message != null && outlet.ends(message))) {
      if (rule.rest() != null) {
        history.restsUntil = rule.rest().after(context.now(), context.transport());
      }
      act(rule, scope, value, message);
    }
  }

  private boolean isOpen(WatchStep rule) {
    return rule.group() == null
        || context.backstage().show().lamps().all().getOrDefault("group." + rule.group(), false);
  }

  private void act(WatchStep rule, Scope scope, double value, @Nullable Event message) {
    if (rule.previous() != null) {
      context.setVariable(rule.previous(), scope.previous());
    }
    for (String words : rule.commands()) {
      Command command = CommandWords.parse(words);
      context.command(
          rule.value() == null ? command : CommandWords.ending(command, Amounts.tidy(value)));
    }
    if (message != null) {
      outlet.send(message);
    }
  }

  private static @Nullable Event message(
      WatchStep.Message kind, WatchStep rule, Scope scope, double value) {
    Event cause = scope.event();
    double channel = Math.rint(evaluate(rule.channel(), scope, Math.max(1, cause.channel())));
    double number = Math.rint(evaluate(rule.number(), scope, Math.max(0, cause.number())));
    if (!(channel >= 1 && channel <= 16 && number >= 0 && number <= 127)) {
      return null;
    }
    int data = (int) Math.round(Math.max(0, Math.min(127, value)));
    int on = (int) channel;
    int key = (int) number;
    long level = Scale.SEVEN_BIT.level(data);
    Event message =
        switch (kind) {
          case VALUE -> new PolyAftertouch(0, Origin.UNKNOWN, on, key, level);
          case CC -> ControlChange.of(on, key, data);
          case NOTE_ON ->
              data == 0
                  ? new Note(0, Origin.UNKNOWN, on, key, Note.Action.ON_WITH_ZERO, 0)
                  : Note.on(on, key, data);
          case NOTE_OFF -> new Note(0, Origin.UNKNOWN, on, key, Note.Action.OFF, level);
        };
    return message.with(cause.time(), cause.origin());
  }

  private static double evaluate(@Nullable Expression expression, Scope scope, double otherwise) {
    return expression == null ? otherwise : expression.evaluate(scope);
  }

  private void warnOnce() {
    if (!warned) {
      warned = true;
      context.warn("an expression gave no value, channel or number in range; nothing is done then");
    }
  }

  private void lose(String source) {
    for (History history : List.copyOf(histories.values())) {
      if (history.settling != null && history.latest.origin().port().equals(source)) {
        history.settling.dispose();
        count(history);
      }
    }
    histories.keySet().removeIf(control -> control.port().equals(source));
    outlet.release(source, held -> true);
  }
}
