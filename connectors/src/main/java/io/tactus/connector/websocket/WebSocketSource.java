package io.tactus.connector.websocket;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.ExternalSource;
import io.tactus.component.Host;
import io.tactus.connector.net.Endpoint;
import io.tactus.connector.net.internal.Inlet;
import io.tactus.connector.net.internal.NetOptions;
import io.tactus.connector.net.internal.Pem;
import io.tactus.event.Event;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.time.Span;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Events from WebSocket peers. */
@Component(
    name = "websocket",
    doc =
        "Hears the players who connect to it, or the server that it connects to. A text message is"
            + " one or more [event-log](files.md#event-logs) lines, and a binary one is MIDI"
            + " bytes.")
public record WebSocketSource(
    @Option(doc = Sharing.LISTEN) @Nullable Endpoint listen,
    @Option(doc = Sharing.CONNECT) @Nullable WebSocketUrl connect,
    @Option(doc = "The one room to hear. Without it, all.") @Nullable String room,
    @Option(doc = Sharing.TOKEN, secret = true) @Nullable String token,
    @Option(doc = Sharing.ORIGINS) List<String> origins,
    @Option(doc = Sharing.PEERS, min = 1, max = 10_000) @Nullable Integer peers,
    @Option(doc = Sharing.CERTIFICATE) @Nullable Path certificate,
    @Option(doc = Sharing.KEY) @Nullable Path key,
    @Option(doc = Pem.TRUST) @Nullable Path trust,
    @Option(doc = NetOptions.SYSEX, orElse = "false") boolean sysex,
    @Option(doc = NetOptions.RATE, orElse = "" + NetOptions.USUAL_RATE, min = 1, max = 1_000_000)
        int rate,
    @Option(doc = NetOptions.JITTER) @Nullable Span jitter)
    implements ExternalSource {

  public WebSocketSource {
    origins = List.copyOf(origins);
    Sharing unused =
        new Sharing(listen, connect, room, token, origins, peers, certificate, key, trust);
    var unusedNanos = NetOptions.jitterNanos(jitter);
  }

  /** A server on loopback. */
  public static WebSocketSource listening(int port) {
    return new WebSocketSource(
        Endpoint.loopback(port),
        null,
        null,
        null,
        List.of(),
        null,
        null,
        null,
        null,
        false,
        NetOptions.USUAL_RATE,
        null);
  }

  @Override
  public Observable<Event> open(Host host) {
    return sharing().source(host, new Inlet.Rules(sysex, rate, NetOptions.jitterNanos(jitter)));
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
