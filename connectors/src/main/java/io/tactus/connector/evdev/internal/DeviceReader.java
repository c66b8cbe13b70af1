package io.tactus.connector.evdev.internal;

import static java.util.Objects.requireNonNull;

import io.tactus.component.Host;
import io.tactus.event.Event;
import io.tactus.event.PortState;
import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The thread that reads an input device, and waits for it while it is away. */
public final class DeviceReader implements Closeable {
  private static final int WAIT_MILLIS = 100;
  private static final long SEARCH_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final LastingNode device;
  private final Reports.Reading reading;
  private final boolean grabs;
  private final Host host;
  private final Consumer<Event> out;
  private final Thread thread;
  private @Nullable Reports reports;
  private boolean toGrab;
  private boolean refused;
  private volatile boolean closed;

  private DeviceReader(
      LastingNode device, Reports.Reading reading, boolean grabs, Host host, Consumer<Event> out) {
    this.device = device;
    this.reading = reading;
    this.grabs = grabs;
    this.host = host;
    this.out = out;
    thread = new Thread(this::run, "tactus-evdev-" + host.name());
  }

  /** Opens the device, if it is there, before it returns. */
  public static DeviceReader start(
      DeviceChoice choice, Reports.Reading reading, boolean grabs, Host host, Consumer<Event> out)
      throws IOException {
    DeviceReader reader =
        new DeviceReader(new LastingNode(choice, false, host), reading, grabs, host, out);
    if (reader.device.node() == null) {
      out.accept(PortState.of(PortState.State.DISCONNECTED));
    }
    reader.step(false, 0);
    reader.thread.setDaemon(true);
    reader.thread.start();
    return reader;
  }

  private void run() {
    try (device) {
      while (!closed) {
        boolean back = device.node() == null && device.look();
        if (!step(back, WAIT_MILLIS)) {
          LockSupport.parkNanos(SEARCH_NANOS);
        }
      }
    }
  }

  /** Reads what comes within a time. Returns whether the device is there. */
  private boolean step(boolean back, int millis) {
    EventNode node = device.node();
    if (node == null) {
      return false;
    }
    try {
      if (reports == null) {
        reports = new Reports(node, reading, host, out);
        toGrab = grabs;
      }
      grabWhenFree(node);
      if (back) {
        out.accept(PortState.of(PortState.State.CONNECTED));
      }
      node.read(millis, requireNonNull(reports));
      return true;
    } catch (IOException unplugged) {
      lose();
      return false;
    }
  }

  /**
   * Grabbing a key that is down, such as the Enter that started this, leaves it down for others.
   */
  private void grabWhenFree(EventNode node) throws IOException {
    if (toGrab && node.keysDown().isEmpty()) {
      toGrab = !node.grab();
      if (toGrab && !refused) {
        host.warn("another program has grabbed the device; end that one (waiting for it)");
      }
      refused = toGrab;
    }
  }

  private void lose() {
    if (reports != null) {
      reports.comeToRest();
      reports = null;
      // Keys are released by the engine, as for any source that is lost.
      out.accept(PortState.of(PortState.State.DISCONNECTED));
    }
    device.lose();
  }

  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
    try {
      if (!thread.equals(Thread.currentThread())) {
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
