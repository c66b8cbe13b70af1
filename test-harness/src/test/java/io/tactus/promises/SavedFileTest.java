package io.tactus.promises;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command line, with its file saved under it. */
class SavedFileTest {
  private static final String FILE =
      """
      {"include": "part.json", "sources": {"keys": {"type": "stdin"}%s}, "sinks": {"out": {"type": "stdout"}},
       "routes": [{"from": "keys", "to": "out",
                   "steps": [{"op": "chain", "name": "up"}, {"op": "record", "file": "take.jsonl"}]}]}\
      """;
  private static final String PART =
      "{\"chains\": {\"up\": [{\"op\": \"transpose\", \"semitones\": %s}]}}";

  @Test
  void itPlaysOnThroughGoodAndBadSavesAndReplaysExactly(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("live.json"), FILE.formatted(""));
    Path part = Files.writeString(folder.resolve("part.json"), PART.formatted(1));
    Path capture = folder.resolve("gig.jsonl");
    String live;
    try (TactusProcess run = new TactusProcess(folder, "run", file, "--capture", capture);
        DatagramSocket taken = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      play(run, "90 3c 64", "90 3d 64");
      Files.writeString(part, PART.formatted(2));
      awaitText(run.err, "live.json: reloaded");
      play(run, "90 40 64", "90 42 64");
      Files.writeString(part, PART.formatted("\"two\""));
      awaitText(run.err, "the old pipeline plays on:\n" + part + ":1:");
      play(run, "90 50 64", "90 52 64");
      Files.writeString(
          file,
          FILE.formatted(
              ", \"net\": {\"type\": \"osc-in\", \"listen\": \"127.0.0.1:"
                  + taken.getLocalPort()
                  + "\"}"));
      Files.writeString(part, PART.formatted(3));
      awaitText(run.err, "127.0.0.1:" + taken.getLocalPort());
      play(run, "90 60 64", "90 62 64");
      play(run, "80 3c 40", "80 3d 40");
      run.process.getOutputStream().close();
      live = run.result();
    }
    assertThat(live.lines().filter(line -> line.contains("\"80 "))).hasSize(4);
    assertThat(Files.readAllLines(folder.resolve("take.jsonl"))).hasSize(8);
    assertThat(folder.resolve("take-2.jsonl")).doesNotExist();
    try (TactusProcess replay = new TactusProcess(folder, "replay", file, "--input", capture)) {
      assertThat(replay.result()).isEqualTo(live);
    }
  }

  @Test
  void aSaveThatKeepsTheSizeAndDateIsNoticedToo(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("live.json"), FILE.formatted(""));
    Path part = Files.writeString(folder.resolve("part.json"), PART.formatted(1));
    FileTime date = Files.getLastModifiedTime(part);
    try (TactusProcess run = new TactusProcess(folder, "run", file)) {
      play(run, "90 3c 64", "90 3d 64");
      for (int save = 1; save <= 2; save++) {
        Path fresh = Files.writeString(folder.resolve("fresh"), PART.formatted(save + 1));
        Files.setLastModifiedTime(fresh, date);
        Files.move(fresh, part, StandardCopyOption.ATOMIC_MOVE);
        awaitText(run.err, (file + ": reloaded" + System.lineSeparator()).repeat(save));
      }
      play(run, "90 40 64", "90 43 64");
    }
  }

  private static void play(TactusProcess run, String in, String out) throws IOException {
    run.type("{\"midi\": \"" + in + "\"}");
    awaitText(run.out, out);
  }

  private static void awaitText(Path file, String text) {
    await()
        .atMost(1, TimeUnit.MINUTES)
        .untilAsserted(() -> assertThat(file).content().contains(text));
  }
}
