package io.tactus.connector.profile;

import io.tactus.connector.profile.internal.FaderStep;
import io.tactus.spec.Components;
import io.tactus.spec.Internal;
import java.util.List;

/** Registers device profiles and control surfaces. */
@Internal
public final class ProfileComponents implements Components {
  @Override
  public List<Class<? extends Record>> list() {
    return List.of(FaderStep.class);
  }
}
