package io.tactus.pipeline.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlayerCommandsTest {
  private static final String PAD = "{'op': 'command', 'do': '%s'}";

  private static void load(String step, String cue) {
    String json =
        """
        {'sources': {'in': {'type': 'stdin'}, 'song': {'type': 'tape', 'file': 'a.tape'}},
         'sinks': {'out': {'type': 'stdout'}}, 'scenes': [{'name': 'one', 'enter': [{'do': '%s'}]}],
         'routes': [{'from': 'song', 'to': 'out'}, {'from': 'in', 'steps': [%s]}]}
        """;
    assertThat(PipelineFile.parse(json.formatted(cue, step).replace('\'', '"')).warnings())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tape recrod toggle        | did you mean "record"?
          Tape record togle         | "togle" will not do
          tape seek                 | "to" is missing
          tape seek 1:0             | is no place
          tape loop 1 5x            | is no place
          tape loop 5               | give two places
          tape quantize 1/17x       | 1/17x
          tape quantize 1/8 swng=1  | did you mean "swing"?
          tape quantize 1/8 swing=1 | from 0 to 0.9
          tape transpose up         | "up" will not do
          tape shift soon           | soon
          tape keep 2bras           | 2bras
          tape mute 0               | from 1 to 65535
          tape mark here            | start with a letter
          tape erase only=nots      | "controllers" or "notes"
          tape meter 5              | 5
          tape import a.mid         | reads no files
          tape undo deck=sogn       | did you mean "song"?
          file paly                 | did you mean "play"?
          file backing toggel       | did you mean "toggle"?
          file sek percent          | did you mean "seek"?
          """)
  void aTypingErrorIsFoundBeforeTheRun(String command, String message) {
    String watch = "{'op': 'watch', 'do': ['panic', '" + command + "']}";
    assertThatThrownBy(() -> load(PAD.formatted(command), "panic"))
        .hasMessageContainingAll("steps[0].do", message);
    assertThatThrownBy(() -> load(watch, "panic")).hasMessageContainingAll("steps[0].do", message);
    assertThatThrownBy(() -> load(PAD.formatted("panic"), command))
        .hasMessageContainingAll("enter[0].do", message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tape seek chorus",
        "tape seek 3:7:10",
        "tape seek -1bar",
        "tape loop toggle",
        "tape punch start bar",
        "tape count-in off",
        "tape auto-quantize off",
        "tape mark verse off",
        "tape tempo off 5",
        "tape meter off",
        "tape track new channel=off name=Bass",
        "tape mute bass toggle deck=song",
        "tape quantize 1/8 50%",
        "tape ${ACTION:-undo}",
        "file stop",
        "file backing seek 50%"
      })
  void whatDependsOnTheTapeIsLeftToIt(String command) {
    load(PAD.formatted(command), command);
  }

  @Test
  void aControlMayGiveTheLastValue() {
    load("{'op': 'command', 'do': 'tape tempo', 'range': [60, 180]}", "panic");
    load("{'op': 'watch', 'do': 'tape select', 'value': 'value + 1'}", "panic");
    assertThatThrownBy(() -> load("{'op': 'command', 'do': 'tape undo', 'range': [0, 1]}", "panic"))
        .hasMessageContaining("one value too many");
  }
}
