package io.tactus.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tactus.connector.stdio.Stdio;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The importers for JSON files, through the command line. */
class ImportToolsTest {
  private static final Path DATA = Path.of("../../shared/data");
  private static final String PROJECT =
      """
      {"openTransmittingPorts": ["Desk"], "rules": [
        {"control": {"cc": 1}, "actionType": 2, "actionValue": "horn.wav"},
        {"control": {"cc": 1},
         "actionType": 4, "actionValue": "Hue"}],
       "assest": []}
      """;

  @TempDir Path folder;

  private record Result(int status, String out, String err) {}

  private static Result tactus(Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Tactus.run(
            new Terminal(new Stdio(InputStream.nullInputStream(), out), err),
            Stream.of(args).map(String::valueOf).toArray(String[]::new));
    return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  private Path zip(String entry, String text) throws IOException {
    Path file = folder.resolve("show.mtz");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("assets/horn.wav"));
      zip.putNextEntry(new ZipEntry(entry));
      zip.write(text.getBytes(UTF_8));
    }
    return file;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          midimaster/control_avanzado_bpm.json   | "midi": "99 24 40"        | "fa"
          midimaster/integration_midimaster.json | "midi": "fa"              | {"t": 23.888889, "port": "clock-out", "midi": "f8"}
          midimaster/midimaster.conf.json        | "osc": "/midimaster/play" | "fa"
          midimaster/multiples_dispositivos.json | "midi": "cf 00"           | {"t": 35, "port": "out", "midi": "f8"}
          midimaster/seXtouch_clock.json         | "midi": "fb"              | {"t": 30, "port": "out", "midi": "f8"}
          midimaster/seq_ai.json                 | "midi": "fa f8"           | "90 24 5f"
          midimaster/sync_basico.json            | "midi": "fa"              | "fa"
          midiboard/midiboard.json               | "midi": "b0 07 7f"        | "@DEFAULT_SINK@", "101%"]
          """)
  void aRealFileImportsChecksAndPlaysElsewhere(Path file, String event, String sent)
      throws IOException {
    assumeTrue(Files.isDirectory(DATA), "the files of other tools are not in " + DATA);
    Result imported = tactus("import", file.getParent(), DATA.resolve(file));
    assertThat(imported.status).as(imported.err).isZero();
    Path pipeline = Files.writeString(folder.resolve("pipeline.json"), imported.out);
    assertThat(tactus("check", pipeline))
        .matches(check -> check.status == 0 && !check.err.contains("warning"));
    Path input = Files.writeString(folder.resolve("in.jsonl"), "{\"t\": 10, " + event + "}");
    assertThat(tactus("replay", pipeline, "--input", input, "--until", "50ms").out).contains(sent);
  }

  @Test
  void anArchiveIsReadWithoutBeingUnpackedAndNotesHaveTheirLines() throws IOException {
    Result imported = tactus("import", "miditools", zip("Project.JSON", PROJECT));
    assertThat(imported.status).isZero();
    assertThat(imported.out).contains("\"file\": \"assets/horn.wav\"");
    assertThat(imported.err)
        .contains(
            "show.mtz:2: assets are not unpacked",
            "show.mtz:4: rule 2 from line 3 is left out: Tactus cannot load the plugin",
            "show.mtz:5: \"assest\" is left out: it is not known here; did you mean \"assets\"?");
    assertThat(folder.toFile().list()).containsExactly("show.mtz");
  }

  @Test
  void tooManyControlsAreRefusedInTheTermsOfTheFile() throws IOException {
    String controls =
        IntStream.range(0, 2049)
            .mapToObj(
                i ->
                    "'c"
                        + i
                        + "': {'key': 1, 'command': {'kind': 'Trigger', 'execute': {'cmd': 'a'}}}")
            .collect(Collectors.joining(","));
    String text = "{'config': [{'device': 'd', 'controls': {" + controls + "}}]}";
    assertRefused(
        "midiboard",
        Files.writeString(folder.resolve("f"), text.replace('\'', '"')),
        "f: it needs 2049 routes");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aPipeIsRead() throws Exception {
    Path pipe = folder.resolve("pipe");
    Path project = Files.writeString(folder.resolve("project.json"), PROJECT);
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    Process writer = new ProcessBuilder("cp", project.toString(), pipe.toString()).start();
    try {
      assertThat(tactus("import", "miditools", pipe).out).contains("assets/horn.wav");
    } finally {
      writer.destroy();
    }
  }

  @Test
  void aBadArchiveIsRefused() throws IOException {
    assertRefused("miditools", zip("other.json", PROJECT), "it has no project.json");
    assertRefused("miditools", zip("project.json", " ".repeat(3 << 20)), "over 2 MB");
    assertRefused(
        "miditools", zip("project.json", "{\"rules\": [" + "{},".repeat(2049) + "]}"), "over 2048");
    Path cut = zip("project.json", PROJECT);
    assertRefused("midiboard", cut, "not a text file");
    Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), 100));
    assertRefused("miditools", cut, "not a whole MIDI Tools project");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          midimaster | {"config": []}                        | f:1: it is not a MIDImaster file
          midiboard  | {"clock_settings": {}}                | f:1: it is not a midiboard file
          miditools  | [1]                                   | f:1: it is not a MIDI Tools file
          miditools  | ~74 Cutoff                            | f:2: as a MIDI Tools file it is not JSON
          midiboard  | ''                                    | f: it is empty
          midiboard  | {"config": [~{"device": "a"           | f:2: as a midiboard file it is broken: the text ends too soon
          midimaster | {"device_alias": {"a": "b"~"c": "d"}} | f:2: as a MIDImaster file it is not JSON
          midimaster | {"input_mappings": 5}                 | f:1: "input_mappings" is 5; write a list
          midiboard  | {"config": []}~{}                     | f:2: there is more after the end
          """)
  void aWrongOrBrokenFileIsRefused(String tool, String text, String why) throws IOException {
    assertRefused(tool, Files.writeString(folder.resolve("f"), text.replace('~', '\n')), why);
  }

  private static void assertRefused(String tool, Path file, String why) {
    Result result = tactus("import", tool, file);
    assertThat(result.err).contains(why);
    assertThat(result.status).isEqualTo(Tactus.BAD_INPUT);
    assertThat(result.out).isEmpty();
  }
}
