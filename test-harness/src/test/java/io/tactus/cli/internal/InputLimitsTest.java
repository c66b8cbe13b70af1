package io.tactus.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tactus.fuzz.FuzzInputs;
import io.tactus.promises.TactusProcess;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Input at and beyond its limits, through the command line, in a heap of 128 MB. */
class InputLimitsTest {
  private static final Pattern REPEAT = Pattern.compile("‹(\\d+)×([^›]*)›");
  private static final String PORTS =
      "'sources': {'in': {'type': 'stdin'}}, 'sinks': {'out': {'type': 'stdout'}}";

  private static Process tactus;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    tactus =
        TactusProcess.inSmallHeap(SmallHeap.class)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
  }

  @AfterAll
  static void stop() {
    tactus.destroyForcibly();
  }

  static Stream<Arguments> rows() throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/limits.txt")).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> Arguments.of((Object[]) line.split(" +\\| +", -1)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("rows")
  void beyondALimitComesAShortAnswer(
      String what, String command, String content, int status, String answer) throws IOException {

    write("pass.json", "{" + PORTS + ", 'routes': [{'from': 'in', 'to': 'out'}]}");
    write(
        "profiled.json",
        "{"
            + PORTS.replace("'stdin'", "'stdin', 'profile': 'a.json'")
            + ", 'routes': [{'from': 'in', 'to': 'out'}]}");
    write(
        command.contains("profiled") ? "a.json" : command.substring(command.lastIndexOf(' ') + 1),
        content);
    assertThat(run(command))
        .as(what)
        .startsWith(status + " ")
        .contains(answer)
        .doesNotContain("Error", "Exception", "memory")
        .hasSizeLessThan(1000);
  }

  @ParameterizedTest
  @CsvSource({"a.mid, too much from a pipe", "a.jsonl, line is too long"})
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "it has no /dev/zero")
  void aStreamThatNeverEndsIsRefused(String name, String answer) throws IOException {
    Files.createSymbolicLink(folder.resolve(name), Path.of("/dev/zero"));
    assertThat(run("convert " + name + " out.jsonl")).startsWith("2 ").contains(answer);
    Files.delete(folder.resolve(name));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          RIFF«f0ffff7f»sfbkLIST«04000000»INFO                                      | cut short
          RIFF«20000000»sfbkLIST«f0ffff7f»sdtasmpl«e0ffff7f»12345678                | wrong length at byte 12
          RIFF«20000000»sfbkLIST«14000000»sdtasmpl«f0ffff7f»12345678                | wrong length at byte 24
          RIFF«20000000»sfbkLIST«14000000»INFOINAM«ffffffff»12345678                | wrong length at byte 24
          RIFF«24000000»sfbkLIST«18000000»sdta«00000000»sm24«f0ffff7f»12345678      | wrong length at byte 28
          RIFF«2c000000»DLS LIST«20000000»wvplLIST«14000000»wavedata«f0ffff7f»12345678 | wrong length at byte 36
          """)
  void aFalseLengthInASoundBankIsRefused(String bank, String answer) throws IOException {
    String song = "MThd«00000006 0000 0001 0060»MTrk«00000008»«00903c64 00ff2f00»";
    write("a.sf2", bank);
    write("a.mid", song);
    write("a.rmi", "RIFF«ffffff7f»RMIDdata«1e000000»" + song + bank);
    writeLive("{'type': 'synth', 'soundfont': 'a.sf2'}");
    for (String out : List.of("b.wav", "b.rmi")) {
      assertThat(run("convert a.mid " + out + " --soundfont a.sf2"))
          .startsWith("2 ")
          .contains(answer);
    }
    assertThat(run("convert a.rmi b.wav")).contains(answer);
    assertThat(run("run live.json")).startsWith("1 ").contains(answer);
  }

  /** A program that writes to a pipe cannot know its lengths, so what is there is played. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          RIFF«f0ffff7f»WAVEfmt «10000000 0100 0100 44ac0000 88580100 0200 1000»data«f0ffff7f»1234 | 0 | ready
          RIFF«ffffffff»WAVEfmt «10000000 0100 0100 401f0000 803e0000 0200 1000»data«ffffffff»1234 | 0 | ready
          RIFF«f0ffff7f»WAVEfmt «f0ffff7f 0100 0100 44ac0000 88580100 0200 1000»data«04000000»‹9×A› | 1 | a.wav: not a sound
          RIFF«f0ffff7f»WAVEJUNK«905f0100»‹90×A›fmt «10000000 0100 0100 44ac0000 88580100 0200 1000»data«04000000»1234 | 0 | ready
          RIFF«f0ffff7f»WAVEJUNK«f0ffff7f»‹90×A› | 1 | a.wav: not a sound
          RIFF«f0ffff7f»WAVEfmt «10000000 0100 0100 f0ffff7f 88580100 0200 1000»data«f0ffff7f»‹9×A› | 1 | a.wav
          RIFF«f0ffff7f»WAVEfmt «10000000 0100 ff7f 401f0000 88580100 feff 1000»data«f0ffff7f»‹90×A› | 1 | a.wav
          RIFF«f0ffff7f»WAVEfmt «10000000 0100 0100 401f0000 401f0000 0100 0800»data«f0ffff7f»‹5000×A› | 1 | too long
          """)
  void aFalseLengthInASampleIsNotBelieved(String sample, int status, String answer)
      throws IOException {
    write("a.wav", sample);
    writeLive("{'type': 'sound', 'file': 'a.wav'}");
    assertThat(run("run live.json"))
        .startsWith(status + " ")
        .contains(answer)
        .doesNotContain("memory");
  }

  private void writeLive(String sink) throws IOException {
    write(
        "live.json",
        "{"
            + PORTS.replace("{'type': 'stdout'}", sink)
            + ", 'routes': [{'from': 'in', 'to': 'out'}]}");
  }

  @Test
  void errorsBeyondAThousandAreLeftForLater() throws IOException {
    write("a.json", "{'scenes': [‹4×[],›]}");
    assertThat(run("check a.json")).startsWith("2 ").contains("over 1000 errors");
  }

  @ParameterizedTest(name = "{0} routes of {1} steps, {2} in a row")
  @CsvSource({"2048, 8, 32, sustain", "64, 4, 64, dedupe", "1, 256, 1, dedupe", "1, 256, 1, mono"})
  void aPipelineAtItsLimitsPlays(int routes, int steps, int inARow, String op) throws IOException {
    String answer = play(routes, steps, inARow, op);
    assertThat(answer).startsWith("0 {").doesNotContain("warning");
    assertThat(answer.split("91 3c 64", -1)).hasSize(routes / inARow + 1);
    assertThat(answer.split("81 3c ", -1)).hasSize(routes / inARow + 1);
  }

  @ParameterizedTest(name = "{0} routes of {1} steps, {2} in a row")
  @CsvSource({
    "2, 130, 2, could pass 260",
    "65, 2, 65, over 64 routes",
    "66, 256, 1, over 16384 steps",
    "2048, 256, 64, over 300000 values"
  })
  void aPipelineBeyondThemIsRefused(int routes, int steps, int inARow, String answer)
      throws IOException {
    assertThat(play(routes, steps, inARow, "sustain")).startsWith("2 ").contains(answer);
  }

  /** Every second step is a plain one, which makes for the most calls within calls. */
  private String play(int routes, int steps, int inARow, String op) throws IOException {
    String pair = "{'op': '" + op + "'}, {'op': 'channel', 'to': 2}";
    String chain = String.join(", ", Collections.nCopies(steps / 2, pair));
    String all =
        IntStream.range(0, routes)
            .mapToObj(
                route ->
                    "{'name': 'r%d', 'from': '%s', 'steps': [{'op': 'chain', 'name': 'c'}]%s}"
                        .formatted(
                            route,
                            route % inARow == 0 ? "in" : "r" + (route - 1),
                            route % inARow == inARow - 1 ? ", 'to': 'out'" : ""))
            .collect(Collectors.joining(",\n"));
    write("big.json", "{" + PORTS + ", 'chains': {'c': [" + chain + "]}, 'routes': [" + all + "]}");
    write(
        "in.jsonl",
        "{'t': 1, 'midi': '90 3c 64'}¶{'t': 2, 'midi': '80 3c 11'}¶{'t': 3, 'state':"
            + " 'disconnected'}");
    return run("replay big.json --input in.jsonl");
  }

  /** Words with a dot in them are files. */
  private String run(String command) throws IOException {
    BufferedWriter in = tactus.outputWriter(UTF_8);
    in.write(
        Stream.of(command.split(" ", -1))
            .map(word -> word.contains(".") ? folder.resolve(word).toString() : word)
            .collect(Collectors.joining("\t", "", "\n")));
    in.flush();
    return tactus.inputReader(UTF_8).readLine();
  }

  private void write(String name, String content) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      String text = content.replace('\'', '"');
      Matcher repeat = REPEAT.matcher(text);
      int from = 0;
      for (; repeat.find(); from = repeat.end()) {
        out.write(FuzzInputs.bytes(text.substring(from, repeat.start())));
        byte[] part = FuzzInputs.bytes(repeat.group(2).repeat(1000));
        for (int thousands = Integer.parseInt(repeat.group(1)); thousands > 0; thousands--) {
          out.write(part);
        }
      }
      out.write(FuzzInputs.bytes(text.substring(from)));
    }
  }
}
