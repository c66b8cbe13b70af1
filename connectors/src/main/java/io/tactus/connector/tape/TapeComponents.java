package io.tactus.connector.tape;

import io.tactus.spec.Components;
import io.tactus.spec.Internal;
import java.util.List;

/** Registers the tape deck. */
@Internal
public final class TapeComponents implements Components {
  @Override
  public List<Class<? extends Record>> list() {
    return List.of(Tape.class);
  }
}
