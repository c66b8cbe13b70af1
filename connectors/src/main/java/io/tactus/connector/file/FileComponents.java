package io.tactus.connector.file;

import io.tactus.connector.synth.Synth;
import io.tactus.spec.Components;
import io.tactus.spec.Internal;
import java.util.List;

/** Registers the connectors for files. */
@Internal
public final class FileComponents implements Components {
  @Override
  public List<Class<? extends Record>> list() {
    return List.of(MidiFile.class, MidiFileSink.class, RecordStep.class, Synth.class);
  }
}
