package io.tactus.connector.websocket;

import static java.util.Objects.requireNonNull;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Host;
import io.tactus.component.Sink;
import io.tactus.connector.net.Endpoint;
import io.tactus.connector.net.Format;
import io.tactus.connector.net.internal.Bridge;
import io.tactus.connector.net.internal.Inlet;
import io.tactus.connector.net.internal.Lease;
import io.tactus.connector.net.internal.NetOptions;
import io.tactus.connector.websocket.internal.Door;
import io.tactus.connector.websocket.internal.RoomClient;
import io.tactus.connector.websocket.internal.RoomServer;
import io.tactus.connector.websocket.internal.Rooms;
import io.tactus.connector.websocket.internal.Side;
import io.tactus.event.Event;
import io.tactus.spec.OptionException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options that the source and the sink share: their words, their checks, and opening by them.
 */
record Sharing(
    @Nullable Endpoint listen,
    @Nullable WebSocketUrl connect,
    @Nullable String room,
    @Nullable String token,
    List<String> origins,
    @Nullable Integer peers,
    @Nullable Path certificate,
    @Nullable Path key,
    @Nullable Path trust) {
  static final String LISTEN = "Where to be a server.";
  static final String CONNECT = "The server to be a client of. Its path is the room.";
  static final String TOKEN =
      "What players must show, or what to show the server. It is needed to listen beyond loopback.";
  static final String ORIGINS =
      "The web pages that may connect, such as `\"http://localhost:5173\"`.";
  static final String PEERS = "The most players at once. Without it, 256.";
  static final String CERTIFICATE = "A PEM certificate chain, which turns TLS on.";
  static final String KEY = "The certificate's private key, as PEM.";

  Sharing {
    NetOptions.checkOneEnd(listen, "connect", connect);
    if (listen == null) {
      if (room != null) {
        throw new OptionException("room", "a client names its room in the URL; move it there");
      }
      onlyForServers("origins", origins.isEmpty() ? null : origins);
      onlyForServers("peers", peers);
      onlyForServers("certificate", certificate);
      onlyForServers("key", key);
    } else {
      Door.checkReach(listen, token);
    }
    if (trust != null && (connect == null || !connect.secure())) {
      throw new OptionException("trust", "it only applies to connecting to \"wss://\"; remove it");
    }
    if ((certificate == null) != (key == null)) {
      throw new OptionException(
          key == null ? "certificate" : "key",
          "TLS needs both \"certificate\" and \"key\"; give both");
    }
    var unused = new Door(token, origins);
  }

  private static void onlyForServers(String option, @Nullable Object value) {
    if (value != null) {
      throw new OptionException(option, "it only applies with \"listen\"; remove it");
    }
  }

  Observable<Event> source(Host host, Inlet.Rules rules) {
    Side side = side(Format.JSON, false);
    return Bridge.source(host, side, rules, () -> take(host, side));
  }

  Sink.Connection sink(Host host, Format format, boolean echo) throws IOException {
    Side side = side(format, echo);
    return Bridge.sink(host, side, () -> take(host, side));
  }

  /** It leaves the token out. */
  @Override
  public String toString() {
    return "websocket " + (listen == null ? connect : listen);
  }

  private Side side(Format format, boolean echo) {
    return new Side(
        room == null ? null : Rooms.name(room),
        new Door(token, origins),
        peers,
        certificate,
        key,
        format,
        echo);
  }

  private Lease<? extends Bridge<Side>> take(Host host, Side side) throws IOException {
    if (listen != null) {
      return Lease.take(
          host, RoomServer.class, listen, loop -> new RoomServer(host, loop, listen, side));
    }
    WebSocketUrl url = requireNonNull(connect);
    RoomClient.Call call =
        new RoomClient.Call(url.toString(), url.server(), url.secure(), url.path(), token, trust);
    return Lease.take(host, RoomClient.class, call, loop -> new RoomClient(host, loop, call));
  }
}
