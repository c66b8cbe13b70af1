package io.tactus.step.control;

import io.tactus.spec.Components;
import io.tactus.spec.Internal;
import java.util.List;

/** Registers the steps for controls. */
@Internal
public final class ControlSteps implements Components {
  @Override
  public List<Class<? extends Record>> list() {
    return List.of(
        Shape.class,
        Smooth.class,
        Throttle.class,
        Takeover.class,
        Remember.class,
        Relative.class,
        Absolute.class,
        Encode.class,
        Toggle.class,
        Radio.class,
        Gesture.class,
        Repeat.class,
        Counter.class,
        Trigger.class,
        WatchStep.class,
        Bank.class,
        Expr.class,
        Assemble.class,
        Spell.class,
        Lfo.class,
        RandomSource.class);
  }
}
