package io.tactus.tape;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.ExternalSource;
import io.tactus.component.Sink;
import io.tactus.component.Step;
import io.tactus.connector.file.RecordStep;
import io.tactus.connector.io.internal.EventStream;
import io.tactus.connector.port.MidiIn;
import io.tactus.connector.smf.internal.SmfFile;
import io.tactus.connector.tape.Tape;
import io.tactus.connector.tape.deck.internal.DeckView;
import io.tactus.connector.tape.deck.internal.Decks;
import io.tactus.connector.tape.edit.internal.Verb;
import io.tactus.connector.tape.internal.Journal;
import io.tactus.connector.tape.internal.TapeFile;
import io.tactus.event.Event;
import io.tactus.graph.Pipeline;
import io.tactus.graph.Route;
import io.tactus.harness.LiveSession;
import io.tactus.harness.Stage;
import io.tactus.harness.TactusExtension;
import io.tactus.time.Span;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** A deck in a live run of this process. */
@ExtendWith(TactusExtension.class)
class LiveDeckTest {
  @TempDir Path folder;
  private Decks decks;

  private Pipeline pipeline(Tape tape) {
    Step commander =
        (events, context) ->
            events.doOnNext(event -> context.command((io.tactus.event.Command) event));
    ExternalSource console =
        host -> {
          decks = Decks.of(host);
          return Observable.never();
        };
    return Pipeline.builder()
        .tempo(100)
        .source("deck", tape)
        .source("console", console)
        .source("keys", MidiIn.port("keys"))
        .source("pads", MidiIn.port("pads"))
        .sink("synth", Sink.of(event -> {}))
        .route(Route.from("deck").to("synth"))
        .route(Route.from("keys").through(RecordStep.toTape("deck").track(2)).to("synth"))
        .route(Route.from("pads").through(commander))
        .build();
  }

  private DeckView awaitView(Predicate<DeckView> wanted) {
    return await()
        .atMost(TapeProcessTest.PATIENCE)
        .until(() -> decks.views().get("deck"), view -> view != null && wanted.test(view));
  }

  @Test
  void theEndOfARunEndsItsTakeWhichKeepsTheRunsTempo(Stage stage) throws IOException {
    Path file = folder.resolve("new/song.tape");
    LiveSession run = stage.live(pipeline(Tape.of(file)));
    run.keyboard("keys").press("C4", 100);
    DeckView view = awaitView(seen -> seen.tape().tracks().size() == 2);
    assertThat(view.recording()).isTrue();
    assertThat(view.undo()).isEqualTo("take");
    awaitView(later -> later.position() > view.position());
    assertThatThrownBy(() -> stage.live(pipeline(Tape.of(file))))
        .hasMessageContaining("another run");
    run.finish();

    assertThat(TapeProcessTest.messages(file)).containsExactly("90 3c 64", "80 3c 40");
    assertThat(TapeFile.read(file, Assertions::fail).clock().tempoMap().tempoAt(0)).isEqualTo(100);
  }

  @Test
  void aFileIsImportedByCommand(Stage stage) throws IOException {
    Path file = folder.resolve("song.tape");
    LiveSession run = stage.live(pipeline(Tape.of(file, "pause")));
    Path demo = Path.of("../pipelines/examples/demo.mid");
    run.keyboard("pads")
        .send(Decks.importing("deck", SmfFile.open(demo, Assertions::fail).read("")));
    DeckView view = awaitView(seen -> "import".equals(seen.undo()));
    assertThat(view.motion()).isEqualTo(DeckView.Motion.STOPPED);
    assertThat(presses(view.tape().events("")))
        .isNotEmpty()
        .isEqualTo(presses(SmfFile.open(demo, Assertions::fail).read("")));
  }

  private static List<Event> presses(EventStream events) throws IOException {
    return events.toList().stream().filter(Event::isPress).toList();
  }

  @Test
  void aTapeAlonePlaysAndEndsAndAReadOnlyOneIsLeftAlone(Stage stage) throws IOException {
    Path file = folder.resolve("song.tape");
    Rig.write(file, List.of("0 903c64", "25 803c11"));
    byte[] before = Files.readAllBytes(file);
    Journal held = Journal.lock(file, Assertions::fail);
    try (held) {
      LiveSession run =
          stage.live(
              Pipeline.builder()
                  .source("deck", new Tape(file, List.of("erase"), Span.ZERO, null, true))
                  .sink("synth", Sink.of(event -> {}))
                  .route(Route.from("deck").to("synth"))
                  .build());
      await().atMost(TapeProcessTest.PATIENCE).until(run.ended());
      run.assertOutput().hasMessages("90 3c 64", "80 3c 11").hasTimes(0, 25);
      assertThat(run.warnings()).singleElement().asString().contains("read-only");
    }
    assertThat(file).hasBinaryContent(before);
  }

  @Test
  void thePageListsEveryCommand() throws IOException {
    Path page = Path.of("../docs/tape.md");
    String table =
        Stream.of(Verb.values())
            .map(
                verb ->
                    "| `%s` | %s | %s |\n"
                        .formatted(
                            verb.usage(), verb.doc(), verb.needs() == Verb.Needs.DECK ? "" : "yes"))
            .collect(
                Collectors.joining("", "| Command | Does | In the shell |\n|---|---|---|\n", ""));
    String fresh =
        Files.readString(page)
            .replaceAll(
                "(?s)(<!-- commands -->\n).*(<!-- end of commands)",
                "$1" + Matcher.quoteReplacement(table) + "$2");
    if (Boolean.getBoolean("tactus.update")) {
      Files.writeString(page, fresh);
    }
    assertThat(page).content(UTF_8).contains(table);
  }
}
