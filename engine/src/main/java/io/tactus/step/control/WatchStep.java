package io.tactus.step.control;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Event;
import io.tactus.expr.Expression;
import io.tactus.pattern.Pattern;
import io.tactus.show.internal.CommandWords;
import io.tactus.show.internal.EngineCommands;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.Reference;
import io.tactus.spec.Refers;
import io.tactus.step.internal.Assembly;
import io.tactus.step.internal.Passage;
import io.tactus.time.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A rule: when a control does this, do that once. */
@Component(
    name = "watch",
    doc =
        "Acts once on each event of a control that meets a condition; nothing else passes. A key"
            + " counts as a knob that goes to its velocity and back to 0, so its release can have a"
            + " rule of its own. A note that it starts sounds until a `watch` ends it on the same"
            + " sinks, or its source is lost.",
    sideEffect = true)
record WatchStep(
    @Option(
            doc =
                "The controls to watch. Without it: any key, button, controller, stick, program or"
                    + " OSC message.")
        List<Pattern> on,
    @Option(key = "if", doc = "An [expression](#expressions) of `value` and `previous`.")
        @Nullable Expression condition,
    @Option(doc = "A control's value before its first event. Without it: that of the first event.")
        @Nullable Double start,
    @Option(doc = "Whether the travel of a key or controller is turned round.", orElse = "false")
        boolean invert,
    @Option(doc = "A value counts once it has stayed this long; `previous` is the last that did.")
        @Nullable Span settle,
    @Option(doc = "For this long after acting, it does not act on that control again.")
        @Nullable Span rest,
    @Option(
            key = "while",
            doc =
                "A group that must be on for it to act. It follows values meanwhile, and still"
                    + " ends notes that sound.")
        @Nullable String group,
    @Option(doc = "A variable that gets `previous` as it acts, for the templates of an action.")
        @Nullable String previous,
    @Option(
            key = "do",
            doc = "[Commands](sets.md#commands) to give. `value`, if given, is their last word.")
        List<String> commands,
    @Option(
            doc =
                "What to send. `value` is for [actions](actions.md): it travels as"
                    + " `poly-aftertouch`, which holds nothing down. Without it: `value`, or"
                    + " nothing if there is a `do`.")
        @Nullable Message send,
    @Option(doc = "The channel to send on. Without it: the control's own.")
        @Nullable Expression channel,
    @Option(doc = "The note or controller to send. Without it: the control's own number.")
        @Nullable Expression number,
    @Option(
            doc =
                "The value to send, which is kept within 0 to 127. Without it: the control's own.")
        @Nullable Expression value)
    implements Step, Refers {
  /** What a rule sends. */
  enum Message {
    VALUE,
    CC,
    NOTE_ON,
    NOTE_OFF
  }

  WatchStep {
    on = List.copyOf(on);
    commands = List.copyOf(commands);
    for (String words : commands) {
      EngineCommands.check(words, value != null);
    }
  }

  @Override
  public List<Reference> references() {
    List<Reference> references = new ArrayList<>();
    commands.forEach(words -> references.addAll(CommandWords.references(words)));
    references.addAll(Expr.variables("if", condition));
    references.addAll(Expr.variables("channel", channel));
    references.addAll(Expr.variables("number", number));
    references.addAll(Expr.variables("value", value));
    if (group != null) {
      references.add(new Reference("while", Reference.Kind.GROUP, group));
    }
    if (previous != null) {
      references.add(new Reference("previous", Reference.Kind.VARIABLE, previous));
    }
    return references;
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    return Assembly.around(
        on,
        events,
        context,
        whole -> Passage.through(whole, out -> new Lookout(this, context, out)::accept));
  }
}
