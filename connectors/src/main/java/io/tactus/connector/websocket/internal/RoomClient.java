package io.tactus.connector.websocket.internal;

import static java.util.Objects.requireNonNull;

import io.tactus.component.Host;
import io.tactus.connector.net.Endpoint;
import io.tactus.connector.net.internal.Backlog;
import io.tactus.connector.net.internal.Dialer;
import io.tactus.connector.net.internal.Loop;
import io.tactus.connector.net.internal.Messages;
import io.tactus.connector.net.internal.Pem;
import io.tactus.connector.net.internal.Player;
import io.tactus.connector.net.internal.Remote;
import io.tactus.event.Event;
import io.vertx.core.Future;
import io.vertx.core.http.UpgradeRejectedException;
import io.vertx.core.http.WebSocketClient;
import io.vertx.core.http.WebSocketClientOptions;
import io.vertx.core.http.WebSocketConnectOptions;
import io.vertx.core.net.SocketAddress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A connection to a WebSocket server. */
public final class RoomClient extends Dialer<Side> {
  /** Whom to call, and how. Sources and sinks with equal calls share a connection. */
  public record Call(
      String name,
      Endpoint server,
      boolean secure,
      String path,
      @Nullable String token,
      @Nullable Path trust) {
    /** It leaves the token out. */
    @Override
    public String toString() {
      return name;
    }
  }

  private final Call call;
  private @Nullable WebSocketClient client;
  private @Nullable Line line;

  public RoomClient(Host host, Loop loop, Call call) {
    super(host, loop, call);
    this.call = call;
  }

  @Override
  public Future<?> start() {
    WebSocketClientOptions options =
        new WebSocketClientOptions()
            .setSsl(call.secure)
            .setConnectTimeout(CONNECT_MILLIS)
            .setSendBufferSize(Backlog.SOCKET_BUFFER)
            .setMaxFrameSize(Messages.LONGEST)
            .setMaxMessageSize(Messages.LONGEST)
            .setClosingTimeout(1);
    return loop.blocking(() -> options.setTrustOptions(Pem.trust(call.trust)))
        .compose(
            ready -> {
              client = loop.vertx().createWebSocketClient(ready);
              return super.start();
            });
  }

  @Override
  public Future<?> stop() {
    WebSocketClient open = client;
    return super.stop().eventually(() -> open == null ? Future.succeededFuture() : open.close());
  }

  @Override
  protected Future<?> dial() {
    WebSocketConnectOptions request =
        new WebSocketConnectOptions()
            .setHost(call.server.host())
            .setPort(call.server.port())
            .setURI(call.path)
            .setAllowOriginHeader(false)
            .setTimeout(CONNECT_MILLIS);
    if (call.token != null) {
      request.addHeader("Authorization", "Bearer " + call.token);
    }
    return loop.resolve(call.server)
        .compose(
            address ->
                requireNonNull(client)
                    .connect(request.setServer(SocketAddress.inetSocketAddress(address))))
        .recover(failure -> Future.failedFuture(explain(failure)))
        .map(socket -> line = new Line(socket, loop, new Server()));
  }

  private static Throwable explain(Throwable failure) {
    if (failure instanceof UpgradeRejectedException refusal) {
      String cure = refusal.getStatus() == 401 ? "; check \"token\"" : "";
      return new IOException("it refused with HTTP status " + refusal.getStatus() + cure, failure);
    }
    return Pem.explain(failure);
  }

  @Override
  protected Future<?> hangUp() {
    return line == null ? Future.succeededFuture() : line.finish();
  }

  @Override
  protected void transmit(End<Side> sink, List<Event> batch) {
    Backlog backlog = requireNonNull(line).backlog();
    for (Event event : batch) {
      Backlog.Parcel parcel = Messages.write(event, 0, sink.options().format(), sink.host());
      if (parcel != null) {
        backlog.add(parcel);
      }
    }
    backlog.flush();
  }

  private final class Server implements Line.Owner {
    private final Remote remote = new Remote(0);

    @Override
    public Host host() {
      return RoomClient.this.host();
    }

    @Override
    public void read(Consumer<List<Player>> reading) {
      whenHeard(() -> reading.accept(remote.in(inlets(side -> true))));
    }

    @Override
    public void stalled() {
      RoomClient.this.stalled();
    }

    @Override
    public void gone(String why) {
      remote.leave();
      lost(why);
    }
  }
}
