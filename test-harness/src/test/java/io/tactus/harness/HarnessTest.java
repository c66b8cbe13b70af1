package io.tactus.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.tactus.component.Step;
import io.tactus.connector.gamepad.Gamepad;
import io.tactus.connector.port.MidiIn;
import io.tactus.connector.port.MidiOut;
import io.tactus.event.EventType;
import io.tactus.event.Note;
import io.tactus.event.NoteNames;
import io.tactus.graph.Delivery;
import io.tactus.graph.Pipeline;
import io.tactus.graph.Route;
import io.tactus.midi.Midi;
import io.tactus.pattern.Pattern;
import io.tactus.step.MapStep;
import io.tactus.step.Transpose;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.AssertionFailedError;

class HarnessTest {
  private static final Path STAGE = Path.of("../pipelines/examples/stage/pipeline.json");

  private static List<Delivery> output(String... hex) {
    return IntStream.range(0, hex.length)
        .mapToObj(i -> new Delivery("synth", Midi.parse(hex[i]).at(i * 10_000_000L)))
        .toList();
  }

  private static Pipeline through(Step step) {
    return Pipeline.builder()
        .middleC(NoteNames.C3)
        .source("keys", MidiIn.port("absent"))
        .source("pad", Gamepad.number(1))
        .sink("synth", MidiOut.port("absent"))
        .route(Route.from("keys", "pad").through(step).to("synth"))
        .build();
  }

  @Test
  void aMismatchShowsTheFirstDifferenceWithItsNeighbours() {
    List<Delivery> actual = output("fa", "f8", "b0 40 7f", "90 3d 64", "80 3d 40");
    assertThatThrownBy(
            () ->
                OutputAssert.assertOutput(actual)
                    .isSameAs(output("fa", "f8", "b0 40 7f", "90 3c 64", "80 3c 40")))
        .isInstanceOf(AssertionFailedError.class)
        .hasMessage(
            """
            event 4 is ch 1 note-on C#4 (61) velocity 100, not ch 1 note-on C4 (60) velocity 100
                          2         10 ms  synth  clock  [f8]
                          3         20 ms  synth  ch 1 cc 64 sustain value 127  [b0 40 7f]
              expected    4         30 ms  synth  ch 1 note-on C4 (60) velocity 100  [90 3c 64]
                          5         40 ms  synth  ch 1 note-off C4 (60) velocity 64  [80 3c 40]
              actual      4         30 ms  synth  ch 1 note-on C#4 (61) velocity 100  [90 3d 64]
                          5         40 ms  synth  ch 1 note-off C#4 (61) velocity 64  [80 3d 40]\
            """);
  }

  @Test
  void everyAssertionCanFail() {
    OutputAssert played = OutputAssert.assertOutput(output("90 3c 64", "f8"));
    played
        .within(Duration.ofMillis(2))
        .hasTimes(0, 12)
        .only(Pattern.of(EventType.CLOCK))
        .hasMessages("f8")
        .on("other")
        .isEmpty();
    assertThatThrownBy(() -> played.within(Duration.ofMillis(2)).hasTimes(0, 12.1))
        .hasMessageStartingWith("event 2 is 2.1 ms early");
    assertThatThrownBy(() -> played.hasTimes(0, 10, 20))
        .hasMessage("expected 3 events, and there came 2");
    assertThatThrownBy(() -> played.hasMessages("90 3c 64", "fa", "f8"))
        .hasMessageStartingWith("event 2 is missing: start");
    assertThatThrownBy(() -> played.hasMessages("f8"))
        .hasMessageStartingWith("event 1 was not expected: ch 1 note-on");
    assertThatThrownBy(played::isEmpty).hasMessageStartingWith("event 1 was not expected");
    assertThatThrownBy(() -> played.isSameAs(List.of(new Delivery("drums", Note.on(1, 60, 100)))))
        .hasMessageStartingWith("event 1 went to synth, not drums");
    assertThatThrownBy(played::hasNoHangingNotes)
        .hasMessage("never released:\n  0 ms  synth  ch 1 note-on C4 (60) velocity 100");
  }

  @Test
  void aMisspeltSinkPassesNoAssertion() throws IOException {
    try (Stage stage = new Stage()) {
      Pipeline pipeline = through(Step.rule((event, out) -> out.accept(event)));
      OutputAssert nothing = stage.virtual(pipeline).assertOutput().within(Duration.ZERO);
      nothing.on("synth").isEmpty();
      assertThatThrownBy(() -> nothing.on("synt"))
          .hasMessage("no sink \"synt\"; did you mean \"synth\"?");
      assertThatThrownBy(stage.live(pipeline).received("synt", "f8")::call)
          .hasMessageStartingWith("no sink");
    }
  }

  @Test
  void aCaseThatDiffersFailsItsTest(@TempDir Path folder) throws IOException {
    Files.copy(STAGE, folder.resolve("pipeline.json"));
    Files.writeString(folder.resolve("expected.jsonl"), "{\"midi\": \"fa\"}");
    DynamicTest test = Cases.under(folder).findFirst().orElseThrow();
    assertThatThrownBy(test.getExecutable()::execute)
        .hasMessageContaining("event 2 was not expected: clock");
  }

  @Test
  void theVirtualDevicesPlayWhatTheyAreTold() throws IOException {
    try (Stage stage = new Stage()) {
      VirtualSession session =
          stage.virtual(
              through(
                  MapStep.of(
                      Pattern.ANY.name("south", "left-x"), Pattern.of(EventType.CC).number(1, 2))));
      session
          .keyboard("keys")
          .onChannel(2)
          .press("C3", 9)
          .pedal(true)
          .bend(1)
          .program(3)
          .wire("c0 01 02");
      session.gamepad("pad").press("south").move("left-x", -1).unplug();
      session.finish();
      session
          .assertOutput()
          .hasMessages(
              "91 3c 09",
              "b1 40 7f",
              "e1 01 40",
              "c1 03",
              "c0 01",
              "c0 02",
              "b0 01 7f",
              "b0 02 00",
              "b0 01 00",
              "81 3c 40",
              "b1 40 00",
              "e1 00 40");
      assertThatThrownBy(() -> session.keyboard("kyes"))
          .hasMessageEndingWith("did you mean \"keys\"?");
      assertThatThrownBy(() -> session.gamepad("pad").press("suoth"))
          .hasMessageEndingWith("did you mean \"south\"?");
    }
  }

  @Test
  void aStepThatThrowsFailsTheTestUnlessThatWasExpected() throws IOException {
    Stage stage = new Stage();
    VirtualSession session =
        stage.virtual(through(Step.rule((event, out) -> out.accept(Note.on(17, 60, 1)))));
    session.keyboard("keys").program(1);
    assertThatThrownBy(stage::close).hasMessageContaining("channel 17 is out of range");
    assertThat(session.failures()).hasSize(1);
    stage.close();
  }

  @Test
  void theConditionsOfALiveSessionFollowIt() throws Exception {
    try (Stage stage = new Stage()) {
      LiveSession session = stage.live(through(Transpose.by(1)));
      session.keyboard("keys").press("C3").press("D3");
      await().until(session.received("synth", 2, Pattern.of(EventType.NOTE)));
      assertThat(
              List.of(
                  session.silent().call(),
                  session.ended().call(),
                  session.received("synth", "90 3c 64").call()))
          .containsOnly(false);
      session.finish();
      session.awaitOutput(
          output -> output.hasMessages("90 3d 64", "90 3f 64", "80 3d 40", "80 3f 40"));
      assertThat(List.of(session.silent().call(), session.ended().call())).containsOnly(true);
    }
  }
}
