package io.tactus.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tactus.connector.stdio.Stdio;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PanelCommandTest {
  @Test
  void aMissingFileIsNotTakenForAPipeline(@TempDir Path folder) {
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            new Stdio(InputStream.nullInputStream(), OutputStream.nullOutputStream()),
            new PrintStream(said, true, UTF_8));
    assertThat(Tactus.run(terminal, "panel", folder.resolve("synth.txt").toString(), "--port", "X"))
        .isEqualTo(2);
    assertThat(said.toString(UTF_8)).contains("synth.txt: no such file");
  }
}
