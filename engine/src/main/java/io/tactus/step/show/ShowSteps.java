package io.tactus.step.show;

import io.tactus.spec.Components;
import io.tactus.spec.Internal;
import java.util.List;

/** Registers the steps that run a show. */
@Internal
public final class ShowSteps implements Components {
  @Override
  public List<Class<? extends Record>> list() {
    return List.of(
        SceneStep.class,
        GroupStep.class,
        SetStep.class,
        CommandStep.class,
        Panic.class,
        Branch.class,
        Status.class);
  }
}
