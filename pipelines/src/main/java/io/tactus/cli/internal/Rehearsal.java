package io.tactus.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tactus.connector.stdio.Stdio;
import io.tactus.text.internal.Words;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Goes through the usual commands once, so that the launcher learns which classes to keep ready. It
 * opens no device, and writes only in the folder that it is given. Its console listens on loopback
 * for a moment, behind a token that nobody is told.
 */
public final class Rehearsal {
  private static final int LONGEST_SECONDS = 120;
  private static final String LOG =
      """
      {"t": 0, "midi": "90 3c 64"}
      {"t": 1, "midi": "b0 40 7f"}
      {"t": 2, "midi": "80 3c 40"}
      """;
  private static final String PIPELINE =
      """
      {"sources": {"in": %s}, "sinks": {"out": {"type": "stdout"}, "screen": {"type": "monitor"}},
       "routes": [{"from": "in", "to": ["out", "screen"], "steps": [
         {"op": "transpose", "semitones": 12}, {"op": "velocity", "multiply": 0.5}%s]}]}
      """;
  private static final String ONE_WAY =
      """
      {"sources": {"in": {"type": "stdin"}}, "sinks": {"out": {"type": "stdout"}},
       "routes": [{"from": "in", "to": "out", "steps": [{"op": "transpose", "semitones": 12}]}]}
      """;
  private static final String MORE_STEPS =
      """
      , {"op": "filter", "keep": {"number": "C1..C7"}}, {"op": "channel", "to": 2}, {"op": "sustain"},
      {"op": "map", "from": {"type": "cc"}, "to": {"type": "cc", "number": 74}},
      {"op": "quantize", "grid": "1/64"}, {"op": "delay", "time": "1ms"}
      """;

  private Rehearsal() {}

  public static void main(String[] args) throws IOException {
    Tactus.prepare();
    // The user is waiting for another command, which can do without class data.
    CompletableFuture.delayedExecutor(LONGEST_SECONDS, TimeUnit.SECONDS, Runnable::run)
        .execute(() -> Runtime.getRuntime().halt(Tactus.FAILED));
    HeadStart.begin(new String[] {"check"}).run();
    // A command that fails here, as without a loopback interface, just starts more slowly later.
    failures(Path.of(args[0])).forEach(System.err::println);
    try {
      WarmUp.echoOsc(Performance.plainVertx());
    } catch (IOException | RuntimeException e) {
      System.err.println(Words.reason(e));
    }
    System.exit(Tactus.DONE);
  }

  /** What each command that failed had to say. */
  static List<String> failures(Path folder) throws IOException {
    String stdin = "{\"type\": \"stdin\"}";
    String log = write(folder, "input.jsonl", LOG);
    String plain = write(folder, "plain.json", ONE_WAY);
    String timed = write(folder, "pipeline.json", PIPELINE.formatted(stdin, MORE_STEPS));
    String song =
        write(
            folder,
            "song.json",
            PIPELINE.formatted("{\"type\": \"midi-file\", \"file\": \"in.mid\"}", MORE_STEPS));
    String tape =
        write(
            folder,
            "tape.json",
            PIPELINE.formatted("{\"type\": \"tape\", \"file\": \"in.tape\"}", ""));
    String midi = folder.resolve("in.mid").toString();
    String capture = folder.resolve("capture.jsonl").toString();
    String secret = UUID.randomUUID().toString();
    List<String> failures = new ArrayList<>();
    for (List<String> command :
        List.of(
            List.of("convert", log, midi),
            List.of("convert", midi, folder.resolve("in.tape").toString()),
            List.of("info", "--json", midi),
            List.of("check", song),
            List.of("replay", plain, "--input", midi, "--output", midi + ".mid"),
            List.of("test", "--update", folder.toString()),
            List.of("run", timed, "--capture", capture),
            List.of("replay", timed, "--input", capture),
            List.of("run", song, "--for", "50ms", "--console", "0", "--console-token", secret),
            List.of("run", tape, "--for", "10ms"),
            List.of("--help"))) {
      ByteArrayOutputStream said = new ByteArrayOutputStream();
      Stdio stdio =
          new Stdio(new ByteArrayInputStream(LOG.getBytes(UTF_8)), OutputStream.nullOutputStream());
      if (Tactus.run(new Terminal(stdio, said), command.toArray(String[]::new)) != Tactus.DONE) {
        failures.add(command + ": " + said.toString(UTF_8));
      }
    }
    return failures;
  }

  private static String write(Path folder, String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }
}
