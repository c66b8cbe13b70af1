package io.tactus.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.GeneratedSource;
import io.tactus.component.Source;
import io.tactus.connector.net.Endpoint;
import io.tactus.connector.osc.OscIn;
import io.tactus.connector.osc.OscOut;
import io.tactus.connector.stdio.Stdin;
import io.tactus.connector.stdio.Stdio;
import io.tactus.connector.stdio.Stdout;
import io.tactus.event.Axis;
import io.tactus.event.Button;
import io.tactus.event.Event;
import io.tactus.event.Origin;
import io.tactus.event.Osc;
import io.tactus.graph.Pipeline;
import io.tactus.graph.Route;
import io.tactus.midi.Midi;
import io.tactus.pipeline.catalog.internal.Catalog;
import io.tactus.run.internal.Edition;
import io.tactus.run.internal.Graph;
import io.tactus.run.internal.LiveRun;
import io.tactus.run.internal.Notices;
import io.tactus.run.internal.Surroundings;
import io.tactus.run.internal.Wiring;
import io.vertx.core.Vertx;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Has Java load and link the event path before the first real event needs it. Made-up events go
 * through runs of their own, which share nothing with the real one, and open no device or file.
 */
final class WarmUp {
  /** Enough for some hundred events, after which Java compiles what they go through. */
  private static final int ROUNDS = 32;

  /** While the compiler is busy with the start, it takes on only what has run more often. */
  private static final int LIVE_ROUNDS = 100;

  private static final long LONGEST_MILLIS = 1000;
  private static final int ECHO_MILLIS = 10_000;
  private static final long GAP_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
  private static final List<String> MESSAGES =
      List.of(
          "90 3c 64", "b0 40 7f", "b0 4a 40", "e0 00 50", "d0 40", "80 3c 40", "b0 40 00", "f8");

  private final CompletableFuture<Void> done = new CompletableFuture<>();

  private final CompletableFuture<Vertx> vertx = new CompletableFuture<>();

  private WarmUp() {}

  /** Starts on a thread of its own. */
  static WarmUp begin(Pipeline pipeline) {
    WarmUp warmUp = new WarmUp();
    Thread thread = new Thread(() -> warmUp.run(pipeline), "tactus-warm-up");
    thread.setDaemon(true);
    thread.start();
    return warmUp;
  }

  /** Waits for it, but not for long: what is left undone only makes some first events slower. */
  void await(Vertx started) {
    vertx.complete(started);
    done.completeOnTimeout(null, LONGEST_MILLIS, TimeUnit.MILLISECONDS).join();
  }

  private void run(Pipeline pipeline) {
    try {
      playLive();
      // Other people's steps might do something that a run in virtual time does not hold back.
      if (!new Catalog().hasForeignComponents()) {
        playVirtually(pipeline);
      }
      if (pipeline.sources().values().stream().anyMatch(OscIn.class::isInstance)
          || pipeline.sinks().values().stream().anyMatch(OscOut.class::isInstance)) {
        echoOsc(vertx.join());
      }
    } catch (IOException | RuntimeException toldByTheRealRun) {
      // It meets the same fault, if that matters.
    } finally {
      done.complete(null);
    }
  }

  /** The queues and threads between sources and sinks, and the codecs. */
  private static void playLive() {
    // One line for each read, as from a player, so that the reading is compiled too.
    List<InputStream> lines = new ArrayList<>();
    for (int round = 0; round < LIVE_ROUNDS; round++) {
      for (String hex : MESSAGES) {
        lines.add(new ByteArrayInputStream(("{\"midi\": \"" + hex + "\"}\n").getBytes(UTF_8)));
      }
    }
    Stdio stdio =
        new Stdio(
            new SequenceInputStream(Collections.enumeration(lines)),
            OutputStream.nullOutputStream());
    Pipeline through =
        Pipeline.builder()
            .source("in", new Stdin())
            .sink("out", new Stdout())
            .route(Route.from("in").to("out"))
            .build();
    LiveRun run = new LiveRun(Edition.of(through), quiet(through, List.of(stdio)), null, null);
    run.start().thenCompose(started -> run.finished()).join();
  }

  /** The OSC bridge, between loopback ports of its own, which it closes again. */
  static void echoOsc(Vertx vertx) throws IOException {
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    // Two, since a bridge sends nothing back to where it came from.
    try (DatagramSocket sender = new DatagramSocket(0, loopback);
        DatagramSocket peer = new DatagramSocket(0, loopback)) {
      int port;
      try (DatagramSocket free = new DatagramSocket(0, loopback)) {
        port = free.getLocalPort();
      }
      Pipeline echo =
          Pipeline.builder()
              .source("in", OscIn.listening(port))
              .sink("out", OscOut.to(Endpoint.loopback(peer.getLocalPort())))
              .route(Route.from("in").to("out"))
              .build();
      LiveRun run = new LiveRun(Edition.of(echo), quiet(echo, List.of(vertx)), null, null);
      run.start().join();
      try {
        byte[] message = "/a\0\0,ifs\0\0\0\0\0\0\0\1?\0\0\0b\0\0\0".getBytes(UTF_8);
        peer.setSoTimeout(ECHO_MILLIS);
        for (int round = 0; round < ROUNDS; round++) {
          sender.send(new DatagramPacket(message, message.length, loopback, port));
          peer.receive(new DatagramPacket(new byte[message.length], message.length));
        }
      } finally {
        run.stop();
        run.finished().join();
      }
    }
  }

  /** The pipeline's own steps. */
  private void playVirtually(Pipeline pipeline) throws IOException {
    Pipeline.Builder unplugged = pipeline.toBuilder();
    pipeline
        .sources()
        .forEach(
            (name, source) -> {
              // These would read their files and tapes.
              if (source instanceof GeneratedSource) {
                unplugged.source(name, Source.of(Observable.never()));
              }
            });
    Graph graph =
        new Graph(unplugged.build(), quiet(pipeline, List.of()), Wiring.virtual(sent -> {}), null);
    graph.start();
    List<Event> events = new ArrayList<>(MESSAGES.stream().map(Midi::parse).toList());
    events.addAll(
        List.of(
            Button.of("south", true),
            Axis.of("left-x", 1),
            new Osc(0, Origin.UNKNOWN, "/fader/1", List.of(0.5f)),
            Button.of("south", false)));
    int sources = pipeline.sources().size();
    for (int played = 0; played < ROUNDS && !done.isDone(); played += Math.max(1, sources)) {
      for (String source : pipeline.sources().keySet()) {
        events.forEach(
            event -> graph.admit(event.with(graph.now() + GAP_NANOS, Origin.of(source))));
      }
    }
    graph.endNow();
  }

  private static Surroundings quiet(Pipeline pipeline, List<Object> services) {
    return new Surroundings(
        new Notices((message, failure) -> {}, false), pipeline.middleC(), services);
  }
}
