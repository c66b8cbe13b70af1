package io.tactus.step.note;

import io.tactus.spec.Components;
import io.tactus.spec.Internal;
import java.util.List;

/** Registers the steps for notes, and the sequencers. */
@Internal
public final class NoteSteps implements Components {
  @Override
  public List<Class<? extends Record>> list() {
    return List.of(
        Split.class,
        ScaleStep.class,
        ChordStep.class,
        NoteTable.class,
        Strum.class,
        Arpeggiator.class,
        Echo.class,
        Humanize.class,
        Chance.class,
        Length.class,
        Latch.class,
        Sustain.class,
        Sostenuto.class,
        Mono.class,
        Polyphony.class,
        Choke.class,
        Dedupe.class,
        Mpe.class,
        ChordName.class,
        HeldNotesStep.class,
        Sequencer.class,
        Euclidean.class);
  }
}
