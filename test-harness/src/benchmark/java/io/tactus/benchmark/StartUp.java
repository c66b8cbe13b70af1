package io.tactus.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;

/**
 * From the command to {@code ready}, beside bare Vert.x; the first note; and what a run costs at
 * rest.
 */
public final class StartUp {
  private static final int ROUNDS = 21;
  private static final int NOTES = 1000;
  private static final Duration SETTLING = Duration.ofSeconds(10);
  private static final Duration WATCHED = Duration.ofSeconds(20);
  private static final String PIPELINE =
      """
      {"sources": {"in": {"type": "stdin"}}, "sinks": {"out": {"type": "stdout"}},
       "routes": [{"from": "in", "to": "out", "steps": [
         {"op": "transpose", "semitones": 12}, {"op": "velocity", "multiply": 0.75}, {"op": "sustain"}]}]}
      """;

  private StartUp() {}

  public static void main(String[] args) throws Exception {
    try (Commands files = new Commands()) {
      Path pipeline = files.write("pipeline.json", PIPELINE);
      // The first start may have to build.
      ready(Commands.tactus("run", pipeline), new ArrayList<>()).destroy();
      starts(pipeline);
      Commands.print("at rest: %s", footprint(Commands.tactus("run", pipeline)));
      Commands.print(
          "the demo: %s",
          footprint(
              Commands.tactus("run", "../pipelines/examples/demo.json")
                  .redirectOutput(ProcessBuilder.Redirect.DISCARD)));
    }
  }

  private static void starts(Path pipeline) throws Exception {
    List<Double> ours = new ArrayList<>();
    List<Double> theirs = new ArrayList<>();
    List<Double> first = new ArrayList<>();
    List<Double> last = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      Process tactus = ready(Commands.tactus("run", pipeline), ours);
      BufferedReader output = tactus.inputReader(UTF_8);
      for (int note = 1; note <= NOTES; note++) {
        LockSupport.parkNanos(1_000_000);
        double millis = echo(tactus, output, "90 3c 64");
        (note == 1 ? first : note == NOTES ? last : new ArrayList<Double>()).add(millis);
        echo(tactus, output, "80 3c 40");
      }
      stop(tactus);
      stop(ready(Commands.java(BareVertx.class, BareVertx.JARS), theirs));
    }
    Commands.print(
        "start to ready: Tactus %.2f s, bare Vert.x %.2f s, ratio %.2f",
        Commands.median(ours),
        Commands.median(theirs),
        Commands.median(ours) / Commands.median(theirs));
    Commands.print(
        "first note: %.2f ms, the thousandth %.2f ms",
        Commands.median(first), Commands.median(last));
  }

  /** Starts a program, and adds the seconds until it says "ready" to a list. */
  private static Process ready(ProcessBuilder command, List<Double> times) throws IOException {
    long start = System.nanoTime();
    Process process = command.start();
    BufferedReader errors = process.errorReader(UTF_8);
    for (String line = ""; !line.contains("ready"); ) {
      line = requireNonNull(errors.readLine(), () -> "it ended early: " + command.command());
    }
    times.add((double) (System.nanoTime() - start) / 1e9);
    return process;
  }

  private static double echo(Process process, BufferedReader output, String hex)
      throws IOException {
    byte[] line = ("{\"midi\": \"" + hex + "\"}\n").getBytes(UTF_8);
    long start = System.nanoTime();
    process.getOutputStream().write(line);
    process.getOutputStream().flush();
    requireNonNull(output.readLine());
    return (double) (System.nanoTime() - start) / 1e6;
  }

  private static String footprint(ProcessBuilder command) throws Exception {
    Process process = ready(command, new ArrayList<>());
    Thread.sleep(SETTLING.toMillis());
    Duration before = process.info().totalCpuDuration().orElseThrow();
    Thread.sleep(WATCHED.toMillis());
    Duration used = process.info().totalCpuDuration().orElseThrow().minus(before);
    String peak =
        Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
            .filter(line -> line.startsWith("VmHWM"))
            .findFirst()
            .orElseThrow();
    stop(process);
    return String.format(
        Locale.ROOT,
        "at most %.0f MB resident, %.2f%% of a core",
        Long.parseLong(peak.replaceAll("\\D", "")) * 1024 / 1e6,
        100.0 * (double) used.toMillis() / (double) WATCHED.toMillis());
  }

  private static void stop(Process process) throws InterruptedException {
    process.destroy();
    process.waitFor();
  }
}
