package io.tactus.connector.midizap;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.connector.midizap.internal.Patch;
import io.tactus.connector.midizap.internal.RuleFile;
import io.tactus.connector.midizap.internal.Zapper;
import io.tactus.event.Event;
import io.tactus.spec.Reference;
import io.tactus.spec.Refers;
import java.util.List;

/** A step that runs the lines of another program's file. */
interface RuleFileStep extends Step, Refers {
  String OUT = "The sink for MIDI. Without it: every sink of the route.";
  String KEYS =
      "The `keys` sink, for keystrokes and the mouse. Without it: every sink of the route.";
  String MIDI =
      "Whether MIDI is sent and the `[MIDI]` section is in force, as with the option `-o`.";

  RuleFile file();

  Patch patch();

  @Override
  default List<Reference> references() {
    return patch().references();
  }

  @Override
  default boolean namesControls() {
    return true;
  }

  @Override
  default Observable<Event> apply(Observable<Event> events, Context context) {
    return Zapper.apply(file(), patch(), events, context);
  }
}
