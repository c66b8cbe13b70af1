package io.tactus.pipeline.replay;

import static org.assertj.core.api.Assertions.assertThat;

import io.tactus.connector.log.internal.LogFormat;
import io.tactus.pipeline.json.PipelineFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Generated sources whose {@code to} reads a variable, which changes from 1 to 2 after 5 ms. */
class VaryingSourcesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'type': 'random', 'range': 9, 'to': {'type': 'note', 'number': '$n..$n'}|0 90 01 09, 10 80"
            + " 01 40, 10 90 02 09, 15 80 02 40",
        "'type': 'lfo', 'wave': 'square', 'to': {'type': 'pitch-bend', 'channel': '$n'}|0 e0 7f 7f,"
            + " 10 e0 00 40, 10 e1 7f 7f, 15 e1 00 40"
      })
  void aSourceFollowsWhereItSends(String source, String output) throws IOException {
    String definition =
        """
        {'variables': {'n': 1}, 'sources': {'in': {'every': '10ms', %s}},
         'sinks': {'out': {'type': 'stdout'}}, 'routes': [{'from': 'in', 'to': 'out'}]}
        """
            .formatted(source)
            .replace('\'', '"');
    assertThat(
            Replay.of(PipelineFile.parse(definition))
                .input(Files.writeString(folder.resolve("in.jsonl"), StepsTest.log("5 !set n 2")))
                .until("15ms")
                .run()
                .stream()
                .map(delivery -> LogFormat.line("", delivery.event()))
                .collect(Collectors.joining()))
        .isEqualTo(StepsTest.log(output));
  }
}
