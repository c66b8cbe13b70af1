package io.tactus.connector.port;

import io.tactus.spec.Components;
import io.tactus.spec.Internal;
import java.util.List;

/** Registers the MIDI ports. */
@Internal
public final class PortComponents implements Components {
  @Override
  public List<Class<? extends Record>> list() {
    return List.of(MidiIn.class, MidiOut.class, SerialIn.class, SerialOut.class);
  }
}
