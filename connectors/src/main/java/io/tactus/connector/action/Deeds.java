package io.tactus.connector.action;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.connector.action.internal.HeldSwitches;
import io.tactus.event.Command;
import io.tactus.event.Event;
import io.tactus.event.Origin;
import io.tactus.event.PortState;
import io.tactus.pattern.Pattern;
import io.tactus.step.internal.Assembly;
import java.util.ArrayList;
import java.util.List;

/**
 * The last step before an action sink. It turns events into the commands that the sink performs and
 * a replay prints. Nothing else gets past it, so no source can bring a command of its own.
 */
record Deeds(String name, List<? extends Deed> actions) implements Step {
  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    List<Pattern> named = actions.stream().flatMap(action -> action.on().stream()).toList();
    return Assembly.around(
        named,
        events,
        context,
        whole ->
            Observable.defer(
                () -> {
                  Prompter prompter = new Prompter(actions, context);
                  return whole.concatMapIterable(event -> commands(event, prompter, context));
                }));
  }

  private List<Event> commands(Event event, Prompter prompter, Context context) {
    List<Event> made = new ArrayList<>();
    List<Prompter.Prompt> prompts = new ArrayList<>(prompter.letGoFor(event));
    if (!(event instanceof PortState state && state.state() == PortState.State.ENDED)) {
      prompts.addAll(prompter.hear(event));
    }
    for (Prompter.Prompt prompt : prompts) {
      Deed action = actions.get(prompt.action());
      try {
        if (prompt.fires()) {
          Origin origin =
              Docket.of(prompt.action(), action.when(), prompt.scope().event())
                  .onto(event.origin());
          made.add(new Command(event.time(), origin, name, action.spell(prompt.scope())));
        }
      } catch (IllegalArgumentException refusal) {
        context.failed(refusal);
      }
    }
    if (event instanceof PortState state && state.isLoss()) {
      made.add(HeldSwitches.unseen(state));
    }
    return made;
  }
}
