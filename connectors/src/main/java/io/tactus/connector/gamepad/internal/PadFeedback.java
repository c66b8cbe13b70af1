package io.tactus.connector.gamepad.internal;

import io.tactus.component.Host;
import io.tactus.component.Sink;
import io.tactus.event.Event;
import io.tactus.event.PortState;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Keeps a pad's motors and light as the events have them. SDL is called on the polling thread. */
public final class PadFeedback implements Sink.Connection, PadPlace.Listener {
  /** Rumble is asked for a second at a time, so that it ends even if this process is killed. */
  private static final int RUMBLE_MILLIS = 1000;

  private static final long RENEW_NANOS = TimeUnit.MILLISECONDS.toNanos(RUMBLE_MILLIS / 2);
  private static final List<Double> STILL = List.of(0.0, 0.0);
  private static final List<Double> DARK = List.of(0.0, 0.0, 0.0);

  private final PadPlace place;
  private final List<Drive> motors;
  private final List<Drive> colours;
  private final Host host;
  private final CountDownLatch resting = new CountDownLatch(1);
  private Runnable leave = () -> {};
  private volatile boolean closing;

  // What the pad was last told. Only the polling thread uses these.
  private List<Double> rumble = STILL;
  private List<Double> light = DARK;
  private long renewedAt;

  private PadFeedback(PadPlace place, List<Drive> motors, List<Drive> colours, Host host) {
    this.place = place;
    this.motors = motors;
    this.colours = colours;
    this.host = host;
  }

  /** With the low and high motors, and with red, green and blue. */
  public static PadFeedback open(PadPlace place, List<Drive> motors, List<Drive> colours, Host host)
      throws IOException {
    PadFeedback feedback = new PadFeedback(place, motors, colours, host);
    feedback.leave = PadPoller.watch(feedback::poll);
    return feedback;
  }

  @Override
  public synchronized void send(Event event) {
    long now = System.nanoTime();
    boolean used = event instanceof PortState;
    for (List<Drive> drives : List.of(motors, colours)) {
      for (Drive drive : drives) {
        used |= drive.take(event, now);
      }
    }
    if (!used) {
      host.count("events ignored that drive no motor or colour", 1);
    }
  }

  private synchronized List<Double> strengths(List<Drive> drives, long now) {
    return drives.stream().map(drive -> drive.strength(now)).toList();
  }

  private void poll(Sdl sdl) {
    boolean last = closing;
    long now = System.nanoTime();
    PadState pad = place.poll(sdl, this);
    if (pad != null) {
      rumble(sdl, pad, last ? STILL : strengths(motors, now), now);
      light(sdl, pad, last ? DARK : strengths(colours, now));
    }
    if (last) {
      resting.countDown();
    }
  }

  private void rumble(Sdl sdl, PadState pad, List<Double> wanted, long now) {
    if (!wanted.equals(rumble) || (!wanted.equals(STILL) && now - renewedAt > RENEW_NANOS)) {
      rumble = wanted;
      renewedAt = now;
      if (!sdl.rumble(pad.id(), wanted.get(0), wanted.get(1), RUMBLE_MILLIS)) {
        host.count("changes of rumble ignored, since the pad has no motor that SDL can run", 1);
      }
    }
  }

  private void light(Sdl sdl, PadState pad, List<Double> wanted) {
    if (!wanted.equals(light)) {
      light = wanted;
      if (!sdl.light(pad.id(), wanted.get(0), wanted.get(1), wanted.get(2))) {
        host.count("changes of colour ignored, since the pad has no light that SDL can set", 1);
      }
    }
  }

  @Override
  public void came(PadState pad, boolean late) {
    rumble = STILL;
    light = DARK;
    if (late) {
      host.state(PortState.State.CONNECTED);
    }
  }

  @Override
  public void away() {
    host.state(PortState.State.DISCONNECTED);
  }

  @Override
  public boolean blocks() {
    return false;
  }

  @Override
  public void close() throws IOException {
    closing = true;
    try {
      if (!resting.await(2, TimeUnit.SECONDS)) {
        host.warn("the pad did not answer; its light may stay on");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      leave.run();
    }
  }
}
