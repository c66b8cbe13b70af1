package io.tactus.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.tactus.connector.bus.EventBusSource;
import io.tactus.connector.file.RecordStep;
import io.tactus.connector.port.IfAbsent;
import io.tactus.connector.port.MidiIn;
import io.tactus.event.Bytes;
import io.tactus.graph.Pipeline;
import io.tactus.graph.Route;
import io.tactus.pipeline.json.PipelineException;
import io.tactus.pipeline.json.PipelineFile;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import javax.sound.midi.MidiSystem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PipelineVerticleTest {
  @TempDir Path folder;
  private final Vertx vertx = Vertx.vertx();
  private final List<String> warnings = new CopyOnWriteArrayList<>();

  @AfterEach
  void closeVertxAndFindNoThreadLeft() {
    vertx.close().await();
    awaitNoThreads();
  }

  private static void awaitNoThreads() {
    await()
        .untilAsserted(
            () ->
                assertThat(Thread.getAllStackTraces().keySet())
                    .noneMatch(thread -> thread.getName().startsWith("tactus-")));
  }

  private static JsonObject bridge(String from, String to, String steps) {
    return new JsonObject(
        ("{'sources': {'in': {'type': 'event-bus', 'address': '%s'}}, 'sinks': {'out': {'type':"
                + " 'event-bus', 'address': '%s'}}, 'routes': [{'from': 'in', 'to': 'out', 'steps':"
                + " [%s]}]}")
            .formatted(from, to, steps)
            .replace('\'', '"'));
  }

  private String deploy(PipelineVerticle verticle) {
    return vertx
        .deployVerticle(verticle.onWarning((message, failure) -> warnings.add(message)))
        .await();
  }

  private List<String> listen(String address) {
    List<String> heard = new CopyOnWriteArrayList<>();
    vertx
        .eventBus()
        .<JsonObject>consumer(address, message -> heard.add(message.body().getString("midi")))
        .completion()
        .await();
    return heard;
  }

  private void send(String address, String hex) {
    vertx.eventBus().publish(address, JsonObject.of("midi", hex));
  }

  @Test
  void pipelinesChainOverTheBusAndUndeployingOneReleasesItsNotesDownstream() {
    List<String> heard = listen("c");
    String first =
        deploy(new PipelineVerticle(bridge("a", "b", "{'op': 'transpose', 'semitones': 1}")));
    DeploymentOptions config =
        new DeploymentOptions().setConfig(bridge("b", "c", "{'op': 'channel', 'to': 2}"));
    String second = vertx.deployVerticle(PipelineVerticle.class.getName(), config).await();
    send("a", "90 3c 64");
    await().until(() -> heard.size() == 1);
    vertx.undeploy(first).await();
    await().untilAsserted(() -> assertThat(heard).containsExactly("91 3d 64", "81 3d 40"));
    vertx.undeploy(second).await();
    awaitNoThreads();
  }

  @Test
  void theConfigMayNameAFile() throws IOException {
    Path file = Files.writeString(folder.resolve("p.json"), bridge("a", "${TO}", "").encode());
    List<String> heard = listen("b");
    JsonObject config = JsonObject.of("file", file.toString(), "set", JsonObject.of("TO", "b"));
    vertx
        .deployVerticle(PipelineVerticle.class.getName(), new DeploymentOptions().setConfig(config))
        .await();
    send("a", "f8");
    await().untilAsserted(() -> assertThat(heard).containsExactly("f8"));
  }

  @Test
  void theBusTakesLinesAndBytesAndSkipsTheRest() {
    List<String> heard = listen("b");
    PipelineVerticle verticle = new PipelineVerticle(bridge("a", "b", ""));
    deploy(verticle);
    for (Object body :
        List.of(
            42,
            "nonsense",
            "{\"midi\": \"c0 01\"}",
            Buffer.buffer(new byte[] {2}),
            new byte[] {3})) {
      vertx.eventBus().send("a", body);
    }
    await().untilAsserted(() -> assertThat(heard).containsExactly("c0 01", "c0 02", "c0 03"));
    assertThat(verticle.counts()).containsExactly(Map.entry("in: message skipped", 2L));
  }

  @Test
  void manyPipelinesShareOneVertxAndKeepTheirOrder() {
    List<String> heard = listen("hop20");
    IntStream.range(0, 20)
        .forEach(i -> deploy(new PipelineVerticle(bridge("hop" + i, "hop" + (i + 1), ""))));
    List<String> played = IntStream.range(0, 128).mapToObj("c0 %02x"::formatted).toList();
    played.forEach(hex -> send("hop0", hex));
    await().untilAsserted(() -> assertThat(heard).isEqualTo(played));
  }

  @Test
  void aFeedbackLoopIsCutAndNamed() {
    List<String> heard = listen("b");
    deploy(new PipelineVerticle(bridge("a", "b", "")));
    deploy(new PipelineVerticle(bridge("b", "a", "")));
    send("a", "c0 01");
    await()
        .untilAsserted(
            () -> assertThat(warnings).containsExactly("in: feedback loop cut: a -> b -> a"));
    assertThat(heard).containsExactly("c0 01");
  }

  @Test
  void aFailedDeploymentLeavesNothingOpen() throws IOException {
    Files.writeString(folder.resolve("old.mid"), "old");
    Pipeline pipeline =
        Pipeline.builder()
            .source("bus", EventBusSource.at("a"))
            .source("keys", MidiIn.port("no such keyboard").ifAbsent(IfAbsent.FAIL))
            .route(Route.from("bus").through(RecordStep.to(folder.resolve("old.mid"))))
            .build();
    PipelineVerticle verticle = new PipelineVerticle(pipeline).capture(folder.resolve("run.jsonl"));
    assertThatThrownBy(() -> deploy(verticle))
        .hasMessageContaining("keys: no MIDI input \"no such keyboard\"");
    assertThat(vertx.deploymentIDs()).isEmpty();
    assertThat(folder.toFile().list()).containsExactly("old.mid");
    assertThatThrownBy(() -> vertx.eventBus().request("a", "anyone?").await())
        .hasMessageContaining("No handlers");
    awaitNoThreads();
  }

  @Test
  void theValuesInAConfigMustBeAnObject() {
    JsonObject config = JsonObject.of("file", "p.json", "set", "TO=b");
    assertThatThrownBy(() -> deploy(new PipelineVerticle(config)))
        .hasMessageStartingWith("config: set: \"TO=b\" will not do; give an object");
  }

  @Test
  void aVerticleWhoseConsoleCouldNotOpenRefusesAReload() throws IOException {
    try (ServerSocket busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      PipelineVerticle verticle =
          new PipelineVerticle(bridge("a", "b", "")).console(busy.getLocalPort());
      assertThatThrownBy(() -> deploy(verticle)).hasMessageContaining("" + busy.getLocalPort());
      assertThatThrownBy(() -> verticle.reload(PipelineFile.parse(bridge("a", "c", "").encode())))
          .hasMessageContaining("not running");
    }
  }

  @Test
  void aBadDefinitionFailsTheDeploymentWithItsProblems() {
    assertThatThrownBy(() -> deploy(new PipelineVerticle(bridge("a", "b", "{'op': 'transpos'}"))))
        .isInstanceOf(PipelineException.class)
        .hasMessageContaining("did you mean \"transpose\"?");
  }

  @Test
  void aTakeHasTheTempoAndEndsTheKeyThatWasDown() throws Exception {
    Path take = folder.resolve("take.mid");
    List<String> heard = listen("b");
    JsonObject definition = bridge("a", "b", "{'op': 'record', 'file': 'x.mid'}").put("tempo", 60);
    definition
        .getJsonArray("routes")
        .getJsonObject(0)
        .getJsonArray("steps")
        .getJsonObject(0)
        .put("file", take.toString());
    String id = deploy(new PipelineVerticle(definition));
    send("a", "90 3c 64");
    await().until(() -> heard.size() == 1);
    vertx.undeploy(id).await();
    var track = MidiSystem.getSequence(take.toFile()).getTracks()[0];
    assertThat(
            IntStream.range(0, track.size())
                .mapToObj(i -> Bytes.of(track.get(i).getMessage().getMessage()).toString()))
        .containsExactly(
            "ff 51 03 0f 42 40", "ff 58 04 04 02 18 08", "90 3c 64", "80 3c 40", "ff 2f 00");
  }
}
