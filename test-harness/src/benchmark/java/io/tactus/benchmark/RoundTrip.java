package io.tactus.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.HdrHistogram.Histogram;

/**
 * An OSC message through a live pipeline and back, a thousand times a second, beside echoes in C,
 * bare Vert.x and Pure Data. Each trip is timed from when it was due, so no stall is hidden.
 */
public final class RoundTrip {
  private static final long INTERVAL = 1_000_000;

  /** Turns are short, so that a busy spell of the machine falls on each echo alike. */
  private static final int TRIPS = 200;

  private static final int WARM_UP_ROUNDS = 40;
  private static final int ROUNDS = 150;
  private static final int PURE_DATA_ROUNDS = 20;
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final String PIPELINE =
      """
      {"sources": {"in": {"type": "osc-in", "listen": "%d"}}, "sinks": {"out": {"type": "osc-out", "send": "%d"}},
       "routes": [{"from": "in", "to": "out", "steps": [{"op": "map", "from": {"name": "/a"}, "to": {"name": "/b"}}]}]}
      """;
  private static final String PATCH =
      """
      #N canvas 0 0 400 400 10;
      #X obj 0 0 loadbang;
      #X msg 0 0 listen %d 127.0.0.1;
      #X obj 0 0 netreceive -u -b;
      #X obj 0 0 netsend -u -b;
      #X msg 0 0 connect 127.0.0.1 %d;
      #X connect 0 0 1 0;
      #X connect 1 0 2 0;
      #X connect 2 0 3 0;
      #X connect 0 0 4 0;
      #X connect 4 0 3 0;
      """;

  private final DatagramSocket socket;
  private final ByteBuffer message = ByteBuffer.allocate(12).put("/a\0\0,i\0\0".getBytes(UTF_8));
  private final DatagramPacket reply = new DatagramPacket(new byte[64], 64);
  private int count;

  private record Echo(int port, Process process, Histogram times) {}

  private RoundTrip(DatagramSocket socket) {
    this.socket = socket;
  }

  public static void main(String[] args) throws Exception {
    Map<String, Echo> echoes = new LinkedHashMap<>();
    try (Commands files = new Commands();
        DatagramSocket socket = new DatagramSocket(0, LOOPBACK)) {
      int back = socket.getLocalPort();
      Commands.seconds(
          Commands.of("cc", "-O2", "-o", files.file("echo"), Commands.PEERS.resolve("echo.c")));
      int port = freePort();
      echoes.put(
          "Tactus",
          start(
              port,
              Commands.tactus("run", files.write("osc.json", PIPELINE.formatted(port, back)))));
      port = freePort();
      echoes.put("C", start(port, Commands.of(files.file("echo"), port, back)));
      port = freePort();
      echoes.put(
          "bare Vert.x", start(port, Commands.java(BareVertx.class, BareVertx.JARS, port, back)));
      RoundTrip trips = new RoundTrip(socket);
      trips.measure(echoes.values(), WARM_UP_ROUNDS, ROUNDS);
      // It polls without rest, and so would disturb the others.
      port = freePort();
      echoes.put(
          "Pure Data",
          start(
              port,
              Commands.of(
                  "pd",
                  "-nogui",
                  "-nosound",
                  "-nomidi",
                  "-noprefs",
                  files.write("echo.pd", PATCH.formatted(port, back)))));
      trips.measure(List.of(echoes.get("Pure Data")), 1, PURE_DATA_ROUNDS);
    } finally {
      echoes.values().forEach(echo -> echo.process.destroy());
    }
    echoes.forEach(
        (name, echo) ->
            Commands.print(
                "round trip: %s, median %.0f us, 99th percentile %.0f us",
                name, micros(echo, 50), micros(echo, 99)));
    Echo ours = echoes.get("Tactus");
    Commands.print(
        "round trip: median %.2f times that of C; 99th percentile %.2f times that of bare Vert.x",
        micros(ours, 50) / micros(echoes.get("C"), 50),
        micros(ours, 99) / micros(echoes.get("bare Vert.x"), 99));
  }

  private void measure(Collection<Echo> echoes, int warmUpRounds, int rounds) throws IOException {
    for (Echo echo : echoes) {
      awaitAnswer(echo);
    }
    for (int round = -warmUpRounds; round < rounds; round++) {
      for (Echo echo : echoes) {
        play(echo);
        if (round < 0) {
          echo.times.reset();
        }
      }
    }
  }

  private void awaitAnswer(Echo echo) throws IOException {
    socket.setSoTimeout(200);
    while (echo.process.isAlive()) {
      try {
        send(echo);
        socket.receive(reply);
        socket.setSoTimeout(5000);
        return;
      } catch (SocketTimeoutException notYet) {
        // It is still starting.
      }
    }
    throw new IllegalStateException("an echo has ended: " + echo.process.info());
  }

  /** One thread sends on schedule, whatever comes back, and this one receives. */
  private void play(Echo echo) throws IOException {
    int first = count + 1;
    long start = System.nanoTime() + 2 * INTERVAL;
    CompletableFuture<Void> sending =
        CompletableFuture.runAsync(
            () -> {
              for (int i = 0; i < TRIPS; i++) {
                ParkAndSpin.until(start + i * INTERVAL);
                send(echo);
              }
            });
    for (int heard = 0; heard < TRIPS; ) {
      socket.receive(reply);
      long now = System.nanoTime();
      int trip = ByteBuffer.wrap(reply.getData()).getInt(8) - first;
      if (trip >= 0) {
        echo.times.recordValue(now - start - trip * INTERVAL);
        heard++;
      }
    }
    sending.join();
  }

  private void send(Echo echo) {
    try {
      socket.send(new DatagramPacket(message.putInt(8, ++count).array(), 12, LOOPBACK, echo.port));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Echo start(int port, ProcessBuilder command) throws IOException {
    return new Echo(
        port,
        command.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD).start(),
        new Histogram(3));
  }

  private static int freePort() throws IOException {
    try (DatagramSocket probe = new DatagramSocket(0, LOOPBACK)) {
      return probe.getLocalPort();
    }
  }

  private static double micros(Echo echo, double percentile) {
    return (double) echo.times.getValueAtPercentile(percentile) / 1e3;
  }
}
