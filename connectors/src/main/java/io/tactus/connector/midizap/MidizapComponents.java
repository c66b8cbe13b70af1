package io.tactus.connector.midizap;

import io.tactus.spec.Components;
import io.tactus.spec.Internal;
import java.util.List;

/** Registers the steps that run the rules of midizap and ShuttlePRO. */
@Internal
public final class MidizapComponents implements Components {
  @Override
  public List<Class<? extends Record>> list() {
    return List.of(MidizapStep.class, ShuttleProStep.class);
  }
}
