package io.tactus.step;

import io.tactus.spec.Components;
import io.tactus.spec.Internal;
import java.util.List;

/** Registers the built-in steps. */
@Internal
public final class EngineComponents implements Components {
  @Override
  public List<Class<? extends Record>> list() {
    return List.of(
        Filter.class,
        MapStep.class,
        Transpose.class,
        Channel.class,
        Velocity.class,
        Debounce.class,
        Quantize.class,
        Delay.class);
  }
}
