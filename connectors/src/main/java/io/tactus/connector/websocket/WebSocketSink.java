package io.tactus.connector.websocket;

import io.tactus.component.Host;
import io.tactus.component.Sink;
import io.tactus.connector.net.Endpoint;
import io.tactus.connector.net.Format;
import io.tactus.connector.net.internal.Pem;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Events to WebSocket peers. */
@Component(
    name = "websocket",
    doc =
        "Sends to the players who connect to it, or to the server that it connects to. What came"
            + " from a player goes to the others in that player's room; all else goes to everyone.")
public record WebSocketSink(
    @Option(doc = Sharing.LISTEN) @Nullable Endpoint listen,
    @Option(doc = Sharing.CONNECT) @Nullable WebSocketUrl connect,
    @Option(doc = "The one room to send to, wherever an event came from.") @Nullable String room,
    @Option(doc = Sharing.TOKEN, secret = true) @Nullable String token,
    @Option(doc = Sharing.ORIGINS) List<String> origins,
    @Option(doc = Sharing.PEERS, min = 1, max = 10_000) @Nullable Integer peers,
    @Option(doc = Sharing.CERTIFICATE) @Nullable Path certificate,
    @Option(doc = Sharing.KEY) @Nullable Path key,
    @Option(doc = Pem.TRUST) @Nullable Path trust,
    @Option(
            doc =
                "Event-log lines as text, or MIDI bytes as binary. A player may choose with"
                    + " `?format=`.",
            orElse = "json")
        Format format,
    @Option(doc = "Whether players also get what came from themselves.", orElse = "false")
        boolean echo)
    implements Sink {

  public WebSocketSink {
    origins = List.copyOf(origins);
    Sharing unused =
        new Sharing(listen, connect, room, token, origins, peers, certificate, key, trust);
  }

  /** A server on loopback. */
  public static WebSocketSink listening(int port) {
    return new WebSocketSink(
        Endpoint.loopback(port),
        null,
        null,
        null,
        List.of(),
        null,
        null,
        null,
        null,
        Format.JSON,
        false);
  }

  @Override
  public Connection open(Host host) throws IOException {
    return sharing().sink(host, format, echo);
  }

  /** It leaves the token out. */
  @Override
  public String toString() {
    return sharing().toString();
  }

  private Sharing sharing() {
    return new Sharing(listen, connect, room, token, origins, peers, certificate, key, trust);
  }
}
