package io.tactus.step.show;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Command;
import io.tactus.event.Event;
import io.tactus.pattern.Pattern;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.Reference;
import io.tactus.spec.Refers;
import io.tactus.step.internal.Switchboard;
import io.tactus.step.internal.Trigger;
import io.tactus.text.internal.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Switches a group of routes. It is {@code group} in a file. */
@Component(
    name = "group",
    doc = "Switches a group of routes. `hold` makes a shift key, and `toggle` a latching layer.",
    sideEffect = true)
public record GroupStep(
    @Option(doc = "The group.") String name,
    @Option(
            doc = "What a press does. With `hold`, the group is the other way until the release.",
            orElse = "toggle")
        Action action,
    @Option(doc = Trigger.ON) List<Pattern> on)
    implements Step, Refers {
  /** What a press does to the group. */
  public enum Action {
    ENABLE,
    DISABLE,
    TOGGLE,
    HOLD
  }

  public GroupStep {
    name = Words.composed(name);
    on = List.copyOf(on);
  }

  public static GroupStep of(String group, Action action) {
    return new GroupStep(group, action, List.of());
  }

  public GroupStep on(Pattern... controls) {
    return new GroupStep(name, action, List.of(controls));
  }

  @Override
  public List<Reference> references() {
    return List.of(new Reference("name", Reference.Kind.GROUP, name));
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    return Switchboard.apply(
        this,
        step -> step.on,
        events,
        context,
        (move, event) -> {
          String word = word(move);
          if (word != null) {
            context.command(Command.of("group", name, word));
          }
        });
  }

  private @Nullable String word(Trigger.Move move) {
    if (action == Action.HOLD) {
      return move == Trigger.Move.DOWN ? "hold" : move == Trigger.Move.UP ? "release" : null;
    }
    if (!Switchboard.isPress(move)) {
      return null;
    }
    return action == Action.TOGGLE ? "toggle" : action == Action.ENABLE ? "on" : "off";
  }
}
