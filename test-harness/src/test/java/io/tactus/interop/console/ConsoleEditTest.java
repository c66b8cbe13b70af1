package io.tactus.interop.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tactus.pipeline.replay.CaseFolder;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConsoleEditTest {
  private static final String PLAIN =
      """
      {"sources": {"keys": {"type": "stdin"} /*SOURCE*/},
       "sinks": {"out": {"type": "stdout"} /*SINK*/},
       "routes": [{"from": "keys", "to": "out", "steps": [/*STEP*/]}] /*TOP*/}\
      """;

  @TempDir Path root;
  private Path folder;

  @BeforeEach
  void makeFolder() throws IOException {
    folder = Files.createDirectory(root.resolve("set"));
  }

  private static String with(String text, String place, String part) {
    return text.replace(
        "/*" + place + "*/", (place.equals("STEP") ? "" : ", ") + part.replace('\'', '"'));
  }

  private static HttpResponse<String> save(ConsoleRun run, String query, String text) {
    String version = run.json("GET", "/api/pipeline" + query, "").getString("version");
    return run.asOwner(
        "PUT",
        "/api/pipeline" + query,
        new JsonObject().put("text", text).put("version", version).encode());
  }

  @Test
  void anEditGainsNothing() throws IOException {
    Files.writeString(root.resolve("private.json"), "{\"hidden-key\": 1}");
    Files.createSymbolicLink(folder.resolve("up"), root);
    Files.createSymbolicLink(folder.resolve("dangling.mid"), root.resolve("absent.mid"));
    Files.writeString(folder.resolve("a.txt"), "{}");
    String[][] table = {
      {"SINK", "'x': {'type': 'exec', 'program': 'true'}", "--allow exec"},
      {"STEP", "{'op': 'record', 'file': '../a.mid'}", "outside"},
      {"STEP", "{'op': 'record', 'file': '" + root + "/a.mid'}", "outside"},
      {"STEP", "{'op': 'record', 'file': 'up/a.mid'}", "outside"},
      {"STEP", "{'op': 'record', 'file': 'new/../up/a.mid'}", "outside"},
      {"STEP", "{'op': 'record', 'file': 'dangling.mid'}", "outside"},
      {
        "STEP",
        "{'op': 'branch', 'branches': [{'steps': [{'op': 'record', 'file': '../a.mid'}]}]}",
        "outside"
      },
      {"TOP", "'include': '../private.json'", "outside"},
      {"TOP", "'include': 'up/private.json'", "outside"},
      {"SINK", "'x': {'type': 'stdout', 'profile': '../private.json'}", "outside"},
      {
        "SINK",
        "'x': {'type': 'log', 'text': 'a', 'file': 'a.txt'}}, 'include': 'a.txt', 'chains': {",
        "a file of the pipeline"
      },
      {
        "SOURCE",
        "'x': {'type': 'osc-in', 'listen': '0.0.0.0:9000', 'allow': '127.0.0.1'}",
        "other machines"
      },
      {"STEP", "{'op': 'transpose', 'semitones': '${PATH}'}", "${PATH}"},
      {"SINK", "'x': {'type': 'log', 'text': '\\u0024{PATH:-a}'}", "reads the environment"},
    };
    try (ConsoleRun run = new ConsoleRun(folder, PLAIN)) {
      for (String[] row : table) {
        HttpResponse<String> answer = save(run, "", with(PLAIN, row[0], row[1]));
        assertThat(answer.statusCode() + answer.body())
            .as(row[1])
            .startsWith("422")
            .contains(row[2])
            .doesNotContain("hidden-key", System.getenv("PATH").substring(0, 12));
      }
      assertThat(run.file).hasContent(PLAIN);
      assertThat(root.resolve("a.mid")).doesNotExist();
    }
  }

  @Test
  void whatTheFileHadStaysAllowedAndItsValuesStayUntold() throws IOException {
    int port;
    try (var free = new java.net.ServerSocket(0, 1, java.net.InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Files.writeString(root.resolve("shared.json"), "{\"tempo\": 90}");
    String had =
        with(
            with(
                with(PLAIN, "TOP", "'include': '../shared.json'"),
                "SINK",
                "'x': {'type': 'log', 'text': '${PATH}', 'file': '../log.txt'}"),
            "SOURCE",
            "'w': {'type': 'websocket', 'listen': " + port + ", 'token': '${WORD}'}");
    try (ConsoleRun run =
        new ConsoleRun(folder, had, Map.of("WORD", "swordfish"), verticle -> verticle.console(0))) {
      for (String name : List.of("PATH", "WORD")) {
        HttpResponse<String> answer =
            save(run, "", with(had, "STEP", "{'op': 'delay', 'time': '${" + name + "}'}"));
        assertThat(answer.statusCode() + answer.body())
            .startsWith("422")
            .doesNotContain("swordfish", System.getenv("PATH").substring(0, 12));
      }
      assertThat(save(run, "", had.replace("${PATH}", "${WORD}")).body()).contains("is a secret");
      assertThat(save(run, "", with(had, "STEP", "{'op': 'channel', 'to': 2}")).statusCode())
          .isEqualTo(200);
      assertThat(run.json("GET", "/api/pipeline", "").getJsonArray("files"))
          .containsExactly("live.json");
    }
  }

  @Test
  void savingKeepsPermissionsAndAChangeOnDisk() throws IOException {
    try (ConsoleRun run = new ConsoleRun(folder, PLAIN)) {
      Files.setPosixFilePermissions(run.file, PosixFilePermissions.fromString("rw-------"));
      JsonObject stale = run.json("GET", "/api/pipeline", "");
      assertThat(save(run, "", PLAIN + "// é").statusCode()).isEqualTo(200);
      assertThat(run.asOwner("PUT", "/api/pipeline", stale.encode()).statusCode()).isEqualTo(409);
      assertThat(run.file).content(UTF_8).isEqualTo(PLAIN + "// é");
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(run.file)))
          .isEqualTo("rw-------");
      assertThat(folder.toFile().list()).containsExactly("live.json");
      HttpResponse<String> unopened =
          save(run, "", with(PLAIN, "SOURCE", "'s': {'type': 'midi-file', 'file': 'absent.mid'}"));
      assertThat(unopened.statusCode() + unopened.body())
          .startsWith("502")
          .contains("old pipeline plays on");
    }
  }

  @Test
  void theRunSoFarBecomesACaseThatHoldsWhatWasHeard() throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("parts")).resolve("song.jsonl"),
        "{\"t\": 0, \"midi\": \"c0 05\"}\n");
    String part =
        "{'sources': {'song': {'type': 'midi-file', 'file': 'song.jsonl'}}, 'routes': [{'from': 'song', 'to': 'out', 'steps': [/*STEP*/]}]}"
            .replace('\'', '"');
    Files.writeString(folder.resolve("parts/song.json"), part);
    try (ConsoleRun run =
        new ConsoleRun(folder, with(PLAIN, "TOP", "'include': 'parts/song.json'"))) {
      run.json("POST", "/api/play/song", "{\"midi\": \"90 3c 64\"}");
      run.awaitPrinted("c0 05", "90 3c 64");
      assertThat(
              save(run, "?file=parts/song.json", with(part, "STEP", "{'op': 'channel', 'to': 3}"))
                  .statusCode())
          .isEqualTo(200);
      run.json("POST", "/api/play/song", "{\"midi\": \"90 3e 64\"}");
      run.json("POST", "/api/command", "panic");
      run.awaitPrinted("92 3e 64", "82 3e 40");
      assertThat(run.json("POST", "/api/tests", "").getString("folder")).isEqualTo("tests/take-1");
      assertThat(run.asOwner("POST", "/api/tests", "{\"name\": \"take-1\"}").statusCode())
          .isEqualTo(409);
      Path moved = Files.move(folder.resolve("tests/take-1"), root.resolve("moved"));
      Files.delete(folder.resolve("parts/song.jsonl"));
      assertThat(CaseFolder.under(moved).get(0).check(warning -> {})).isEmpty();
      assertThat(Files.readAllLines(moved.resolve("expected.jsonl"))).isEqualTo(run.printed());
    }
  }

  @Test
  void aCaseHasTheTapeAsItBeganAndLeavesTheRunItsLocks() throws Exception {
    String recording =
        with(
                with(PLAIN, "SOURCE", "'deck': {'type': 'tape', 'file': 'song.tape'}"),
                "STEP",
                "{'op': 'record', 'tape': 'deck'}, {'file': 'pages/take.tape', 'op': 'record'}")
            .replace(
                "\"from\": \"keys\"", "\"from\": \"deck\", \"to\": \"out\"}, {\"from\": \"keys\"");
    try (ConsoleRun run = new ConsoleRun(folder, recording)) {
      run.json("POST", "/api/play/keys", "{\"midi\": \"90 3c 64 80 3c 40\"}");
      run.awaitPrinted("80 3c 40");
      run.json("POST", "/api/tests", "{\"name\": null}");
      assertThat(Files.readAllLines(folder.resolve("tests/take-1/expected.jsonl")))
          .isEqualTo(run.printed());
      assertThat(folder.resolve("tests/take-1/files").toFile().list()).hasSize(1);
      assertThat(run.asGuest("GET", "/pages/take.tape", "").body()).contains("being recorded");
      for (String tape : List.of("song.tape", "pages/take.tape")) {
        Process shell =
            ConsoleRun.tactus(
                "-Xmx128m",
                List.of("tape", folder.resolve(tape).toString(), "mark", "here-too", "2"));
        assertThat(new String(shell.getInputStream().readAllBytes(), UTF_8)).contains("is writing");
        assertThat(shell.waitFor()).isNotZero();
      }
    }
  }
}
