package io.tactus.pipeline.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tactus.event.Command;
import io.tactus.event.internal.Description;
import io.tactus.pipeline.Tables;
import io.tactus.pipeline.json.PipelineException;
import io.tactus.pipeline.json.PipelineFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What each action sink would do, as tables; and the routes that a window opens. */
class ActionsReplayTest {
  @TempDir Path folder;

  private final List<String> warnings = new ArrayList<>();

  static Stream<Arguments> rows() throws IOException {
    return Tables.rows("actions");
  }

  static Stream<Arguments> badRows() throws IOException {
    return Tables.rows("bad-actions");
  }

  private static PipelineFile file(String top, String sink, String routes) {
    return PipelineFile.parse(
        "{%s, 'sources': {'in': {'type': 'stdin'}}, 'sinks': {'out': {'type': %s}}, 'routes': [%s]}"
            .formatted(top, sink, routes)
            .replace('\'', '"')
            .replace('`', '\''));
  }

  private static PipelineFile into(String sink) {
    return file(
        "'groups': ['open'], 'variables': {'one': 1}",
        sink,
        "{'from': 'in', 'to': 'out', 'groups': 'open'}");
  }

  private String replay(PipelineFile file, String input) throws IOException {
    return Replay.of(file)
        .input(Files.writeString(folder.resolve("in.jsonl"), StepsTest.log(input)))
        .onWarning((message, failure) -> warnings.add(message))
        .run()
        .stream()
        .map(delivery -> (Command) delivery.event())
        .map(command -> Description.millis(command.time()) + " " + command.name() + command.args())
        .collect(Collectors.joining(", "));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("rows")
  void printsWhatWouldBeDone(String what, String sink, String input, String output, String warning)
      throws IOException {
    assertThat(replay(into(sink), input)).isEqualTo(output);
    if (warning.isEmpty()) {
      assertThat(warnings).isEmpty();
    } else {
      assertThat(warnings).first().asString().contains(warning);
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("badRows")
  void aFaultGetsOneErrorWithItsCure(String sink, String message) {
    assertThatThrownBy(() -> into(sink))
        .isInstanceOfSatisfying(
            PipelineException.class,
            failure -> assertThat(failure.problems()).singleElement().asString().contains(message));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'log', 'when': 'release', 'text': '{{cc}}'   | 0 b0 01 7f, 0 b0 02 7f, 1 !group g off, 2 b0 01 00, 2 b0 02 00 | 1 log[2], 2 log[1]
          'log', 'when': 'release', 'text': '{{cc}}'   | 0 b0 01 7f, 1 !group g off, 2 !panic, 3 b0 01 00               | 2 log[1]
          'log', 'when': 'release', 'text': '{{note}}' | 0 90 01 7f, 1 !group g off, 2 80 01 40                         | 2 log[1]
          'keys', 'actions': {'hold': 'a'}             | 0 b0 01 7f, 1 !group g off, 2 b0 01 00, 3 f8                   | 0 key-down[a], 2 key-up[a]
          'keys', 'actions': {'hold': 'a', 'on': {'value': '100..127'}} | 0 90 01 7f, 1 !group g off, 2 80 01 00, 3 f8  | 0 key-down[a], 2 key-up[a]
          """)
  void aShutRouteLetsGoOfNothingThatAnotherBrought(String sink, String input, String output)
      throws IOException {
    assertThat(replay(byTwoRoutes(sink), input)).isEqualTo(output);
  }

  @Test
  void theEndOfARunReleasesWhatTheOtherRouteBrought() throws IOException {
    Path input =
        Files.writeString(
            folder.resolve("in.jsonl"), StepsTest.log("0 b0 01 7f, 1 !group g off, 9 f8"));
    assertThat(Replay.of(byTwoRoutes("'log', 'when': 'release'")).input(input).until("5ms").run())
        .singleElement()
        .extracting(delivery -> delivery.event().time())
        .isEqualTo(5_000_000L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2 !group h off, 3 b0 01 00 | 2 key-up[a]",
        "2 !group g on, 3 !group h off | 3 key-up[a]",
        "2 !group g on, 2 f8, 3 !group h off, 4 b0 01 00 | 4 key-up[a]",
        "2 !group g on, 2 f8, 3 !group h off, 4 !group g off | 4 key-up[a]"
      })
  void aKeyComesUpWhenTheLastWayToItsRouteIsShut(String input, String output) throws IOException {
    String routes =
        """
        {'from': 'in', 'to': 'middle', 'groups': 'g'}, {'from': 'in', 'to': 'middle', 'groups': 'h'},
        {'name': 'middle', 'to': 'last'}, {'name': 'last', 'to': 'out'}
        """;
    PipelineFile file = file("'groups': ['g', 'h']", "'keys', 'actions': {'hold': 'a'}", routes);
    assertThat(replay(file, "0 !group g off, 1 b0 01 7f, " + input + ", 9 f8"))
        .isEqualTo("1 key-down[a], " + output);
  }

  private static PipelineFile byTwoRoutes(String sink) {
    return file(
        "'groups': ['g']",
        sink,
        "{'from': 'in', 'to': 'out', 'steps': [{'op': 'filter', 'keep': {'number': 1}}]}, {'from':"
            + " 'in', 'to': 'out', 'groups': 'g', 'steps': [{'op': 'filter', 'keep': {'number':"
            + " 2}}]}");
  }

  @Test
  void aReplayPerformsNothing() throws IOException {
    Path made = folder.resolve("made.txt");
    assertThat(replay(into("'exec', 'program': 'touch', 'args': '" + made + "'"), "0 c0 01"))
        .isEqualTo("0 exec[touch, " + made + "]");
    assertThat(replay(into("'log', 'text': 'a', 'file': '" + made + "'"), "0 c0 01"))
        .isEqualTo("0 log[a]");
    assertThat(made).doesNotExist();
  }

  @Test
  void theFirstWindowThatFitsCountsEvenAfterAPanic() throws IOException {
    String routes =
        """
        {'from': 'in', 'steps': [{'op': 'window', 'windows': [
          {'class': '^gimp$', 'title': '[[:digit:]]', 'group': 'a'}, {'match': 'gimp', 'group': 'b'}, {'scene': 'other'}]}]},
        {'from': 'in', 'to': 'out', 'groups': 'a', 'steps': [{'op': 'channel', 'to': 2}]},
        {'from': 'in', 'to': 'out', 'groups': 'b', 'steps': [{'op': 'channel', 'to': 3}]},
        {'from': 'in', 'to': 'out', 'scenes': 'other', 'steps': [{'op': 'channel', 'to': 4}]}\
        """;
    PipelineFile file =
        file(
            "'groups': ['a', 'b'], 'scenes': ['first', 'other']",
            "'log', 'on': {'type': 'program'}, 'text': '{{channel}}'",
            routes);
    String input =
        "0 {'text': 'instance', 'value': 'gimp'}, 1 c0 01, 2 !panic, 3 {'text': 'title', 'value':"
            + " 'cat 2'}, 4 c0 01, 5 {'text': 'instance', 'value': 'xterm'}, 6 c0 01";
    assertThat(replay(file, input)).isEqualTo("1 log[3], 4 log[2], 6 log[4]");
  }

  @Test
  void noTitleMakesASearchEndless() throws IOException {
    String routes =
        "{'from': 'in', 'steps': [{'op': 'window', 'title': '^(.*a){20}$', 'group': 'g'}]},"
            + " {'from': 'in', 'to': 'out', 'unless': 'g'}";
    PipelineFile file =
        file("'groups': ['g']", "'log', 'on': {'type': 'program'}, 'text': 'shut'", routes);
    assertThat(replay(file, "0 {'text': 'title', 'value': '" + "a".repeat(1000) + "!'}, 1 c0 01"))
        .isEqualTo("1 log[shut]");
  }
}
