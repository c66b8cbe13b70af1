package io.tactus.connector.action;

import io.tactus.component.Sink;
import io.tactus.spec.Reference;
import io.tactus.spec.Refers;
import java.util.List;

/** A sink with a list of actions, whose templates may read the pipeline's variables. */
interface ActionSink extends Sink, Refers {
  List<? extends Cued> actions();

  @Override
  default List<Reference> references() {
    return Cued.variablesOf(actions());
  }

  @Override
  default boolean hearsRoutesEnd() {
    return actions().stream().anyMatch(action -> action.when() == When.RELEASE);
  }
}
