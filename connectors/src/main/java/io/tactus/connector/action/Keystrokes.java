package io.tactus.connector.action;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Event;
import io.tactus.event.PortState;
import io.tactus.pattern.Pattern;
import io.tactus.step.internal.Assembly;
import io.tactus.step.internal.Switchboard;
import java.util.List;

/** Plays the keystrokes of some actions as buttons and text. */
record Keystrokes(List<KeyAction> actions, boolean othersPass) implements Step {
  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    // Control changes are gathered into parameters only for an action that names those.
    List<Pattern> controls =
        actions.stream()
            .flatMap(
                action ->
                    action.controls().stream()
                        .filter(pattern -> !action.on().isEmpty() || !pattern.namesParameters()))
            .distinct()
            .toList();
    return Observable.create(
        out -> {
          Typist typist = new Typist(actions, context, out::onNext);
          // A switchboard forgets all of a source's switches at a loss, but a sink may have other
          // routes.
          Observable<Event> heard =
              othersPass
                  ? Switchboard.apply(
                      events, context, () -> controls, (move, event) -> typist.hear(event))
                  : Assembly.around(
                      controls, events, context, whole -> whole.doOnNext(typist::hear));
          out.setDisposable(
              heard
                  .doOnNext(typist::letGoFor)
                  .filter(event -> othersPass || event instanceof PortState)
                  .subscribe(out::onNext, out::tryOnError, out::onComplete));
        });
  }
}
