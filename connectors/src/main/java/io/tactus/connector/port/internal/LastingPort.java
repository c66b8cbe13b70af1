package io.tactus.connector.port.internal;

import io.tactus.component.Host;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A port that outlasts its device. It is open while the device is connected, pending while that is
 * away, and closed while it is there but cannot be had. Its own thread looks for changes.
 */
public final class LastingPort {
  private static final long LOOK_MILLIS = 200;
  private static final long CLOSING_MILLIS = 30_000;

  /** Whoever sends or listens on the port. */
  interface User {
    /** The listener for a link that is about to be opened. */
    default Link.Listener listener() {
      return Link.Listener.NONE;
    }

    void attach(Link link);

    /** Called at each look while the link is alive. Returns false if it has failed all the same. */
    boolean check(Link link);

    /** The device is absent at the start, or has gone. Any link is closed. */
    void away();
  }

  private final WantedPort wanted;
  private final Host host;
  private final User user;
  private final DeviceChooser chooser;
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread watcher;

  /** Once a back end has served, no other does: they may show the same devices. */
  private List<PortSystem> systems;

  private @Nullable Link link;
  private @Nullable Device device;
  private String absence = "";
  private String lastTrouble = "";

  private LastingPort(WantedPort wanted, Host host, User user) {
    this.wanted = wanted;
    this.host = host;
    this.user = user;
    systems = wanted.systems();
    chooser = new DeviceChooser(wanted.name());
    watcher = new Thread(this::watch, "tactus-port-" + host.name());
    watcher.setDaemon(true);
  }

  static LastingPort open(WantedPort wanted, Host host, User user) throws IOException {
    LastingPort port = new LastingPort(wanted, host, user);
    try {
      if (port.bind() == null) {
        if (!wanted.waits()) {
          throw new IOException(port.absence);
        }
        host.warn(port.absence + " (waiting for it)");
        user.away();
      }
    } catch (IOException | RuntimeException e) {
      port.shut();
      throw e;
    }
    port.watcher.start();
    return port;
  }

  /** Returns once the device is closed, or its driver has hung. */
  void close() {
    closed.countDown();
    try {
      watcher.join(CLOSING_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void watch() {
    try {
      while (!closed.await(LOOK_MILLIS, TimeUnit.MILLISECONDS)) {
        look();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      shut();
    }
  }

  private void shut() {
    if (link != null) {
      link.close();
    }
    systems.forEach(PortSystem::close);
  }

  private void look() {
    try {
      Link old = link;
      if (old != null && !isStillGood(old)) {
        link = null;
        try {
          old.close();
        } finally {
          // A driver may fail when its device has gone, and what was held must be released all the
          // same.
          user.away();
          host.warn(Words.quote(old.name()) + " is disconnected (waiting for it)");
        }
      }
      Link fresh = link == null ? bind() : null;
      if (fresh != null) {
        host.warn(Words.quote(fresh.name()) + " is connected");
        lastTrouble = "";
      }
    } catch (IOException | RuntimeException e) {
      if (!lastTrouble.equals(Words.reason(e))) {
        lastTrouble = Words.reason(e);
        host.warn(lastTrouble + " (still trying)");
      }
    }
  }

  private boolean isStillGood(Link open) {
    Device ours = device;
    if (ours == null) {
      return open.isAlive() && user.check(open);
    }
    try {
      // Listed first, or a device that is back at once under a new name would count as another.
      List<Device> present = systems.get(0).devices(wanted.direction());
      if (present.stream().noneMatch(each -> each.id().equals(ours.id())) || !open.isAlive()) {
        return false;
      }
      chooser.using(ours, present);
      return user.check(open);
    } catch (Unavailable gone) {
      return false;
    }
  }

  /** Opens the port if it can be found, and otherwise leaves the reason in {@link #absence}. */
  private @Nullable Link bind() throws IOException {
    List<Unavailable> missing = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (PortSystem system : systems) {
      try {
        Link opened = wanted.virtual() ? create(system) : find(system, names);
        if (opened != null) {
          systems.stream().filter(other -> !other.equals(system)).forEach(PortSystem::close);
          systems = List.of(system);
          link = opened;
          user.attach(opened);
          return opened;
        }
      } catch (Unavailable e) {
        missing.add(e);
        chooser.allGone();
      }
    }
    absence = absence(names, missing);
    if (missing.size() == systems.size() && missing.stream().allMatch(Unavailable::isForGood)) {
      throw new IOException(absence);
    }
    return null;
  }

  private Link create(PortSystem system) throws IOException {
    return system.create(wanted.name(), wanted.direction(), user.listener());
  }

  private @Nullable Link find(PortSystem system, List<String> names) throws IOException {
    List<Device> present = system.devices(wanted.direction());
    names.addAll(DeviceChooser.labels(present));
    Device found = chooser.choose(present, wanted.noun());
    Link opened = found == null ? null : system.open(found, wanted.direction(), user.listener());
    if (found != null && opened != null) {
      device = found;
      chooser.using(found, present);
    }
    return opened;
  }

  private String absence(List<String> names, List<Unavailable> missing) {
    String reasons = missing.stream().map(Words::reason).collect(Collectors.joining("; "));
    String name = Words.quote(wanted.name());
    if (wanted.virtual()) {
      boolean onlyForNow = missing.size() == 1 && !missing.get(0).isForGood();
      String cure =
          onlyForNow ? "" : "; " + (missing.size() > 1 ? "or " : "") + PortSystem.LOOPBACKS;
      return "cannot create " + name + ": " + reasons + cure;
    }
    String absent = "no " + wanted.noun() + " " + name;
    if (missing.size() == systems.size()) {
      return absent + ": " + reasons;
    }
    return absent + "; plug it in" + (names.isEmpty() ? "" : ", or use " + Words.choices(names));
  }
}
