package io.tactus.step.clock;

import io.tactus.spec.Components;
import io.tactus.spec.Internal;
import java.util.List;

/** Registers the steps that drive and follow the transport. */
@Internal
public final class ClockSteps implements Components {
  @Override
  public List<Class<? extends Record>> list() {
    return List.of(Follow.class, TempoStep.class, TransportStep.class);
  }
}
