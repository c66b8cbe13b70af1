package io.tactus.connector.port;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Host;
import io.tactus.connector.port.internal.Direction;
import io.tactus.connector.port.internal.PortListener;
import io.tactus.event.Event;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import org.jspecify.annotations.Nullable;

/** A MIDI input port. */
@Component(
    name = "midi-in",
    doc =
        "A MIDI input. When its device is unplugged, what it held is released, and it is opened"
            + " again when it returns.")
public record MidiIn(
    @Option(doc = PortOptions.PORT) @Nullable String port,
    @Option(doc = PortOptions.VIRTUAL) @Nullable String virtual,
    @Option(doc = PortOptions.BACKEND, orElse = "auto") Backend backend,
    @Option(doc = PortOptions.CLIENT, orElse = "tactus") String client,
    @Option(doc = PortOptions.IF_ABSENT, orElse = "wait") IfAbsent ifAbsent)
    implements PortInput, PortOptions {

  public MidiIn {
    PortOptions.check(port, virtual, client);
  }

  /** The input whose name contains this. */
  public static MidiIn port(String partOfName) {
    return new MidiIn(partOfName, null, Backend.AUTO, "tactus", IfAbsent.WAIT);
  }

  /** A new port, which other programs can send to. */
  public static MidiIn virtual(String name) {
    return new MidiIn(null, name, Backend.AUTO, "tactus", IfAbsent.WAIT);
  }

  public MidiIn backend(Backend system) {
    return new MidiIn(port, virtual, system, client, ifAbsent);
  }

  public MidiIn client(String name) {
    return new MidiIn(port, virtual, backend, name, ifAbsent);
  }

  public MidiIn ifAbsent(IfAbsent then) {
    return new MidiIn(port, virtual, backend, client, then);
  }

  @Override
  public Observable<Event> open(Host host) {
    return PortListener.open(() -> PortOptions.wanted(this, Direction.IN, host), host);
  }
}
