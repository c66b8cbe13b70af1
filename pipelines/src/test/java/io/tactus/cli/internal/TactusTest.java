package io.tactus.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tactus.connector.stdio.Stdio;
import io.vertx.core.json.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command line, in this process. */
class TactusTest {
  private static final String THROUGH =
      """
      {"sources": {"in": {"type": "stdin"}}, "sinks": {"out": {"type": "stdout"}},
       "routes": [{"from": "in", "to": "out", "steps": [%s]}]}
      """;

  @TempDir Path folder;
  private String stdin = "";

  private record Result(int status, String out, String err) {}

  private Result tactus(Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(new Stdio(new ByteArrayInputStream(stdin.getBytes(UTF_8)), out), err);
    int status = Tactus.run(terminal, Stream.of(args).map(String::valueOf).toArray(String[]::new));
    return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  private Path file(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text.replace('\'', '"'));
  }

  @Test
  void aRunEndsIfTheReadingOfItsInputBreaks() throws IOException {
    InputStream broken =
        new InputStream() {
          @Override
          public int read() {
            throw new IllegalStateException("a fault in the reader");
          }

          @Override
          public int read(byte[] bytes, int offset, int length) {
            return read();
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(new Stdio(broken, OutputStream.nullOutputStream()), err);
    Tactus.run(terminal, "run", file("p.json", THROUGH.formatted("")).toString());
    assertThat(err.toString(UTF_8)).contains("in: the source has stopped", "a fault in the reader");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run", "replay", "test", "check", "info", "convert", "ports", "monitor", "send", "schema"
      })
  void everyCommandHasHelp(String command) {
    Result result = tactus(command, "--help");
    assertThat(result.status).isZero();
    assertThat(result.out).startsWith("Usage: tactus " + command).doesNotContain("null");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rnu                                    | 2 | did you mean "run"?
          run                                    | 2 | Missing required parameter
          run absent.json                        | 2 | absent.json: no such file
          run examples                           | 2 | it is a folder
          run examples/demo.json --fro 1s        | 2 | did you mean "--for"?
          run examples/demo.json --for soon      | 2 | "soon" is not a duration
          run examples/demo.json --capture x.mid | 2 | name it .jsonl
          replay examples/demo.json --input sog=x.mid | 2 | no source "sog"; did you mean "song"?
          replay examples/demo.json --output x.mp3 | 2 | use .mid, .kar
          check examples/demo.mid                | 2 | not JSON
          info pom.xml                           | 2 | neither a Standard MIDI File nor an event log
          test src/main                          | 2 | no test cases
          send synth 90 3c                       | 2 | is not whole, valid MIDI
          send synth --note H4                   | 2 | is not a note
          send no-such-synth --note C4           | 1 | no MIDI output "no-such-synth"
          """)
  void badUseGetsAMessageAndNoStackTrace(String line, int status, String message) {
    Result result = tactus((Object[]) line.split(" ", -1));
    assertThat(result.err).contains(message).doesNotContain("\tat ", "Exception");
    assertThat(result.out).isEmpty();
    assertThat(result.status).isEqualTo(status);
  }

  @Test
  void aStepThatThrowsLosesOneEventAndShowsItsTraceOnlyWithDebug() throws IOException {
    Path pipeline = file("p.json", THROUGH.formatted("{'op': 'sour', 'note': 1}"));
    Path input = file("in.jsonl", "{'midi': 'c0 01 02'}");
    Result result = tactus("replay", pipeline, "--input", input);
    assertThat(result.out).isEqualTo("{\"t\": 0, \"port\": \"out\", \"midi\": \"c0 02\"}\n");
    assertThat(result.err)
        .contains("routes[0].steps[0]: event lost: sour note")
        .doesNotContain("\tat ");
    assertThat(tactus("replay", pipeline, "--input", input, "--debug").err).contains("\tat ");
  }

  @Test
  void aRunOnStdinSkipsBadLinesEndsWithItsInputAndReplaysWithItsVariables() throws IOException {
    Path pipeline = file("p.json", THROUGH.formatted("{'op': 'delay', 'time': '${WAIT:-1ms}'}"));
    Path capture = folder.resolve("run.jsonl");
    stdin =
        """
        {"midi": "90 3c"}
        nonsense
        {"t": 30, "midi": "64 f4"}
        {"midi": "b0 4\
        """;
    Result live = tactus("run", pipeline, "--capture", capture, "--set", "WAIT=20ms");
    assertThat(live.status).isZero();
    assertThat(live.out).hasLineCount(2).containsSubsequence("90 3c 64", "80 3c 40");
    assertThat(live.err)
        .contains(
            "ready",
            "standard input:2: not JSON",
            "invalid MIDI bytes skipped: 1 in all",
            "cut off");
    assertThat(tactus("replay", pipeline, "--input", capture))
        .isEqualTo(new Result(0, live.out, ""));
  }

  @Test
  void severalStdinSourcesAndStdoutSinksKeepOneOrder() throws IOException {
    Path pipeline =
        file(
            "p.json",
            """
            {'sources': {'a': {'type': 'stdin'}, 'b': {'type': 'stdin'}},
             'sinks': {'x': {'type': 'stdout'}, 'y': {'type': 'stdout'}},
             'routes': [{'from': 'a', 'to': 'x'}, {'from': 'b', 'to': ['y', 'x']}]}
            """);
    stdin =
        "{\"port\": \"a\", \"midi\": \"90 3c 64 3c 00\"}\n{\"port\": \"b\", \"midi\": \"b0 01 02\"}\n"
            .repeat(20_000);
    Result live = tactus("run", pipeline, "--capture", folder.resolve("run.jsonl"));
    assertThat(live.out.lines().count()).isEqualTo(80_000);
    assertThat(
            tactus("replay", pipeline, "--input", folder.resolve("run.jsonl")).out.equals(live.out))
        .isTrue();
  }

  @Test
  void anEmptyInputIsNotTakenInSilence() throws IOException {
    Path input = file("in.jsonl", "");
    assertThat(tactus("replay", file("p.json", THROUGH.formatted("")), "--input", input))
        .isEqualTo(
            new Result(
                0, "", "warning: " + input + ": the log has no events" + System.lineSeparator()));
  }

  @Test
  void theDemoShowsNotes() {
    Result result = tactus("run", "examples/demo.json", "--for", "100ms", "--console", "0");
    assertThat(result.status).isZero();
    assertThat(result.out)
        .startsWith("    0.000  song      ch 1 note-on A4 (69)")
        .contains("cc 64 sustain", "0.100  song      ch 1 note-off A4");
  }

  @Test
  void aLiveRecordingOfAFileIsThatFile() throws IOException {
    Path song = folder.resolve("song.mid");
    String log =
        """
        {'tactus': 1, 'format': 1, 'division': 96, 'tracks': 2}
        {'track': 1, 'meta': '51 03 00 00'}
        {'t': 4.096, 'track': 2, 'midi': 'c0 05'}
        """;
    tactus("convert", file("song.jsonl", log), song);
    Path pipeline =
        file(
            "p.json",
            "{'sources': {'s': {'type': 'midi-file', 'file': 'song.mid'}}, 'routes': [{'from': 's',"
                + " 'steps': [{'op': 'record', 'file': 'song.mid'}]}]}");
    assertThat(tactus("run", pipeline).err)
        .contains("already exists; writing " + folder.resolve("song-2.mid"));
    assertThat(folder.resolve("song-2.mid")).hasSameBinaryContentAs(song);
  }

  @Test
  void convertRoundTripsAndReplacesOnlyWhenForced() throws IOException {
    Path log = folder.resolve("demo.jsonl");
    Path back = file("demo.mid", "precious");
    assertThat(tactus("convert", "examples/demo.mid", log).status).isZero();
    assertThat(tactus("convert", log, back).err).contains("already exists");
    assertThat(back).hasContent("precious");
    assertThat(tactus("convert", log, back, "--force").status).isZero();
    assertThat(back).hasSameBinaryContentAs(Path.of("examples/demo.mid"));
  }

  @Test
  void infoGivesALineForEachFileEvenAfterABadOne() throws IOException {
    Path log = file("a.jsonl", "{'t': 0, 'midi': '90 3c 64 3c 00'}\n{'t': 1500, 'end': 'stopped'}");
    Result result = tactus("info", "--json", "absent.mid", log);
    assertThat(result.status).isEqualTo(2);
    assertThat(result.out.lines().map(JsonObject::new))
        .containsExactly(
            JsonObject.of(
                "file", "absent.mid", "error", "absent.mid: no such file; check the path"),
            JsonObject.of("file", log.toString(), "tracks", 1, "notes", 1, "seconds", 1.5));
  }

  @Test
  void testShowsTheFirstDifferenceAndUpdateMendsIt() throws IOException {
    file("cases/up/pipeline.json", THROUGH.formatted("{'op': 'transpose', 'semitones': 1}"));
    file("cases/up/input.jsonl", "{'t': 5, 'midi': '90 3c 64'}");
    assertThat(tactus("test", folder).out).contains("tactus test --update");
    file("cases/up/expected.jsonl", "{'t': 5, 'port': 'out', 'midi': '90 3e 64'}");
    Result failed = tactus("test", folder);
    assertThat(failed.status).isEqualTo(1);
    assertThat(failed.out)
        .contains("event 1 is ch 1 note-on C#4 (61) velocity 100, not ch 1 note-on D4")
        .endsWith("0 passed, 1 failed\n");
    assertThat(tactus("test", "--update", folder).out).startsWith("updated ");
    assertThat(tactus("test", folder).status).isZero();
  }

  @Test
  void portsListsTheJdksSynthesizerAndNotItsSequencer() {
    assertThat(tactus("ports").out)
        .contains("MIDI inputs:", "Gervill", "Gamepads:")
        .doesNotContain("Real Time Sequencer");
  }
}
