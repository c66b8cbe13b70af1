package io.tactus.connector.rtp;

import io.tactus.spec.Components;
import io.tactus.spec.Internal;
import java.util.List;

/** Registers RTP-MIDI. */
@Internal
public final class RtpComponents implements Components {
  @Override
  public List<Class<? extends Record>> list() {
    return List.of(RtpMidiSource.class, RtpMidiSink.class);
  }
}
