package io.tactus.connector.action;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.connector.action.internal.KeySequence;
import io.tactus.connector.action.internal.Template;
import io.tactus.event.Event;
import io.tactus.pattern.Pattern;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.Reference;
import io.tactus.spec.Refers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a control into keystrokes. It is {@code keys} in a file. */
@Component(
    name = "keys",
    doc =
        "Turns a control into keystrokes, as buttons and text for a `keys` sink. Other events"
            + " pass.")
record KeysStep(
    @Option(doc = KeyAction.PRESS) @Nullable KeySequence press,
    @Option(doc = KeyAction.HOLD) @Nullable KeySequence hold,
    @Option(doc = KeyAction.TEXT) @Nullable Template text,
    @Option(doc = KeyAction.RELEASE) @Nullable KeySequence release,
    @Option(doc = Cued.ON) List<Pattern> on,
    @Option(doc = Cued.WHEN, orElse = "press") When when)
    implements Step, Refers {
  KeysStep {
    var unused = new KeyAction(press, hold, text, release, on, when);
  }

  KeyAction action() {
    return new KeyAction(press, hold, text, release, on, when);
  }

  @Override
  public List<Reference> references() {
    return Cued.variablesOf(List.of(action()));
  }

  @Override
  public boolean namesControls() {
    return true;
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    return new Keystrokes(List.of(action()), true).apply(events, context);
  }
}
