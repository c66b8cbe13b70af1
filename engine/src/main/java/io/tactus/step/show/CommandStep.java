package io.tactus.step.show;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Command;
import io.tactus.event.Control;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.pattern.Curve;
import io.tactus.pattern.Pattern;
import io.tactus.pattern.Range;
import io.tactus.show.internal.CommandWords;
import io.tactus.show.internal.EngineCommands;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import io.tactus.spec.Reference;
import io.tactus.spec.Refers;
import io.tactus.step.internal.Switchboard;
import io.tactus.step.internal.Trigger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives the run a command. It is {@code command} in a file. */
@Component(
    name = "command",
    doc =
        "On a press, gives the run a [command](sets.md#commands). Without `do`, it carries out the"
            + " `command` events that reach it, as from the event bus.",
    sideEffect = true)
public record CommandStep(
    @Option(key = "do", doc = "The command, such as `\"tape record\"`.") @Nullable String words,
    @Option(
            doc =
                "With it, every move gives the command, with the control's place in this range as"
                    + " its last word.")
        @Nullable Range range,
    @Option(doc = Trigger.ON) List<Pattern> on)
    implements Step, Refers {
  private static final List<Pattern> COMMANDS = List.of(Pattern.of(EventType.COMMAND));

  public CommandStep {
    on = List.copyOf(on);
    if (words != null) {
      EngineCommands.check(words, range != null);
    } else if (range != null) {
      throw new OptionException("range", "there is no command to put it after; add \"do\"");
    }
  }

  /** A command such as "tape record". */
  public static CommandStep of(String words) {
    return new CommandStep(words, null, List.of());
  }

  public CommandStep on(Pattern... controls) {
    return new CommandStep(words, range, List.of(controls));
  }

  @Override
  public List<Reference> references() {
    return words == null ? List.of() : CommandWords.references(words);
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    Command written = words == null ? null : CommandWords.parse(words);
    return Switchboard.apply(
        events,
        context,
        () -> written == null && on.isEmpty() ? COMMANDS : context.options(this).on,
        (move, event) -> {
          Range span = context.options(this).range;
          if (written == null) {
            obey(event, context);
          } else if (span == null && Switchboard.isPress(move)) {
            context.command(written);
          } else if (span != null && event instanceof Control control) {
            context.command(
                CommandWords.ending(written, Trigger.place(control, span, Curve.LINEAR)));
          }
        });
  }

  private static void obey(Event event, Context context) {
    if (event instanceof Command command && !CommandWords.RESERVED.contains(command.name())) {
      context.command(command);
    }
  }
}
