package io.tactus.connector.clock;

import io.tactus.spec.Components;
import io.tactus.spec.Internal;
import java.util.List;

/** Registers the clocks. */
@Internal
public final class ClockComponents implements Components {
  @Override
  public List<Class<? extends Record>> list() {
    return List.of(Beats.class, Clock.class, Metronome.class, TimeCodeSource.class);
  }
}
