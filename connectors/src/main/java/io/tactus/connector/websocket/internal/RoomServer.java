package io.tactus.connector.websocket.internal;

import static java.util.Objects.requireNonNullElse;

import io.tactus.component.Host;
import io.tactus.connector.net.Endpoint;
import io.tactus.connector.net.Format;
import io.tactus.connector.net.internal.Backlog;
import io.tactus.connector.net.internal.Bridge;
import io.tactus.connector.net.internal.Loop;
import io.tactus.connector.net.internal.Messages;
import io.tactus.connector.net.internal.Pem;
import io.tactus.connector.net.internal.Player;
import io.tactus.connector.net.internal.Remote;
import io.tactus.connector.net.internal.Sockets;
import io.tactus.event.Event;
import io.tactus.spec.OptionException;
import io.tactus.text.internal.Words;
import io.vertx.core.Future;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.WebSocketBase;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A WebSocket server whose players are in rooms. */
public final class RoomServer extends Bridge<Side> {
  private static final int USUAL_PEERS = 256;
  private static final int HANDSHAKE_SECONDS = 30;
  private static final long RELOAD_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** How many connections may be shaking hands at once, beyond one for each free place. */
  private static final int SPARE_CONNECTIONS = 64;

  private final Endpoint listen;
  private final Side first;
  private final Rooms<Guest> rooms = new Rooms<>();
  private final Audience audience = new Audience(rooms);
  private final Set<HttpConnection> greeting = new LinkedHashSet<>();
  private @Nullable HttpServer server;
  private Door door;
  private int mostPeers;

  public RoomServer(Host host, Loop loop, Endpoint listen, Side first) {
    super(host, loop);
    this.listen = listen;
    this.first = first;
    door = first.door();
    mostPeers = requireNonNullElse(first.peers(), USUAL_PEERS);
  }

  @Override
  public Future<?> start() {
    HttpServerOptions options =
        new HttpServerOptions()
            .setHttp2ClearTextEnabled(false)
            .setSendBufferSize(Backlog.SOCKET_BUFFER)
            .setReadIdleTimeout(HANDSHAKE_SECONDS)
            .setMaxWebSocketFrameSize(Messages.LONGEST)
            .setMaxWebSocketMessageSize(Messages.LONGEST)
            .setPerFrameWebSocketCompressionSupported(false)
            .setPerMessageWebSocketCompressionSupported(false)
            .setWebSocketClosingTimeout(1);
    return loop.blocking(() -> withTls(options))
        .compose(
            ready -> {
              HttpServer made = loop.vertx().createHttpServer(ready);
              server = made;
              made.connectionHandler(this::connected)
                  .exceptionHandler(failure -> host().count("connections that failed to start", 1))
                  .requestHandler(this::knocked);
              return Sockets.tcp(loop, listen, made::listen);
            });
  }

  private HttpServerOptions withTls(HttpServerOptions options) throws IOException {
    return Pem.secure(options, first.certificate(), first.key());
  }

  @Override
  public Future<?> stop() {
    HttpServer open = server;
    return Future.join(rooms.in(null).stream().map(guest -> guest.line().finish()).toList())
        .eventually(() -> open == null ? Future.succeededFuture() : open.close());
  }

  @Override
  protected void check(Side side) {
    if (!Objects.equals(side.certificate(), first.certificate())
        || !Objects.equals(side.key(), first.key())) {
      throw new OptionException(
          "certificate",
          "every source and sink at " + listen + " needs the same \"certificate\" and \"key\"");
    }
    ends().forEach(end -> end.options().door().with(side.door()));
  }

  @Override
  protected void added(End<Side> end) {
    if (end.inlet() != null) {
      audience.heardBy(end.host().name());
    }
    poolOptions();
  }

  /** It waits, since a reload removes an end that it changes before it adds it again. */
  @Override
  protected void removed(End<Side> end) {
    if (!ends().isEmpty()) {
      var unused = loop.after(RELOAD_NANOS, this::poolOptions);
    }
  }

  private void poolOptions() {
    List<Side> sides = ends().stream().map(End::options).toList();
    door = sides.stream().map(Side::door).reduce(Door::with).orElse(door);
    mostPeers =
        sides.stream()
            .map(Side::peers)
            .filter(Objects::nonNull)
            .max(Integer::compare)
            .orElse(USUAL_PEERS);
    for (Guest guest : rooms.in(null)) {
      if (door.refusal(guest.visitor()) != null) {
        guest.line().cut("it is no longer welcome");
      }
    }
  }

  /** Connections that say nothing make way, so that they cannot keep players out. */
  private void connected(HttpConnection connection) {
    greeting.add(connection);
    connection.closeHandler(unused -> greeting.remove(connection));
    if (greeting.size() + rooms.size() > mostPeers + SPARE_CONNECTIONS) {
      HttpConnection oldest = greeting.iterator().next();
      greeting.remove(oldest);
      var unused = oldest.close();
    }
  }

  private void knocked(HttpServerRequest request) {
    try {
      Door.Visitor visitor = Door.Visitor.of(request);
      Door.Refusal refusal = door.refusal(visitor);
      if (refusal != null) {
        refuse(request, refusal.status(), refusal.reason());
      } else if (!request.canUpgradeToWebSocket()) {
        refuse(request, 426, "it is not a WebSocket request");
      } else if (rooms.size() >= mostPeers) {
        refuse(request, 503, "there are as many players as \"peers\" allows");
      } else {
        admit(request, visitor);
      }
    } catch (IllegalArgumentException e) {
      refuse(
          request,
          400,
          "the room is over 128 characters, the format is not json or midi, or the URL is"
              + " malformed");
    }
  }

  private void admit(HttpServerRequest request, Door.Visitor visitor) {
    String room = Rooms.of(request.uri());
    String asked = request.getParam("format");
    Format format = asked == null ? null : Words.constant(List.of(Format.values()), asked);
    request
        .toWebSocket()
        .onSuccess(
            socket -> {
              greeting.remove(request.connection());
              Guest guest = rooms.join(room, number -> seat(number, room, format, visitor, socket));
              if (rooms.size() > mostPeers || door.refusal(visitor) != null) {
                guest.line().cut("there is no place for it");
              }
            })
        .onFailure(failure -> host().count("connections that failed to start", 1));
  }

  private void refuse(HttpServerRequest request, int status, String reason) {
    host().count("connections refused because " + reason, 1);
    request
        .response()
        .setStatusCode(status)
        .putHeader("Content-Type", "text/plain")
        .end("Refused because " + reason + ".\n")
        .onComplete(unused -> request.connection().close());
  }

  @Override
  protected void send(End<Side> sink, List<Event> batch) {
    audience.send(sink, batch);
  }

  private Guest seat(
      int number,
      String room,
      @Nullable Format format,
      Door.Visitor visitor,
      WebSocketBase socket) {
    Remote remote = new Remote(number);
    Line.Owner owner =
        new Line.Owner() {
          @Override
          public Host host() {
            return RoomServer.this.host();
          }

          @Override
          public void read(Consumer<List<Player>> reading) {
            reading.accept(
                remote.in(inlets(side -> side.room() == null || side.room().equals(room))));
          }

          @Override
          public void gone(String why) {
            rooms.leave(number);
            remote.leave();
          }
        };
    return new Guest(number, format, visitor, new Line(socket, loop, owner));
  }
}
