package io.tactus.connector;

import io.tactus.connector.bus.EventBusSink;
import io.tactus.connector.bus.EventBusSource;
import io.tactus.connector.stdio.Monitor;
import io.tactus.connector.stdio.Stdin;
import io.tactus.connector.stdio.Stdout;
import io.tactus.spec.Components;
import io.tactus.spec.Internal;
import java.util.List;

/** Registers standard input and output, and the event bus. */
@Internal
public final class ConnectorComponents implements Components {
  @Override
  public List<Class<? extends Record>> list() {
    return List.of(
        Stdin.class, Stdout.class, Monitor.class, EventBusSource.class, EventBusSink.class);
  }
}
