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

/**
 * What is held without being a note comes to rest too. Events are written as in {@link StepsTest},
 * and each run is stopped at 50 ms.
 */
class RestTest {
  private static final String GATE =
      "{'op': 'map', 'from': {'type': ['note', 'cc']}, 'to': {'type': 'osc', 'name': '/gate'}}";

  @TempDir Path folder;

  private String replay(String sink, String steps, String input) throws IOException {
    String definition =
        """
        {'groups': ['g'], 'sources': {'in': {'type': 'stdin'}}, 'sinks': {'out': {%s}},
         'routes': [{'from': 'in', 'to': 'out', 'groups': 'g', 'steps': [%s]}]}
        """
            .formatted(sink, steps);
    return Replay.of(PipelineFile.parse(definition.replace('\'', '"')))
        .input(Files.writeString(folder.resolve("in.jsonl"), StepsTest.log(input)))
        .until("50ms")
        .run()
        .stream()
        .map(delivery -> LogFormat.line("", delivery.event()))
        .collect(Collectors.joining());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a key at a stop       | GATE                                   | 0 90 3c 7f                         | 0 ON, 50 OFF
          a key that is up      | GATE                                   | 0 90 3c 7f, 1 80 3c 40             | 0 ON, 1 OFF
          a pedal at a stop     | GATE                                   | 0 b0 40 7f                         | 0 ON, 50 OFF
          a fader stays         | GATE                                   | 0 b0 07 7f, 1 !panic               | 0 ON
          a key at a panic      | GATE                                   | 0 90 3c 7f, 1 !panic, 2 80 3c 40   | 0 ON, 1 OFF
          a release that waits  | {'op': 'delay', 'time': '10ms'}, GATE  | 0 90 3c 7f, 11 80 3c 40, 12 !panic | 10 ON, 12 OFF
          a latched key         | {'op': 'latch'}, GATE                  | 0 90 3c 7f, 1 80 3c 40             | 0 ON, 50 OFF
          a key in a branch     | {'op': 'branch', 'branches': [{}, {'steps': [GATE]}]} | 0 90 3c 7f          | 0 90 3c 7f, 0 ON, 50 OFF, 50 80 3c 40
          """)
  void aKeyThatIsMappedToOscSendsItsZero(String what, String steps, String input, String output)
      throws IOException {
    String expected =
        output
            .replace("ON", "{'osc': '/gate', 'args': [1.0]}")
            .replace("OFF", "{'osc': '/gate', 'args': [0.0]}");
    assertThat(replay("'type': 'stdout'", steps.replace("GATE", GATE), input))
        .isEqualTo(StepsTest.log(expected));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a panic           | 0 b0 01 10, 1 !panic                   | 0 b0 01 10, 1 b0 01 00
          a shut route      | 0 b0 01 10, 1 !group g off, 2 b0 01 00 | 0 b0 01 10, 1 b0 01 00
          a knob at rest    | 0 b0 01 10, 1 b0 01 00, 2 !panic       | 0 b0 01 10, 1 b0 01 00
          a colour stays    | 0 b0 02 10, 1 !panic, 2 !group g off   | 0 b0 02 10
          a note ends once  | 0 90 01 10, 1 !panic                   | 0 90 01 10, 1 80 01 40
          the end of a run  | 0 b0 01 10                             | 0 b0 01 10
          """)
  void aKnobStopsDrivingAMotor(String what, String input, String output) throws IOException {
    assertThat(replay("'type': 'gamepad', 'low': {'number': 1}, 'red': {'number': 2}", "", input))
        .isEqualTo(StepsTest.log(output));
  }
}
