package io.tactus.connector.port.internal;

import static java.util.Objects.requireNonNull;

import io.tactus.component.Host;
import io.tactus.component.Sink;
import io.tactus.event.Event;
import io.tactus.event.Note;
import io.tactus.event.PortState;
import io.tactus.event.internal.Sounding;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** A lasting output. It never waits on the device, so the pipeline's own thread may call it. */
public final class PortSender implements LastingPort.User {
  private static final String DROPPED = "events dropped while the port was away";

  private final Host host;
  private final @Nullable IntToLongFunction pace;
  private final boolean cutsLoops;
  private final RunClock clock;
  private final Loops.Output loops;
  private final Debts debts = new Debts();
  private @Nullable Wire wire;
  private boolean away;

  private PortSender(Host host, @Nullable IntToLongFunction pace, boolean cutsLoops) {
    this.host = host;
    this.pace = pace;
    this.cutsLoops = cutsLoops;
    clock = new RunClock(host);
    loops = host.shared(Loops.class, Loops::new).output(host.name());
  }

  /**
   * Opens an output.
   *
   * @param pace the nanoseconds to rest after so many bytes of sysex; null for no more than needed
   */
  public static Sink.Connection open(
      WantedPort wanted, Host host, @Nullable IntToLongFunction pace, boolean cutsLoops)
      throws IOException {
    rehearse();
    PortSender sender = new PortSender(host, pace, cutsLoops);
    LastingPort port;
    try {
      port = LastingPort.open(wanted, host, sender);
    } catch (IOException e) {
      sender.loops.close();
      throw e;
    }
    return new Sink.Connection() {
      @Override
      public void send(Event event) throws IOException {
        sender.send(event);
      }

      @Override
      public boolean blocks() {
        return false;
      }

      @Override
      public void close() throws IOException {
        try {
          sender.drain();
        } finally {
          port.close();
          sender.stop();
          sender.loops.close();
        }
      }
    };
  }

  /** Has the JVM load and link what a note needs, which would make the first one late. */
  private static void rehearse() {
    Debts debts = new Debts();
    Backlog backlog = new Backlog();
    for (Event note : List.of(Note.on(1, 60, 100), Note.off(1, 60), Note.off(1, 60))) {
      debts.sent(note);
      backlog.add(note, 0);
    }
  }

  private synchronized void send(Event event) throws IOException {
    if (wire == null) {
      host.count(DROPPED, 1);
      return;
    }
    boolean full = wire.isFull();
    boolean releases = !(full && Sounding.engages(event)) && debts.sent(event);
    if (full && !releases) {
      throw new IOException("the port cannot keep up; send less, or use a faster \"pace\"");
    }
    long due = clock.toSystem(event.time());
    Event probe = loops.sending(event, System.nanoTime());
    if (probe != null) {
      wire.probe(probe, due);
    }
    wire.send(event, due);
  }

  @Override
  public void attach(Link link) {
    boolean heard = link.isHeard();
    boolean returned;
    loops.mayLoop(cutsLoops && link.mayLoop());
    synchronized (this) {
      wire = Wire.start(link, pace, host.name());
      repay(wire, heard);
      returned = away;
      away = false;
    }
    if (returned) {
      host.state(PortState.State.CONNECTED);
    }
  }

  @Override
  public boolean check(Link link) {
    boolean heard = link.isHeard();
    loops.mayLoop(cutsLoops && link.mayLoop());
    Exception failure;
    synchronized (this) {
      Wire open = requireNonNull(wire);
      failure = open.failure();
      if (failure == null) {
        debts.stillConnected(open.isIdle());
        repay(open, heard);
      }
    }
    if (failure != null) {
      host.failed("failures to send", failure);
    }
    return failure == null;
  }

  private void repay(Wire to, boolean heard) {
    if (heard) {
      debts.repay(release -> to.send(release, System.nanoTime()));
    }
  }

  @Override
  public void away() {
    loops.mayLoop(false);
    stop();
    host.state(PortState.State.DISCONNECTED);
  }

  private synchronized void stop() {
    if (wire != null) {
      host.count(DROPPED, wire.stop());
      wire = null;
    }
    debts.lost();
    away = true;
  }

  /** Waits for as long as the backlog shrinks. */
  private void drain() throws IOException {
    Wire open;
    synchronized (this) {
      open = wire;
    }
    if (open == null || Patience.until(Duration.ofSeconds(1), open::isOver)) {
      return;
    }
    host.warn("still sending " + Words.plural(open.bytesLeft(), "byte"));
    while (!open.isOver()) {
      long left = open.bytesLeft();
      Duration patience = Patience.CLOSING.plus(open.restLeft());
      if (!Patience.until(patience, () -> open.isOver() || open.bytesLeft() < left)) {
        throw new IOException("the port takes no more, so some events were not delivered");
      }
    }
  }
}
