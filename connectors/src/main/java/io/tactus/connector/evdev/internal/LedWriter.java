package io.tactus.connector.evdev.internal;

import io.tactus.component.Host;
import io.tactus.component.Sink;
import io.tactus.event.Button;
import io.tactus.event.Event;
import io.tactus.event.PortState;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/** Keeps a device's LEDs as the buttons of their names have them. */
public final class LedWriter implements Sink.Connection {
  private static final long SEARCH_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final LastingNode device;
  private final Host host;

  /** How many presses hold each LED that has been used, by code. */
  private final Map<Integer, Integer> presses = new TreeMap<>();

  private long looked = System.nanoTime();

  public LedWriter(DeviceChoice choice, Host host) throws IOException {
    this.host = host;
    device = new LastingNode(choice, true, host);
    if (device.node() == null) {
      host.state(PortState.State.DISCONNECTED);
    }
  }

  @Override
  public void send(Event event) {
    int led = event instanceof Button button ? Codes.LEDS.indexOf(button.name()) : -1;
    if (led >= 0) {
      int change = event.isPress() ? 1 : -1;
      presses.put(led, Math.max(0, presses.getOrDefault(led, 0) + change));
      show(led);
    } else if (!(event instanceof PortState)) {
      host.count("events ignored that are not a button such as \"led-capsl\"", 1);
    }
  }

  private void show(int led) {
    EventNode node = device.node();
    try {
      if (node != null && node.codes(Codes.LED).get(led)) {
        node.light(led, presses.getOrDefault(led, 0) > 0);
      } else if (node != null) {
        host.count("events ignored for " + Codes.LEDS.get(led) + ", which it does not have", 1);
      }
    } catch (IOException unplugged) {
      lose();
    }
  }

  /** This is called twice a second at the least, which is often enough to look for the device. */
  @Override
  public void flush() {
    EventNode node = device.node();
    if (node != null && !node.isThere()) {
      lose();
    }
    if (device.node() == null && System.nanoTime() - looked >= SEARCH_NANOS) {
      looked = System.nanoTime();
      if (device.look()) {
        host.state(PortState.State.CONNECTED);
        presses.keySet().forEach(this::show);
      }
    }
  }

  private void lose() {
    device.lose();
    host.state(PortState.State.DISCONNECTED);
  }

  @Override
  public void close() {
    device.close();
  }
}
