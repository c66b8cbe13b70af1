package io.tactus.connector.port;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Host;
import io.tactus.connector.port.internal.Direction;
import io.tactus.connector.port.internal.PortListener;
import io.tactus.event.Event;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import java.nio.file.Path;

/** A serial port that brings raw MIDI bytes. */
@Component(
    name = "serial",
    doc = "Raw MIDI bytes from a serial port. It comes and goes as a `midi-in` does.")
public record SerialIn(
    @Option(doc = PortOptions.SERIAL_PORT) Path port,
    @Option(doc = PortOptions.BAUD, orElse = "31250", min = 300, max = 4_000_000) int baud,
    @Option(doc = PortOptions.IF_ABSENT, orElse = "wait") IfAbsent ifAbsent)
    implements PortInput {

  /** The device at the speed of a MIDI cable. */
  public static SerialIn port(Path device) {
    return new SerialIn(device, 31250, IfAbsent.WAIT);
  }

  @Override
  public Observable<Event> open(Host host) {
    return PortListener.open(() -> PortOptions.serial(port, baud, ifAbsent, Direction.IN), host);
  }
}
