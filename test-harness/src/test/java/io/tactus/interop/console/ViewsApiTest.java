package io.tactus.interop.console;

import static io.tactus.interop.console.Chromium.eventually;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.tactus.connector.action.Allowance;
import io.tactus.event.Event;
import io.tactus.event.Note;
import io.tactus.pipeline.replay.Replay;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the Play, Tape, Panel and Canvas views do, over plain HTTP. */
class ViewsApiTest {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @TempDir static Path folder;
  private static ConsoleRun shared;

  @BeforeAll
  static void start() throws IOException {
    Path pages = Files.createDirectories(folder.resolve("pages/sub"));
    Files.writeString(folder.resolve("pages/my page.html"), "<p>mine");
    Files.writeString(folder.resolve("pages/.hidden"), "private");
    Files.writeString(pages.resolve("index.html"), "<p>inner");
    Files.createSymbolicLink(folder.resolve("pages/link.html"), folder.resolve("live.json"));
    shared = JamSession.in(folder);
    eventually(
        () -> assertThat(shared.json("GET", "/api/tapes", "").getJsonArray("tapes")).isNotEmpty());
  }

  @AfterAll
  static void stop() throws IOException {
    shared.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          guest | GET  | /api/tapes/deck                 |  | 200 | "bars"
          guest | GET  | /api/tapes/deck/file            |  | 403 | owner's link
          guest | POST | /api/tapes/deck/file            | x | 403 | owner's link
          guest | POST | /api/panels/knobs/reset         |  | 403 | owner's link
          guest | POST | /api/panels/knobs/send          |  | 403 | owner's link
          guest | POST | /api/play/jam | {"midi": "b0 01 00"} | 200 | lines
          guest | POST | /api/play/keys | {"midi": "b0 01 00"} | 403 | console
          owner | GET  | /api/tapes/dek                  |  | 404 | did you mean
          owner | GET  | /api/tapes/deck/file?format=exe |  | 400 | exe
          owner | POST | /api/tapes/deck/file?file=a.mid | junk | 400 | "a.mid:
          owner | POST | /api/tapes/deck/file            |  | 400 | "the upload:
          owner | POST | /api/panels/knobs | {"control": "Cutof", "value": 1}  | 404 | did you mean
          owner | POST | /api/panels/knobs | {"control": 0, "value": 1}        | 400 | names no control
          owner | POST | /api/panels/knobs | {"control": 99, "value": 1}       | 400 | names no control
          owner | POST | /api/panels/knobs | {"control": "Wave"}               | 400 | is missing
          owner | POST | /api/panels/knobs | {"control": "Wave", "value": "Sow"} | 400 | Saw
          owner | POST | /api/panels/knobs | [                                 | 400 | malformed
          guest | GET  | /api/canvases/wall              |  | 200 | "name":"sun.png"
          guest | GET  | /api/canvases/wall/images/1     |  | 200 | <svg
          guest | GET  | /api/canvases/wall/images/2     |  | 404 | has 2
          guest | GET  | /api/canvases/wall/images/live.json | | 404 | has 2
          guest | GET  | /api/pages                      |  | 200 | ["my page.html"]
          guest | GET  | /pages/my%20page.html           |  | 200 | mine
          guest | GET  | /pages/sub/                     |  | 200 | inner
          guest | GET  | /pages/sub                      |  | 404 | no page
          guest | GET  | /pages                          |  | 404 | no such path
          guest | GET  | /pages/.hidden                  |  | 404 | no page
          guest | GET  | /pages/link.html                |  | 404 | no page
          guest | GET  | /pages/..%2flive.json           |  | 404 | no page
          guest | GET  | /pages/%2e%2e/live.json         |  | 404 | error
          guest | GET  | /pages/a%00.html                |  | 404 | no page
          """)
  void answers(String who, String method, String path, String body, int status, String text) {
    String sent = requireNonNullElse(body, "");
    HttpResponse<String> answer =
        who.equals("guest")
            ? shared.asGuest(method, path, sent)
            : shared.asOwner(method, path, sent);
    assertThat(answer.body()).contains(text);
    assertThat(answer.statusCode()).isEqualTo(status);
  }

  @Test
  void guestsKeepOffAPanelThatMayRunAProgram(@TempDir Path own) throws IOException {
    String pipeline =
        """
        {"sources": {"p": {"type": "panel", "controls": [{"to": {"type": "cc", "number": 1}}]}},
         "sinks": {"out": {"type": "stdout"}}, "routes": [{"from": "p", "to": "out"}]}
        """;
    try (ConsoleRun run =
        new ConsoleRun(
            own, pipeline, Map.of(), verticle -> verticle.console(0).provide(Allowance.ALL))) {
      assertThat(
              run.asGuest("POST", "/api/panels/p", "{\"control\": 0, \"value\": 1}").statusCode())
          .isEqualTo(403);
      run.json("POST", "/api/panels/p", "{\"control\": 0, \"value\": 2}");
      run.awaitPrinted("b0 01 02");
      assertThat(run.printed()).hasSize(1);
    }
  }

  @Test
  void theDemoLoopsAndItsPanelAndPianoAreHeard(@TempDir Path own) throws IOException {
    Path log =
        Files.writeString(
            own.resolve("moves.jsonl"),
            """
            {"t": 1, "port": "piano", "midi": "90 3c 64"}
            {"t": 7900, "port": "knobs", "midi": "b0 15 7f b0 16 00"}
            {"t": 8000.5, "port": "knobs", "axis": "tempo", "value": -1}
            """);
    List<Event> presses =
        Replay.of(JamSession.SONG.resolveSibling("demo.json"), log).until("9.2s").run().stream()
            .filter(sent -> sent.sink().equals("speaker") && sent.event() instanceof Note)
            .map(sent -> sent.event())
            .filter(Event::isPress)
            .toList();
    assertThat(presses).filteredOn(note -> note.channel() == 2).hasSize(1);
    // The tune again: six semitones up, and at half the speed.
    assertThat(presses)
        .filteredOn(
            note ->
                note.channel() == 1
                    && note.number() > 60
                    && note.time() >= 8e9
                    && ((Note) note).velocity() > 64)
        .extracting(note -> note.number() + " at " + Math.round(note.time() / 1e8))
        .containsExactly("75 at 80", "78 at 90");
  }

  @Test
  void aPictureCannotRunAScript() {
    assertThat(
            shared
                .asGuest("GET", "/api/canvases/wall/images/1", "")
                .headers()
                .allValues("Content-Security-Policy"))
        .singleElement()
        .asString()
        .startsWith("sandbox; default-src 'none'");
  }

  @Test
  void aChordStaysAsFingersLiftAndDrumsAreNoPartOfIt() {
    JamSession.play(shared, "99 26 64 90 39 64 3c 64 40 64");
    eventually(() -> assertThat(keys().getString("chord")).isEqualTo("Am"));
    JamSession.play(shared, "80 39 40");
    eventually(() -> assertThat(keys().getString("notes")).isEqualTo("C4 E4"));
    assertThat(keys().getString("chord")).isEqualTo("Am");
    assertThat(keys().getJsonArray("strikes").getInteger(0x39)).isOne();
    JamSession.play(shared, "b0 7b 00 89 26 40");
    eventually(() -> assertThat(keys().getJsonArray("players")).isEmpty());
    assertThat(keys().getString("chord")).isNull();
  }

  private static JsonObject keys() {
    return shared.json("GET", "/api/keys", "");
  }

  @Test
  void filesGoInAndOutAndTheSessionReplays(@TempDir Path own) throws Exception {
    ConsoleRun run = JamSession.in(own);
    try (run) {
      URI file = run.links().owner().resolve("/api/tapes/deck/file");
      byte[] song = Files.readAllBytes(JamSession.SONG);
      List<Integer> counts = new ArrayList<>();
      for (String format : List.of("mid", "tape", "rmi", "midi2", "jsonl", "mid")) {
        int status =
            HTTP.send(
                    HttpRequest.newBuilder(file)
                        .POST(HttpRequest.BodyPublishers.ofByteArray(song))
                        .build(),
                    HttpResponse.BodyHandlers.discarding())
                .statusCode();
        assertThat(status).isEqualTo(200);
        eventually(() -> assertThat(notesOn(run)).isPositive());
        counts.add(notesOn(run));
        song =
            HTTP.send(
                    HttpRequest.newBuilder(URI.create(file + "?format=" + format)).build(),
                    HttpResponse.BodyHandlers.ofByteArray())
                .body();
        run.json("POST", "/api/command", "tape undo");
        eventually(() -> assertThat(notesOn(run)).isZero());
      }
      assertThat(counts).containsOnly(24);
      run.json("POST", "/api/command", "tape redo");
      run.json("POST", "/api/command", "tape play");
      run.awaitPrinted("90 45 51");
      run.asGuest("POST", "/api/panels/knobs", "{\"control\": \"Wave\", \"value\": \"square\"}");
      run.json("POST", "/api/panels/knobs", "{\"control\": \"Audition\", \"value\": true}");
      run.json("POST", "/api/panels/knobs/reset", "");
      run.awaitPrinted("c0 02", "90 24 64", "80 24 40", "c0 00");
    }
    JamSession.assertReplays(run);
  }

  @Test
  void aDownloadedTapeHasItsMarkersAndItsHistory(@TempDir Path own) throws Exception {
    Path elsewhere = Files.createDirectory(own.resolve("elsewhere"));
    try (ConsoleRun run = JamSession.in(own)) {
      run.json("POST", "/api/tapes/deck/file", "{\"t\": 0, \"midi\": \"90 3c 64 80 3c 40\"}");
      run.json("POST", "/api/command", "tape mark chorus 3");
      run.json("POST", "/api/command", "tape erase");
      eventually(() -> assertThat(JamSession.deck(run).getString("undo")).isEqualTo("erase"));
      HTTP.send(
          HttpRequest.newBuilder(run.links().owner().resolve("/api/tapes/deck/file?format=tape"))
              .build(),
          HttpResponse.BodyHandlers.ofFile(elsewhere.resolve("song.tape")));
    }
    try (ConsoleRun run = JamSession.in(elsewhere)) {
      run.json("POST", "/api/command", "tape undo");
      eventually(() -> assertThat(notesOn(run)).isOne());
      assertThat(
              run.json("GET", "/api/tapes/deck", "").getJsonObject("markers").getInteger("chorus"))
          .isEqualTo(2 * 4 * 960);
      assertThat(run.warnings).isEmpty();
    }
  }

  private static int notesOn(ConsoleRun run) {
    return run.json("GET", "/api/tapes/deck", "").getJsonArray("tracks").stream()
        .mapToInt(track -> ((JsonObject) track).getJsonArray("notes").size())
        .sum();
  }
}
