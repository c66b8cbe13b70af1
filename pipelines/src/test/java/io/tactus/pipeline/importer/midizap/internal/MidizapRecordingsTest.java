package io.tactus.pipeline.importer.midizap.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tactus.pipeline.importer.internal.Imported;
import io.tactus.pipeline.importer.internal.Importer;
import io.tactus.pipeline.json.PipelineFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Imported rules send what midizap itself was recorded to send. */
class MidizapRecordingsTest {
  private static final Path DATA = Path.of("../../shared/data");

  /**
   * Where midizap swaps the bytes of a centred bend, or counts a value twice, on its second port.
   */
  private static final Map<String, String> MENDED =
      Map.of(
          "90 1f 40 -> [2] e1 40 00, [2] 90 1f 7f", "90 1f 40 -> [2] e1 00 40, [2] 90 1f 7f",
          "b0 07 02 -> b0 08 01, b0 08 02, [2] b0 07 03, [2] b0 07 04",
              "b0 07 02 -> b0 08 01, [2] b0 07 01, b0 08 02, [2] b0 07 02");

  @TempDir Path folder;

  @BeforeAll
  static void needsTheData() {
    assumeTrue(Files.isDirectory(DATA), "the recordings in shared/data are absent");
  }

  static List<Path> recordings() throws IOException {
    try (Stream<Path> all = Files.list(DATA.resolve("midizap-recordings"))) {
      return all.filter(Files::isDirectory).sorted().toList();
    }
  }

  static List<Path> examples() throws IOException {
    try (Stream<Path> all = Files.walk(DATA)) {
      return all.filter(
              file ->
                  file.toString().matches(".*\\.(midizap|shuttle)rc")
                      && !file.toString().contains("recordings"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("recordings")
  void matchesTheRecording(Path recording) throws IOException {
    Path named = recording.resolve("rules.ref");
    Path rules =
        Files.exists(named)
            ? DATA.resolve("midizap/examples").resolve(Files.readString(named).strip())
            : recording.resolve("rules.midizaprc");
    List<String> trace =
        RuleTrace.of(
            Imported.of(new MidizapImporter(), rules).json(),
            Files.readAllLines(recording.resolve("in.txt")),
            folder);
    assertThat(trace)
        .isNotEmpty()
        .isEqualTo(
            Files.readAllLines(recording.resolve("trace.txt")).stream()
                .map(line -> MENDED.getOrDefault(line, line.strip()))
                .toList());
  }

  @ParameterizedTest
  @MethodSource("examples")
  void importsEveryRuleOfTheShippedExample(Path example) throws IOException {
    Importer importer =
        example.toString().endsWith("shuttlerc") ? new ShuttleProImporter() : new MidizapImporter();
    Imported imported = Imported.of(importer, example);
    assertThat(imported.notes())
        .allMatch(
            note -> note.matches(".*(not chosen by a regular expression|held through a shift).*"));
    assertThat(PipelineFile.parse(imported.json()).warnings()).isEmpty();
  }

  @Test
  void theShuttleExampleEditsVideoAndIsOtherwiseAMackie() throws IOException {
    List<String> trace =
        List.of(
            "+k7 -> 90 5e 7f",
            "jog=-1 -> b0 3c 41",
            "class=shotcut ->",
            "-k7 -> 90 5e 00",
            "+k7 -> +space",
            "shuttle=1 -> +l, -l");
    String json =
        Imported.of(new ShuttleProImporter(), DATA.resolve("shuttlerc/example.shuttlerc")).json();
    assertThat(RuleTrace.of(json, RuleTrace.inputsOf(trace), folder)).isEqualTo(trace);
  }
}
