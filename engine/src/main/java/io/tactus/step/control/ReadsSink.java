package io.tactus.step.control;

import io.tactus.spec.Reference;
import io.tactus.spec.Refers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A step that goes by what a sink was last sent. The pipeline must have the sink that it names. */
interface ReadsSink extends Refers {
  @Nullable String sink();

  @Override
  default List<Reference> references() {
    String sink = sink();
    return sink == null ? List.of() : List.of(new Reference("sink", Reference.Kind.SINK, sink));
  }
}
