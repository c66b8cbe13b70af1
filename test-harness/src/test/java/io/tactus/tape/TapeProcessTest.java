package io.tactus.tape;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.tactus.connector.file.internal.FileFormat;
import io.tactus.connector.io.internal.LenientJson;
import io.tactus.connector.io.internal.PortChooser;
import io.tactus.connector.tape.internal.Journal;
import io.tactus.connector.tape.internal.TapeEvent;
import io.tactus.connector.tape.internal.TapeFile;
import io.tactus.midi.Midi;
import io.tactus.pipeline.replay.Replay;
import io.tactus.promises.TactusProcess;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * What only real processes can show: a kill, a second writer, and a replay of a tape since changed.
 */
public class TapeProcessTest {
  static final Duration PATIENCE = Duration.ofMinutes(2);

  @TempDir Path folder;

  /** What comes from standard input is commands, or is played through and recorded twice. */
  public static Path pipeline(Path folder, Path tapes) throws IOException {
    return Files.writeString(
        folder.resolve("p.json"),
        """
        {"sources": {"in": {"type": "stdin"}, "deck": {"type": "tape", "file": %s}},
         "sinks": {"out": {"type": "stdout"}},
         "routes": [{"from": "deck", "to": "out"},
                    {"from": "in", "to": "out", "steps": [{"op": "command"},
                      {"op": "record", "tape": "deck"}, {"op": "record", "file": %s}]}]}
        """
            .formatted(
                LenientJson.string(tapes.resolve("song.tape").toString()),
                LenientJson.string(tapes.resolve("take.tape").toString())));
  }

  public static List<String> messages(Path tape) throws IOException {
    return TapeFile.read(tape, warning -> {}).tracks().stream()
        .flatMap(track -> track.events().stream())
        .map(TapeEvent::message)
        .filter(message -> message.type().isMidi())
        .map(message -> Midi.encode(message).toString())
        .toList();
  }

  private static void command(TactusProcess run, String words) throws IOException {
    run.type("{\"command\": \"tape\", \"args\": [\"" + words + "\"]}");
  }

  @Test
  void aKilledRunLeavesItsTakeAndItsUndoAndNoLock() throws Exception {
    Path song = folder.resolve("song.tape");
    Path take = folder.resolve("take.tape");
    try (TactusProcess run = new TactusProcess(folder, "run", pipeline(folder, folder))) {
      run.type("{\"midi\": \"90 3c 64 80 3c 11 90 3e 64 b0 40 7f\"}");
      await()
          .atMost(PATIENCE)
          .ignoreExceptions()
          .until(() -> messages(song).size() == 6 && messages(take).size() == 6);
      try (TactusProcess second = new TactusProcess(folder, "tape", song, "erase")) {
        assertThat(second.process.waitFor()).isEqualTo(2);
        assertThat(second.err).content().contains("another run or command is writing this tape");
      }
      run.process.toHandle().destroyForcibly();
      assertThat(run.process.waitFor()).isEqualTo(137);
    }
    for (Path tape : List.of(song, take)) {
      assertThat(messages(tape))
          .containsExactlyInAnyOrder(
              "90 3c 64", "80 3c 11", "90 3e 64", "b0 40 7f", "80 3e 40", "b0 40 00");
    }
    try (TactusProcess undo = new TactusProcess(folder, "tape", song, "undo")) {
      assertThat(undo.result()).isEmpty();
      assertThat(undo.err).content().contains("cut short");
    }
    assertThat(messages(song)).isEmpty();
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "it has no signal that a process can catch")
  void aSignalReleasesNotesAndClosesTapes() throws Exception {
    try (TactusProcess run = new TactusProcess(folder, "run", pipeline(folder, folder))) {
      run.type("{\"midi\": \"90 3c 64 b0 40 7f\"}");
      await().atMost(PATIENCE).until(() -> Files.readString(run.out).contains("b0 40 7f"));
      // Through the handle, since Process.destroy would close standard input and end the run so.
      run.process.toHandle().destroy();
      assertThat(run.result()).contains("80 3c 40", "b0 40 00");
    }
    for (String name : List.of("song.tape", "take.tape")) {
      Path tape = folder.resolve(name);
      assertThat(
              TapeFile.parse(name, ByteBuffer.wrap(Files.readAllBytes(tape)), Assertions::fail)
                  .closed())
          .isTrue();
      assertThat(messages(tape))
          .containsExactlyInAnyOrder("90 3c 64", "b0 40 7f", "80 3c 40", "b0 40 00");
    }
  }

  @Test
  void aRunThatChangesItsTapeReplaysExactlyUntilTheTapeIsReplaced() throws Exception {
    Path song = folder.resolve("song.tape");
    Path capture = folder.resolve("run.jsonl");
    Rig.write(song, List.of("0 903064", "60 803040"));
    Path pipeline = pipeline(folder, folder);
    String live;
    try (TactusProcess run = new TactusProcess(folder, "run", pipeline, "--capture", capture)) {
      command(run, "loop 1 1:2");
      run.type("{\"midi\": \"90 3c 64\"}");
      await().atMost(PATIENCE).until(() -> Files.readString(run.out).contains("90 3c 64"));
      run.type("{\"midi\": \"80 3c 40\"}");
      command(run, "transpose 1");
      await().atMost(PATIENCE).until(() -> Files.readString(run.out).contains("90 3d 64"));
      Files.writeString(
          pipeline,
          Files.readString(pipeline)
              .replace(
                  "\"type\": \"tape\",",
                  "\"type\": \"tape\", \"setup\": [\"mark reloaded 2\", \"seek 1\"],"));
      run.type("{\"command\": \"reload\"}");
      await().atMost(PATIENCE).until(() -> Files.readString(run.err).contains("reloaded"));
      command(run, "stop");
      run.process.getOutputStream().close();
      live = run.result();
    }
    assertThat(TapeFile.read(song, warning -> {}).markers()).containsEntry("reloaded", 3840L);
    byte[] recorded = Files.readAllBytes(song);
    assertThat(messages(song)).contains("90 31 64", "90 3d 64");
    try (TactusProcess replay = new TactusProcess(folder, "replay", pipeline, "--input", capture)) {
      assertThat(replay.result()).isEqualTo(live);
    }
    assertThat(song).hasBinaryContent(recorded);

    Files.delete(song);
    Rig.write(song, List.of("0 903064", "61 803040"));
    assertThatThrownBy(() -> Replay.of(pipeline, capture).run())
        .hasMessageContaining("no longer the tape that the captured run started with");
  }

  @Test
  void aTapeStaysLockedThoughItsOwnRunReadsIt() throws Exception {
    Path song = folder.resolve("song.tape");
    Rig.write(song, List.of("0 903064", "60 803040"));
    Journal held = Journal.lock(song, Assertions::fail);
    try (held) {
      FileFormat.read(song, PortChooser.AS_WRITTEN, Assertions::fail).close();
      try (TactusProcess second = new TactusProcess(folder, "tape", song, "erase")) {
        assertThat(second.process.waitFor()).isEqualTo(2);
      }
    }
    assertThat(messages(song)).hasSize(2);
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "it has no /dev/stdin")
  void aPictureMayComeThroughAPipe() throws Exception {
    Path song = folder.resolve("song.tape");
    Path out = folder.resolve("song.rmi");
    Rig.write(song, List.of("0 903064", "60 803040"));
    try (TactusProcess convert =
        new TactusProcess(folder, "convert", song, out, "--picture", "/dev/stdin")) {
      convert.type("a picture");
      convert.process.getOutputStream().close();
      assertThat(convert.result()).isEmpty();
    }
    assertThat(out).content(ISO_8859_1).contains("a picture");
  }
}
