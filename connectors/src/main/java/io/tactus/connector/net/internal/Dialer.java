package io.tactus.connector.net.internal;

import io.tactus.component.Host;
import io.tactus.event.Event;
import io.tactus.event.PortState;
import io.tactus.text.internal.Words;
import io.vertx.core.Future;
import io.vertx.core.Timer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A bridge that connects to a server, and does so again with back-off whenever it is lost. The run
 * starts whether or not the first try succeeds.
 */
public abstract class Dialer<O> extends Bridge<O> {
  /** How long one try may take. */
  protected static final int CONNECT_MILLIS = 5000;

  /** A connection that ends sooner than this counts as a failed try. */
  private static final long STEADY_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final Object server;
  private final BackOff backOff = new BackOff();
  private final Map<End<O>, OwedReleases> sent = new LinkedHashMap<>();
  private @Nullable Timer retry;
  private @Nullable String lastTrouble;
  private long connectedAt;
  private boolean connected;
  private boolean stalled;
  private boolean stopped;

  /** Prepares to connect to a server, which is named in messages. */
  protected Dialer(Host opener, Loop loop, Object server) {
    super(opener, loop);
    this.server = server;
  }

  /** Makes one try. Afterwards, call {@link #lost} when the connection ends. */
  protected abstract Future<?> dial();

  /** Closes the connection, if there is one. */
  protected abstract Future<?> hangUp();

  /** Sends over a connection that is up. */
  protected abstract void transmit(End<O> sink, List<Event> batch);

  @Override
  public Future<?> start() {
    return attempt();
  }

  @Override
  public Future<?> stop() {
    stopped = true;
    if (retry != null) {
      retry.cancel();
    }
    return hangUp();
  }

  protected final boolean isConnected() {
    return connected;
  }

  /** Call it before {@link #lost}, if the server is given up for being silent or slow. */
  protected final void stalled() {
    stalled = true;
  }

  protected final void lost(String why) {
    if (connected && !stopped) {
      connected = false;
      if (System.nanoTime() - connectedAt > STEADY_NANOS) {
        backOff.reset();
        lastTrouble = null;
      }
      ends().forEach(this::tellState);
      tryLater("lost " + server + ": " + why);
    }
  }

  @Override
  protected void added(End<O> end) {
    if (!connected) {
      tellState(end);
    }
  }

  @Override
  protected void removed(End<O> end) {
    sent.remove(end);
  }

  @Override
  protected final void send(End<O> sink, List<Event> batch) {
    if (connected) {
      batch.forEach(sent.computeIfAbsent(sink, unused -> new OwedReleases())::sent);
      transmit(sink, batch);
    } else {
      sink.host().count("events dropped while " + server + " was away", batch.size());
    }
  }

  private Future<?> attempt() {
    return Future.succeededFuture()
        .compose(unused -> dial().map(true))
        .onSuccess(unused -> loop.inTurn(this::arrived))
        .onFailure(
            failure ->
                loop.inTurn(
                    () -> tryLater("cannot reach " + server + ": " + Words.reason(failure))))
        .otherwise(false);
  }

  private void arrived() {
    if (stopped) {
      var unused = hangUp();
      return;
    }
    connected = true;
    connectedAt = System.nanoTime();
    ends().forEach(this::tellState);
    // Whoever listens there may still sound what was held when the connection broke.
    sent.forEach((sink, owed) -> transmit(sink, owed.take(sink.host().elapsed(), stalled)));
    stalled = false;
  }

  private void tryLater(String trouble) {
    if (!stopped) {
      if (!trouble.equals(lastTrouble)) {
        host().warn(trouble + "; trying again until it answers");
      }
      lastTrouble = trouble;
      retry = loop.after(backOff.next(), this::attempt);
    }
  }

  private void tellState(End<O> end) {
    PortState.State state = connected ? PortState.State.CONNECTED : PortState.State.DISCONNECTED;
    Inlet inlet = end.inlet();
    if (inlet == null) {
      end.host().state(state);
    } else {
      inlet.state(state);
    }
  }
}
