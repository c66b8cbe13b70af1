package io.tactus.pipeline.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tactus.component.Sink;
import io.tactus.connector.panel.internal.Canvases;
import io.tactus.connector.panel.internal.LiveCanvas;
import io.tactus.event.Command;
import io.tactus.event.NoteNames;
import io.tactus.graph.Delivery;
import io.tactus.pipeline.json.PipelineFile;
import io.tactus.run.internal.Notices;
import io.tactus.run.internal.Surroundings;
import io.tactus.show.internal.CommandWords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a canvas is told in a replay, and what a live one shows. */
class CanvasTest {
  @TempDir Path folder;

  private PipelineFile canvas(String options) {
    String json =
        "{'sources': {'pads': {'type': 'midi-in', 'port': 'x'}}, 'sinks': {'wall': {'type':"
            + " 'canvas', %s}}, 'groups': ['open'], 'routes': [{'from': 'pads', 'to': 'wall',"
            + " 'groups': 'open'}]}";
    return PipelineFile.parse(
        json.formatted(options).replace('\'', '"'), "canvas.json", folder, Map.of());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'images': [{'file': 'a.png', 'on': {'number': 1}}, {'file': 'art/b.JPG', 'on': {'number': 2}}] | 90 02 40, 80 02 40, 90 01 40, 90 03 40 | show b.JPG 2, show a.png 1
          'sounds': {'file': 'a.wav'}                       | b0 01 10, b0 01 50, b0 01 60, c0 01 | play a.wav 1, play a.wav 1
          'sounds': {'file': 'a.wav', 'when': 'release'}    | b0 01 50, b0 01 10, b0 01 00        | play a.wav 1
          'sounds': {'file': 'a.wav', 'when': 'change'}     | b0 01 01, b0 01 02                  | play a.wav 1, play a.wav 1
          'images': {'file': 'a.png', 'when': 'held'}       | 90 01 40, 90 02 40, 80 01 40, 80 02 40 | show a.png 1, hide a.png 1
          'sounds': {'file': 'a.wav', 'when': 'held'}       | 90 01 40, b0 7b 00                  | loop a.wav 1, stop a.wav 1
          'sounds': {'file': 'a.wav', 'when': 'held'}       | b0 01 7f, disconnected              | loop a.wav 1, stop a.wav 1
          'sounds': {'file': 'a.wav', 'when': 'held'}       | b0 01 7f, shut, b0 01 00, open, b0 01 7f, b0 01 00 | loop a.wav 1, stop a.wav 1, loop a.wav 1, stop a.wav 1
          'sounds': {'file': 'a.wav', 'when': 'release'}    | b0 01 7f, shut, b0 01 00            | play a.wav 1
          'sounds': {'file': 'a.wav', 'when': 'held'}       | 90 01 40, b1 7b 00, 90 02 40        | loop a.wav 1, stop a.wav 1
          'images': {'file': 'a.png'}, 'clear': {'number': 9} | 90 01 40, 90 09 40, 80 09 40      | show a.png 1, clear
          """)
  void aReplayPrintsWhatWouldBeShown(String options, String input, String expected)
      throws IOException {
    List<String> log = Stream.of(input.split(", ", -1)).map(CanvasTest::line).toList();
    List<Delivery> output =
        Replay.of(canvas(options)).input(Files.write(folder.resolve("in.jsonl"), log)).run();
    assertThat(
            output.stream()
                .map(delivery -> (Command) delivery.event())
                .map(cue -> String.join(" ", cue.name(), cue.word(0), cue.word(1)).strip()))
        .containsExactly(expected.split(", ", -1));
  }

  private static String line(String item) {
    String content =
        switch (item) {
          case "shut", "open" -> "'port': '@run', 'command': 'group', 'args': ['open', 'toggle']";
          default -> "'%s': '%s'".formatted(item.contains(" ") ? "midi" : "state", item);
        };
    return ("{'t': 1, " + content + "}").replace('\'', '"');
  }

  @Test
  void aHeldImageCoversTheLastUntilItIsReleased() throws IOException {
    for (String name : List.of("a.png", "b.png", "c.wav")) {
      Files.createFile(folder.resolve(name));
    }
    Sink sink =
        canvas(
                "'images': [{'file': 'a.png'}, {'file': 'b.png', 'when': 'held'}], 'sounds':"
                    + " {'file': 'c.wav'}")
            .pipeline()
            .sinks()
            .get("wall");
    Surroundings around =
        new Surroundings(new Notices(Notices::log, true), NoteNames.C4, List.of());
    Canvases all = around.shared(Canvases.class, Canvases::new);
    try (Sink.Connection wall = sink.open(around.host("wall"))) {
      List<Integer> shown = new ArrayList<>();
      for (String cue :
          List.of("show a.png 1", "show b.png 2", "hide b.png 2", "clear", "play c.wav 1")) {
        wall.send(CommandWords.parse(cue));
        shown.add(all.named("wall").showing().image());
      }
      assertThat(shown).containsExactly(0, 1, 0, -1, -1);
      assertThat(all.named("wall").showing().played())
          .containsExactly(new LiveCanvas.Played(all.version(), 0));
    }
    assertThat(all.list()).isEmpty();
    Files.delete(folder.resolve("b.png"));
    assertThatThrownBy(() -> sink.open(around.host("wall")))
        .hasMessageContainingAll("b.png", "check the path");
  }

  @Test
  void onlyImagesAndSoundsCanBeNamed() {
    assertThatThrownBy(() -> canvas("'images': {'file': 'notes.txt'}"))
        .hasMessageContaining("a browser cannot use \"notes.txt\"");
    assertThatThrownBy(() -> canvas("'clear': {}"))
        .hasMessageContaining("there is nothing to show");
  }
}
