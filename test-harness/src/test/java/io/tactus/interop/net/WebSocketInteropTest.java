package io.tactus.interop.net;

import static org.assertj.core.api.Assertions.assertThat;

import io.tactus.graph.Delivery;
import io.tactus.harness.Stage;
import io.tactus.harness.TactusExtension;
import io.tactus.pipeline.PipelineVerticle;
import io.tactus.pipeline.json.PipelineFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tactus as a server and a client for Node's {@code ws}. */
@Tag("interop")
@ExtendWith(TactusExtension.class)
class WebSocketInteropTest {
  private static final String ROOM = "{'from': ['net', 'keys'], 'to': ['net', 'synth']}";

  @TempDir Path folder;
  private Stage stage;
  private Program node;
  private int port;

  @BeforeEach
  void start(Stage given) throws IOException {
    stage = given;
    port = Rig.freePort();
    node = Program.node("ws-peer.js");
  }

  @AfterEach
  void stop() {
    node.close();
  }

  private Rig server(String sourceOptions, String routes) throws IOException {
    String common = "'net': {'type': 'websocket', 'listen': " + port;
    return new Rig(stage, folder, common + sourceOptions + "}", common + "}", routes);
  }

  /** Returns what came of it: "open", or an error. */
  private String join(String name, String pathAndOptions) throws IOException {
    node.tell(name + " open ws://127.0.0.1:" + port + pathAndOptions.replace('\'', '"'));
    return node.awaitLine(name + " ").substring(name.length() + 1);
  }

  private List<String> heardBy(String name) {
    return node.lines().stream()
        .filter(line -> line.matches(name + " (text|binary) .*"))
        .map(
            line -> line.replaceAll("^\\w+ \\w+ |\\{\"t\": [\\d.]+, \"port\": \"net\", |[\"}]", ""))
        .toList();
  }

  @Test
  void playersHearTheOthersInTheirRoomAndADropReleasesItsNotes() throws IOException {
    Rig rig = server("", ROOM);
    join("ann", "/jam");
    join("bob", "/jam/");
    join("cat", "/jam?format=midi");
    join("dan", "/other");
    node.tell("ann text {\"midi\": \"90 3c 64\"}");
    rig.awaitSynth("90 3c 64");
    node.tell("bob binary 903e64");
    rig.awaitSynth("90 3c 64", "90 3e 64");
    node.tell("ann cut");
    rig.awaitSynth("90 3c 64", "90 3e 64", "80 3c 40");
    rig.keys.program(5);
    node.awaitLine("cat binary c005");
    assertThat(rig.finishAndReplay()).contains("\"track\": 2");
    for (String name : List.of("bob", "cat", "dan")) {
      node.awaitLine(name + " closed 1001");
    }

    assertThat(heardBy("ann")).doesNotContain("track: 1, midi: 90 3c 64");
    assertThat(heardBy("bob"))
        .containsExactly("track: 1, midi: 90 3c 64", "track: 1, midi: 80 3c 40", "midi: c0 05");
    assertThat(heardBy("cat")).containsExactly("903c64", "903e64", "803c40", "c005", "803e40");
    assertThat(heardBy("dan")).containsExactly("midi: c0 05");
  }

  @Test
  void twoPlayersOnOneKeyEachKeepTheirReleaseThroughSteps() throws IOException {
    Rig rig =
        server(
            "",
            "{'from': 'net', 'to': ['net', 'synth'], 'steps': [{'op': 'filter', 'keep': {'value':"
                + " '64..127'}}]}");
    join("ann", "/");
    join("bob", "/");
    node.tell("ann binary 903c64");
    rig.awaitSynth("90 3c 64");
    node.tell("bob binary 903c01803c00b0017f");
    rig.awaitSynth("90 3c 64", "b0 01 7f");
    node.tell("ann binary 803c00");

    node.awaitLine("80 3c 00");
    assertThat(heardBy("bob"))
        .containsExactly("track: 1, midi: 90 3c 64", "track: 1, midi: 80 3c 00");
  }

  @Test
  void aReloadReplacesTheSourceAndThePlayersStayConnected() throws IOException {
    String json =
        "{'version': 1, 'sources': {'net': {'type': 'websocket', 'listen': %1$d, %2$s}}, 'sinks':"
            + " {'net': {'type': 'websocket', 'listen': %1$d}}, 'routes': [{'from': 'net', 'to':"
            + " 'net'}]}";
    Function<String, PipelineFile> file =
        options -> PipelineFile.parse(json.formatted(port, options).replace('\'', '"'));
    PipelineVerticle verticle = new PipelineVerticle(file.apply(""));
    stage.vertx().deployVerticle(verticle).await();
    join("ann", "/");
    join("bob", "/?format=midi");
    node.tell("ann binary 903c64");
    node.awaitLine("bob binary 903c64");
    verticle.reload(file.apply("'sysex': true")).await();
    node.awaitLine("bob binary 803c40");
    node.tell("ann binary f001f7");
    node.awaitLine("bob binary f001f7");
    verticle.reload(file.apply("'token': 'sesame'")).await();

    node.awaitLine("ann closed");
    assertThat(heardBy("ann")).isEmpty();
  }

  @Test
  void aSinkThatIsTakenOutTakesItsOriginsWithIt() throws IOException {
    String json =
        "{'sources': {'net': {'type': 'websocket', 'listen': %d}}, 'sinks': {%s}, 'routes': []}";
    Function<String, PipelineFile> file =
        sinks -> PipelineFile.parse(json.formatted(port, sinks).replace('\'', '"'));
    String sink = "'net': {'type': 'websocket', 'listen': " + port + ", 'origins': '*'}";
    String page = "/ {'origin': 'http://localhost:5173'}";
    PipelineVerticle verticle = new PipelineVerticle(file.apply(sink));
    stage.vertx().deployVerticle(verticle).await();
    assertThat(join("page", page)).isEqualTo("open");
    verticle.reload(file.apply("")).await();

    node.awaitLine("page closed");
    assertThat(join("again", page)).endsWith("403");
    assertThat(join("tool", "/")).isEqualTo("open");
  }

  @Test
  void theEndOfTheRunReleasesEachRoomsOwnNotes() throws IOException {
    Rig rig = server("", ROOM);
    join("ann", "/a");
    join("bob", "/a?format=midi");
    join("cat", "/b");
    node.tell("ann binary 903c64");
    rig.awaitSynth("90 3c 64");
    node.tell("cat binary 903c64803c00");
    rig.awaitSynth("90 3c 64", "90 3c 64", "80 3c 00");
    rig.session.finish();

    node.awaitLine("bob closed");
    assertThat(heardBy("bob")).containsExactly("903c64", "803c40");
  }

  @Test
  void theDoorChecksTokenOriginAndNumbers() throws IOException {
    Rig rig = server(", 'token': 'sesame', 'origins': 'http://localhost:5173', 'peers': 2", ROOM);

    assertThat(join("none", "/")).endsWith("401");
    assertThat(join("wrong", "/?token=barley")).endsWith("401");
    assertThat(join("foreign", "/?token=sesame {'origin': 'https://other.example'}"))
        .endsWith("403");
    assertThat(join("odd", "/?token=sesame&format=xml")).endsWith("400");
    assertThat(join("page", "/?token=sesame {'origin': 'http://localhost:5173'}"))
        .isEqualTo("open");
    assertThat(join("tool", "/ {'headers': {'Authorization': 'Bearer sesame'}}")).isEqualTo("open");
    assertThat(join("third", "/?token=sesame")).endsWith("503");
    assertThat(rig.finishAndReplay() + rig.session.warnings()).doesNotContain("sesame", "barley");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void badMessagesAreCountedAndSysexNeedsLeave(boolean sysex) throws IOException {
    Rig rig = server(", 'sysex': " + sysex, ROOM);
    join("ann", "/");
    for (String text :
        List.of("hello", "[".repeat(9999), "{\"midi\": \"zz\"}", "{\"command\": \"panic\"}")) {
      node.tell("ann text " + text);
    }
    node.tell("ann binary 903c64f07e01f7");
    node.tell("ann zeros 300000");

    node.awaitLine("ann closed");
    rig.awaitSynth((sysex ? "90 3c 64,f0 7e 01 f7,80 3c 40" : "90 3c 64,80 3c 40").split(",", -1));
    rig.awaitWarning("over 256 KiB");
    assertThat(rig.session.verticle().counts())
        .containsEntry("net: malformed messages dropped", 3L);
    assertThat(rig.session.failures()).isNotEmpty();
  }

  @Test
  void aStalledPlayerIsDroppedAndTheOthersLoseNothing() throws IOException {
    Rig rig = server("", ROOM);
    join("ann", "/?format=midi");
    join("slow", "/");
    node.tell("slow binary 903c64");
    node.tell("slow stall");
    node.awaitLine("slow stalled");
    node.awaitLine("ann binary 903c64");
    for (int i = 0; i < 100; i++) {
      String dump = "f0%02x%sf7".formatted(i, "00".repeat(30_000));
      rig.keys.wire(dump);
      Rig.patiently().until(() -> node.lines().contains("ann binary " + dump));
    }

    rig.awaitWarning("peers dropped");
    node.awaitLine("ann binary 803c40");
  }

  @Test
  void aPlayerWhoseCableIsPulledIsNoticed() throws IOException {
    Rig rig = server("", ROOM);
    join("ann", "/");
    node.tell("ann binary 903c64");
    node.tell("ann stall");

    rig.awaitSynth("90 3c 64", "80 3c 40");
    rig.awaitWarning("10 seconds of silence");
  }

  @Test
  void theJitterBufferHoldsEventsUntilTheirTimes() throws IOException {
    Rig rig = server(", 'jitter': '50ms'", ROOM);
    join("ann", "/");
    rig.keys.program(0);
    rig.awaitSynth("c0 00");
    node.tell("ann text {\"t\": 9000, \"midi\": \"c0 01\"}");
    node.tell("ann text {\"t\": 9400, \"midi\": \"c0 02\"}");

    rig.awaitSynth("c0 00", "c0 01", "c0 02");
    List<Delivery> output = rig.session.output();
    assertThat(output.get(output.size() - 1).event().time() - output.get(0).event().time())
        .isGreaterThan(440_000_000L);
  }

  @Test
  void theClientWaitsForItsServerAndComesBack() throws IOException {
    String client =
        "'type': 'websocket', 'connect': 'ws://localhost:" + port + "/jam', 'token': 'sesame'";
    Rig rig = Rig.twoWay(stage, folder, client, client + ", 'format': 'midi'");
    rig.awaitWarning("cannot reach ws://127.0.0.1:" + port + "/jam");
    node.tell("hub serve " + port);
    node.awaitLine("hub joined /jam Bearer sesame");
    rig.awaitSynth("90 30 64");
    rig.keys.press("C4", 100);
    node.awaitLine("hub binary 903c64");
    node.tell("hub cut");

    rig.awaitSynth("90 30 64", "80 30 40", "90 30 64");
    node.awaitLine("hub binary 803c40");
    assertThat(node.lines()).filteredOn(line -> line.contains("joined")).hasSize(2);
    assertThat(rig.finishAndReplay()).contains("disconnected").doesNotContain("sesame");
  }

  @Test
  void theClientHearsAGreetingThatComesAtOnce() throws IOException {
    node.tell("hub serve " + port);
    node.awaitLine("hub listening");
    String client = "'type': 'websocket', 'connect': '" + port + "'";

    Rig.twoWay(stage, folder, client, client).awaitSynth("90 30 64");
  }

  @Test
  void tlsWorksBothWaysAndChecksTheCertificate() throws Exception {
    Rig.makeCertificate(folder);
    String server =
        "'net': {'type': 'websocket', 'listen': "
            + port
            + ", 'certificate': 'cert.pem', 'key': 'key.pem'}";
    new Rig(stage, folder, server, server, ROOM).awaitSynth();
    String url = "wss://127.0.0.1:" + port;
    node.tell("ann open " + url + " {\"ca\": \"" + folder.resolve("cert.pem") + "\"}");
    node.awaitLine("ann open");
    String client = "'type': 'websocket', 'connect': '" + url + "'";
    Rig.twoWay(stage, folder, client, client).awaitWarning("give its certificate as \"trust\"");
    Rig trusting =
        Rig.twoWay(
            stage, folder, client + ", 'trust': 'cert.pem'", client + ", 'trust': 'cert.pem'");

    Rig.patiently()
        .until(
            () -> {
              trusting.keys.program(5);
              return !heardBy("ann").isEmpty();
            });
    node.tell("ann binary 903c64");
    trusting.awaitSynth("90 3c 64");
  }
}
