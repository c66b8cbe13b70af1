package io.tactus.benchmark;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.tactus.interop.console.Chromium;
import io.tactus.interop.console.ConsoleRun;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;
import org.openqa.selenium.Keys;

/**
 * 10,000 OSC messages a second go through a pipeline and come back. Rounds without a console take
 * turns with rounds in which Chromium shows Flow and monitors the busy wire.
 */
public final class OpenConsole {
  private static final long PERIOD_NANOS = 100_000;
  private static final int ROUNDS = 21;
  private static final byte[] HEAD = "/n\0\0,h\0\0".getBytes(US_ASCII);
  private static final String PIPELINE =
      """
      {"sources": {"in": {"type": "osc-in", "listen": IN, "rate": 100000}},
       "sinks": {"out": {"type": "osc-out", "send": OUT, "echo": true}},
       "routes": [{"from": "in", "to": "out", "steps": [{"op": "filter", "keep": {"type": "osc"}}]}]}\
      """;
  private static final String TIME_FRAMES =
      """
      window.gaps = [];
      let last = performance.now();
      (function frame() {
        gaps.push(performance.now() - last);
        last = performance.now();
        requestAnimationFrame(frame);
      })();\
      """;

  private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
  private final Recorder latencies = new Recorder(3);
  private final Path folder = Files.createTempDirectory("tactus-console");

  private OpenConsole() throws IOException {}

  /** The argument is how many seconds the page's memory is watched for; 10 without it. */
  public static void main(String[] args) throws Exception {
    OpenConsole benchmark = new OpenConsole();
    try (Chromium browser = new Chromium()) {
      benchmark.run(browser, args.length > 0 ? Integer.parseInt(args[0]) : 10);
    } finally {
      benchmark.socket.close();
      Files.deleteIfExists(benchmark.folder.resolve("live.json"));
      Files.delete(benchmark.folder);
    }
  }

  private void run(Chromium browser, int longRun) throws IOException {
    new Thread(this::receive).start();
    List<Double> without = new ArrayList<>();
    List<Double> with = new ArrayList<>();
    for (int round = 1; round <= ROUNDS; round++) {
      int port = freePort();
      String pipeline =
          PIPELINE.replace("IN", "" + port).replace("OUT", "" + socket.getLocalPort());
      try (ConsoleRun plain = new ConsoleRun(folder, pipeline, Map.of(), verticle -> {})) {
        assertThat(plain.verticle.consoleLinks()).isEmpty();
        flood(port, round == 1 ? 4 : 1);
        without.add(medianMicros(port));
      }
      try (ConsoleRun run = new ConsoleRun(folder, pipeline)) {
        browser.open(run.links().owner(), "flow");
        browser.script("arguments[0].focus()", browser.find(".wire"));
        browser.type(Keys.ENTER);
        flood(port, 2);
        with.add(medianMicros(port));
        browser.awaitText("#monitor ol", "osc /n");
        if (round == ROUNDS) {
          watchPage(browser, port, longRun);
        }
        browser.leave();
      }
    }
    Commands.print(
        "median latency: no console %.1f us %s, open console %.1f us %s, ratio %.3f",
        Commands.median(without),
        without,
        Commands.median(with),
        with,
        Commands.median(with) / Commands.median(without));
  }

  private double medianMicros(int port) throws IOException {
    Histogram round = flood(port, 3);
    long rate = round.getTotalCount() / 3;
    if (rate < 0.95e9 / PERIOD_NANOS) {
      Commands.print("only %d events a second came back, so this round says nothing", rate);
    }
    return round.getValueAtPercentile(50) / 1e3;
  }

  private void watchPage(Chromium browser, int port, int seconds) throws IOException {
    String before = memory(browser);
    browser.script(TIME_FRAMES);
    long back = flood(port, seconds).getTotalCount();
    Object frames =
        browser.script(
            "const all = gaps.splice(0).sort((a, b) => a - b); return [0.5, 0.99, 1].map(q =>"
                + " all[Math.ceil(q * all.length) - 1].toFixed(0)).join(', ')");
    Commands.print(
        "%d events a second came back; ms between frames (median, 99%%, worst): %s",
        back / seconds, frames);
    Commands.print("page: %s; after %d s: %s", before, seconds, memory(browser));
  }

  private static String memory(Chromium browser) {
    browser.driver.executeCdpCommand("HeapProfiler.collectGarbage", Map.of());
    Object heap =
        browser.driver.executeCdpCommand("Runtime.getHeapUsage", Map.of()).get("usedSize");
    Object nodes = browser.driver.executeCdpCommand("Memory.getDOMCounters", Map.of()).get("nodes");
    return ((Number) requireNonNull(heap)).longValue() / 1024
        + " KiB of heap and "
        + nodes
        + " nodes";
  }

  private static int freePort() throws IOException {
    try (DatagramSocket free = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  /** Each message holds the time at which it was sent. */
  private Histogram flood(int port, int seconds) throws IOException {
    ByteBuffer message = ByteBuffer.allocate(16).put(HEAD);
    DatagramPacket packet =
        new DatagramPacket(message.array(), 16, InetAddress.getLoopbackAddress(), port);
    latencies.reset();
    long start = System.nanoTime();
    for (long due = start; due - start < TimeUnit.SECONDS.toNanos(seconds); due += PERIOD_NANOS) {
      LockSupport.parkNanos(due - System.nanoTime());
      message.putLong(HEAD.length, System.nanoTime());
      socket.send(packet);
    }
    return latencies.getIntervalHistogram();
  }

  private void receive() {
    DatagramPacket packet = new DatagramPacket(new byte[64], 64);
    try {
      while (true) {
        socket.receive(packet);
        latencies.recordValue(
            System.nanoTime() - ByteBuffer.wrap(packet.getData()).getLong(HEAD.length));
      }
    } catch (IOException closed) {
      // The benchmark is over.
    }
  }
}
