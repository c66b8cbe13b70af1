package io.tactus.connector.action;

import io.tactus.spec.Components;
import io.tactus.spec.Internal;
import java.util.List;

/** Registers the actions. */
@Internal
public final class ActionComponents implements Components {
  @Override
  public List<Class<? extends Record>> list() {
    return List.of(
        ExecSink.class,
        HttpSink.class,
        LogSink.class,
        SoundSink.class,
        KeysSink.class,
        KeysStep.class,
        FocusSource.class,
        WindowStep.class);
  }
}
