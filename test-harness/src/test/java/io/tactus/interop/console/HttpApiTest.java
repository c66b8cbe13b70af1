package io.tactus.interop.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tactus.connector.action.Allowance;
import io.tactus.pipeline.PipelineVerticle;
import io.tactus.pipeline.console.ConsoleSettings;
import io.tactus.pipeline.json.PipelineFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HttpApiTest {
  private static final String THROUGH =
      """
      {"scenes": ["a", "b \\"side\\""], "sources": {"keys": {"type": "stdin"}}, "sinks": {"out": {"type": "stdout"}},
       "routes": [{"from": "keys", "to": "out", "steps": [{"op": "transpose", "semitones": 1}]}]}\
      """;

  @TempDir Path folder;

  private static Socket ask(URI link, String start, String... headers) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), link.getPort());
    socket.setSoTimeout((int) ConsoleRun.PATIENCE.toMillis());
    socket
        .getOutputStream()
        .write(
            (start + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\n\r\n").getBytes(UTF_8));
    return socket;
  }

  private static BufferedReader lines(Socket socket) throws IOException {
    return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
  }

  private static int status(URI link, String start, String... headers) throws IOException {
    try (Socket socket = ask(link, start, headers)) {
      return Integer.parseInt(lines(socket).readLine().substring(9, 12));
    }
  }

  @Test
  void playsCommandsAndMeasures() throws IOException {
    try (ConsoleRun run = new ConsoleRun(folder, THROUGH)) {
      run.json("POST", "/api/play/keys", "{\"midi\": \"90 3c 64\"}\n{\n \"midi\": \"3e 64\"\n}\n");
      run.json("POST", "/api/command", "\ufeffscene next");
      run.json("POST", "/api/command", "tempo add 1");
      run.json("POST", "/api/release", "");
      run.awaitPrinted("90 3d 64", "90 3f 64", "80 3d 40", "80 3f 40");
      assertThat(run.json("GET", "/health", "").getString("status")).isEqualTo("up");
      assertThat(run.json("GET", "/api/graph", "").encode())
          .contains("[\"transpose\"]", "live.json");
      assertThat(run.json("GET", "/api/state", "").getJsonObject("latency").getDouble("median"))
          .isPositive();
      assertThat(run.json("GET", "/api/state", "").getDouble("tempo")).isCloseTo(121, within(0.01));
      List<String> metrics = run.asOwner("GET", "/metrics", "").body().lines().toList();
      assertThat(metrics)
          .contains(
              "tactus_events_total{kind=\"sink\",name=\"out\"} 4",
              "tactus_latency_seconds_count 4",
              "tactus_port_connected{kind=\"source\",name=\"keys\"} 1",
              "tactus_scene_active{scene=\"b \\\"side\\\"\"} 1")
          .allMatch(line -> line.matches("# (HELP|TYPE) \\w+ .+|\\w+(\\{.*})? [-\\d.E]+"));
    }
  }

  @Test
  void refusesBadRequestsWithTheirCure() throws IOException {
    String[][] table = {
      {"POST", "/api/play/kees", "{\"midi\": \"90 3c 64\"}", "400", "did you mean"},
      {"POST", "/api/play/keys", "", "400", "there is no event"},
      {"POST", "/api/play/keys", "{\"midi\": \"90 3c 64\"}\n{\"midi\": \"zz\"}", "400", "zz"},
      {"POST", "/api/play/keys", "{\"command\": \"panic\"}", "400", "/api/command"},
      {"POST", "/api/play/keys", " ".repeat(300_000), "413", "send less"},
      {"POST", "/api/command", "{\"do\": \"scene c\"}", "400", "scene"},
      {"POST", "/api/command", "tempo 0", "400", "out of range"},
      {"POST", "/api/command", "reload", "400", "not a command"},
      {"POST", "/api/check", "[1", "400", "malformed"},
      {"POST", "/api/tests", "{\"name\": \"../up\"}", "400", "will not do"},
      {"GET", "/api/pipeline?file=../other.json", "", "400", "live.json"},
      {"GET", "/api/events?at=keys", "", "400", "source:keys"},
      {"GET", "/api/events?at=sink:uot", "", "400", "no sink"},
      {"GET", "/api/events?at=route:1", "", "400", "no route"},
      {"POST", "/api/command", "{\"do\": null}", "400", "not a command"},
      {"GET", "/api/panic", "", "405", "another method"},
      {"GET", "/%2e%2e/pipeline/PipelineVerticle.class", "", "404", "no such path"},
    };
    try (ConsoleRun run = new ConsoleRun(folder, THROUGH)) {
      for (String[] row : table) {
        HttpResponse<String> answer = run.asOwner(row[0], row[1], row[2]);
        assertThat(answer.statusCode() + answer.body())
            .as(row[1])
            .startsWith(row[3])
            .contains(row[4]);
      }
      assertThat(run.json("GET", "/api/state", "").getJsonObject("events").getLong("source:keys"))
          .isZero();
    }
  }

  @Test
  void refusesForeignHostsAndOriginsAndKeepsGuestsToPlaying() throws IOException {
    try (ConsoleRun run = new ConsoleRun(folder, THROUGH)) {
      URI link = run.links().owner();
      String own = "Host: " + link.getAuthority();
      assertThat(link.getHost()).isEqualTo("127.0.0.1");
      assertThat(status(link, "GET /", own, "Origin: http://" + link.getAuthority()))
          .isEqualTo(200);
      assertThat(status(link, "GET /", "Host: evil.example")).isEqualTo(403);
      assertThat(status(link, "GET /?" + run.links().guest().getQuery(), "Host: evil.example"))
          .isEqualTo(403);
      assertThat(status(link, "GET /?token=old", own)).isEqualTo(401);
      for (String origin : List.of("http://evil.example", "null", "http://127.0.0.1:1")) {
        assertThat(status(link, "POST /api/panic", own, "Origin: " + origin)).isEqualTo(403);
        assertThat(status(link, "GET /api/socket", own, "Origin: " + origin)).isEqualTo(403);
      }
      for (String owners :
          List.of(
              "GET /api/pipeline",
              "PUT /api/pipeline",
              "POST /api/check",
              "POST /api/tests",
              "POST /api/command",
              "POST /api/panic",
              "POST /api/learn",
              "GET /api/notices",
              "GET /metrics")) {
        String[] words = owners.split(" ", 2);
        assertThat(run.asGuest(words[0], words[1], "").statusCode()).as(owners).isEqualTo(403);
      }
      assertThat(
              run.asGuest("POST", "/api/play/keys", "{\"text\": \"a\", \"value\": \"b\"}")
                  .statusCode())
          .isEqualTo(403);
      run.asGuest("POST", "/api/play/keys", "{\"midi\": \"f0 01 f7 90 3c 64\"}");
      run.awaitPrinted("90 3d 64");
      assertThat(run.printed()).hasSize(1);
    }
  }

  @Test
  void aGuestCannotPressWhatMayRunAProgram() throws IOException {
    try (ConsoleRun run =
        new ConsoleRun(
            folder, THROUGH, Map.of(), verticle -> verticle.console(0).provide(Allowance.ALL))) {
      assertThat(run.asGuest("POST", "/api/play/keys", "{\"midi\": \"90 3c 64\"}").statusCode())
          .isEqualTo(403);
    }
  }

  @Test
  void aConsoleThatOthersCanReachDrawsAToken() throws IOException {
    ConsoleSettings proxied = ConsoleSettings.at("0").alsoNamed("stage.example");
    try (ConsoleRun run =
        new ConsoleRun(folder, THROUGH, Map.of(), verticle -> verticle.console(proxied))) {
      URI link = run.links().owner();
      for (String path :
          List.of("/", "/health", "/metrics", "/api/socket", "/shell.js?token=guess")) {
        assertThat(status(link, "GET " + path, "Host: stage.example")).as(path).isEqualTo(401);
      }
      assertThat(status(link, "GET /metrics?" + link.getQuery(), "Host: stage.example"))
          .isEqualTo(200);
      assertThat(status(link, "GET /metrics?" + link.getQuery(), "Host: evil.example"))
          .isEqualTo(403);
    }
  }

  @Test
  void streamsEventsButNoWordsToGuests() throws IOException {
    try (ConsoleRun run = new ConsoleRun(folder, THROUGH);
        Socket owner = ask(run.links().owner(), "GET /api/events", "Host: localhost");
        Socket guest =
            ask(
                run.links().owner(),
                "GET /api/events?" + run.links().guest().getQuery(),
                "Host: localhost")) {
      List<BufferedReader> streams = List.of(lines(owner), lines(guest));
      for (BufferedReader stream : streams) {
        assertThat(stream.readLine()).contains("200");
      }
      run.json(
          "POST",
          "/api/play/keys",
          "{\"text\": \"title\", \"value\": \"private\"}\n{\"midi\": \"90 3c 64\"}");
      assertThat(
              streams.stream()
                  .map(
                      s ->
                          s.lines().filter(line -> line.startsWith("{")).findFirst().orElseThrow()))
          .satisfiesExactly(
              line -> assertThat(line).contains("private"),
              line -> assertThat(line).contains("90 3d 64", "sink:out", "note-on C#4"));
    }
  }

  @Test
  void theCommandLinePrintsTheAddressAndLoadsNothingOfItUnasked() throws Exception {
    Files.writeString(folder.resolve("live.json"), THROUGH);
    assertThat(runOnce("--console", "0"))
        .containsSubsequence("io.vertx.ext.web.", "console: http://127.0.0.1:", ": ready");
    assertThat(runOnce())
        .contains(": ready")
        .doesNotContain("io.vertx.ext.web.", "ConsoleServer", "HdrHistogram");
  }

  private String runOnce(String... options) throws IOException, InterruptedException {
    List<String> words =
        new ArrayList<>(List.of("run", folder.resolve("live.json").toString(), "--for", "1ms"));
    words.addAll(List.of(options));
    Process process = ConsoleRun.tactus("-verbose:class", words);
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isZero();
    return said.replaceAll(" source: \\S+", "");
  }

  @Test
  void aFileTakesAFreePortButAnOptionInsists() throws IOException {
    try (ServerSocket busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String asking = THROUGH.replaceFirst("\\{", "{\"console\": " + busy.getLocalPort() + ",");
      List<String> news = new CopyOnWriteArrayList<>();
      try (ConsoleRun run =
          new ConsoleRun(folder, asking, Map.of(), verticle -> verticle.onNews(news::add))) {
        assertThat(news)
            .hasSize(2)
            .endsWith("console: " + run.links().owner())
            .first()
            .asString()
            .contains("is not free");
        assertThat(
                run.asOwner("GET", "/", "")
                    .headers()
                    .firstValue("Content-Security-Policy")
                    .orElseThrow())
            .contains("script-src 'self';");
      }
      try (ConsoleRun run = new ConsoleRun(folder, asking, Map.of(), PipelineVerticle::noConsole)) {
        assertThat(run.verticle.consoleLinks()).isEmpty();
      }
      assertThatThrownBy(
              () ->
                  new ConsoleRun(
                      folder, THROUGH, Map.of(), verticle -> verticle.console(busy.getLocalPort())))
          .hasMessageContaining("is in use");
    }
    assertThatThrownBy(
            () -> PipelineFile.parse(THROUGH.replaceFirst("\\{", "{\"console\": \"0.0.0.0:80\",")))
        .hasMessageContaining("console");
  }
}
