package io.tactus.connector.port;

import io.tactus.component.ExternalSource;
import io.tactus.event.EventType;

/** What {@code midi-in} and the {@code serial} source have in common. */
interface PortInput extends ExternalSource {
  @Override
  default boolean brings(EventType type) {
    return type.isMidi() || type == EventType.STATE;
  }

  @Override
  default boolean isTimed() {
    return true;
  }
}
