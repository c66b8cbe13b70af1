package io.tactus.connector.port.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.reactivex.rxjava3.disposables.Disposable;
import io.tactus.connector.Hosts;
import io.tactus.event.Bytes;
import io.tactus.event.Event;
import io.tactus.event.PortState;
import io.tactus.midi.Midi;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** What the back ends cannot be made to do on demand, with a device of the test's own. */
class FailingLinkTest {
  private final Hosts hosts = new Hosts();
  private final Cable cable = new Cable();

  private static final class Cable implements PortSystem, Link {
    final List<String> written = new CopyOnWriteArrayList<>();
    volatile boolean plugged = true;

    @Override
    public List<Device> devices(Direction direction) {
      return plugged ? List.of(new Device(this, name(), "", "", false)) : List.of();
    }

    @Override
    public Link open(Device device, Direction direction, Listener user) {
      return this;
    }

    @Override
    public String name() {
      return "cable";
    }

    @Override
    public boolean isAlive() {
      return plugged;
    }

    @Override
    public boolean write(byte[] bytes, long due) {
      return written.add(Bytes.of(bytes).toString());
    }

    @Override
    public void close() {
      if (!plugged) {
        throw new IllegalStateException("the driver has gone");
      }
    }
  }

  private WantedPort wanted(Direction direction) {
    return new WantedPort(direction, "port", "cable", false, true, List.of(cable));
  }

  @Test
  void anInputIsLostEvenIfItsDriverFailsToClose() {
    List<Event> heard = new CopyOnWriteArrayList<>();
    Disposable input =
        PortListener.open(() -> wanted(Direction.IN), hosts.named("in")).subscribe(heard::add);
    cable.plugged = false;
    await().until(() -> !heard.isEmpty());
    assertThat(heard).containsExactly(PortState.of(PortState.State.DISCONNECTED));
    cable.plugged = true;
    await().until(() -> heard.size() == 2);
    input.dispose();
  }

  @Test
  void aProbeForFeedbackDrawsNoRest() {
    Wire wire = Wire.start(cable, bytes -> TimeUnit.HOURS.toNanos(1), "out");
    wire.probe(Midi.parse("f0 7d f7"), System.nanoTime());
    wire.send(Midi.parse("90 3c 64"), System.nanoTime());
    wire.send(Midi.parse("f0 43 f7"), System.nanoTime());
    wire.send(Midi.parse("90 3e 64"), System.nanoTime());
    await().until(() -> wire.restLeft().toMinutes() > 0);
    assertThat(wire.stop()).isOne();
    assertThat(cable.written).containsExactly("f0 7d f7", "90 3c 64", "f0 43 f7");
  }
}
