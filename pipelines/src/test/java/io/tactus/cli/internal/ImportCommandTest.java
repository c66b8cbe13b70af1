package io.tactus.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tactus.connector.stdio.Stdio;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportCommandTest {
  @TempDir Path folder;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  private int run(String tool, String text) throws IOException {
    return run(tool, text.getBytes(UTF_8));
  }

  private int run(String tool, byte[] bytes) throws IOException {
    out.reset();
    err.reset();
    Path file = Files.write(folder.resolve("pads.rc"), bytes);
    return Tactus.run(
        new Terminal(new Stdio(InputStream.nullInputStream(), out), err),
        "import",
        tool,
        file.toString());
  }

  @Test
  void printsAPipelineAndReportsWhatItLeavesOut() throws IOException {
    assertThat(
            run(
                "MidiZap",
                "JACK_NAME \"pads\"\nJACK_IN LPD8\n[midi]\n# Drums\neb3   c3-10 cc200 # ${kick}\n"))
        .isZero();
    assertThat(err.toString(UTF_8))
        .contains("pads.rc:5: left out: \"cc200\" is number 200; use 0 to 127");
    assertThat(out.toString(UTF_8))
        .isEqualTo(
            """
            // Imported from pads.rc, a midizap file.
            // Note, line 5: left out: "cc200" is number 200; use 0 to 127
            {
              "version": 1,
              "sources": { "in": { "type": "midi-in", "port": "LPD8", "backend": "jack", "client": "pads" } },
              "sinks": { "out": { "type": "midi-out", "virtual": "out", "backend": "jack", "client": "pads" } },
              "routes": [
                {
                  "from": "in",
                  "to": "out",
                  "steps": [
                    {
                      "op": "midizap",
                      "out": "out",
                      "rules": [
                        "[MIDI]",
                        // Drums
                        "Eb3 C3-10  # $${kick}"
                      ]
                    }
                  ]
                }
              ]
            }
            """);
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251, \u0431\u0430\u0441",
    "GBK, \u97f3\u91cf",
    "ISO-8859-1, Gr\u00fc\u00dfe"
  })
  void warnsOnceOfTextThatIsNotUtf8(String encoding, String word) throws IOException {
    String text = "74 Cutoff\n7 " + word + "\n8 " + word;
    assertThat(run("midictl", text)).isZero();
    assertThat(err.size()).isZero();

    assertThat(run("midictl", text.getBytes(encoding))).isZero();
    assertThat(err.toString(UTF_8))
        .containsOnlyOnce("not UTF-8")
        .contains("pads.rc:2: this is not UTF-8");
    assertThat(out.toString(UTF_8)).doesNotContain("UTF-8");

    assertThat(run("midiboard", text.getBytes(encoding))).isEqualTo(Tactus.BAD_INPUT);
    assertThat(err.toString(UTF_8)).contains("pads.rc:2: this is not UTF-8");
  }

  @ParameterizedTest
  @CsvSource({"^D0 D2, true", "^PC1 PC2, false", "E0 D2, false"})
  void warnsWhereAShiftCanStrandANote(String rule, boolean warns) throws IOException {
    assertThat(run("midizap", "[MIDI]\nC0 SHIFT\nD0 D1\n" + rule)).isZero();
    assertThat(err.toString(UTF_8))
        .matches(warns ? "(?s).*pads.rc:4: .*remove \"releaseInNewLayer\".*" : "");
  }

  @ParameterizedTest
  @CsvSource({
    "midizip, [MIDI], did you mean \"midizap\"",
    "midizap, '', it has no rules",
    "shuttlepro, {}, is it a shuttlepro file?",
    "midizap, M\0\0\0\0\0\0\0x, it is not a text file"
  })
  void refusesWhatItCannotImport(String tool, String text, String why) throws IOException {
    assertThat(run(tool, text)).isEqualTo(Tactus.BAD_INPUT);
    assertThat(err.toString(UTF_8)).contains(why);
    assertThat(out.size()).isZero();
  }
}
