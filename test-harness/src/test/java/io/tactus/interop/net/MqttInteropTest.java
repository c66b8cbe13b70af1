package io.tactus.interop.net;

import static org.assertj.core.api.Assertions.assertThat;

import io.tactus.harness.Stage;
import io.tactus.harness.TactusExtension;
import io.tactus.promises.TactusProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** MQTT against Mosquitto and its clients. */
@Tag("interop")
@ExtendWith(TactusExtension.class)
class MqttInteropTest {
  @TempDir Path folder;
  private final List<Program> programs = new ArrayList<>();
  private Stage stage;
  private int port;

  @BeforeEach
  void choosePort(Stage given) throws IOException {
    stage = given;
    port = Rig.freePort();
  }

  @AfterEach
  void stop() {
    programs.forEach(Program::close);
  }

  private Program start(Object... command) throws IOException {
    Program program = Program.start(command);
    programs.add(program);
    return program;
  }

  private Program broker(String settings) throws IOException {
    String text =
        "user %s\nlog_type all\nlistener %d 127.0.0.1\n%s\n"
            .formatted(System.getProperty("user.name"), port, settings);
    Path installed = Path.of("/usr/sbin/mosquitto");
    Program broker =
        start(
            Files.exists(installed) ? installed : "mosquitto",
            "-c",
            Files.writeString(folder.resolve("broker.conf"), text));
    broker.awaitLine("running");
    return broker;
  }

  private Program subscriber(Program broker, String format) throws IOException {
    Program subscriber =
        start(
            "mosquitto_sub",
            "-h",
            "127.0.0.1",
            "-p",
            port,
            "-i",
            "listener",
            "-t",
            "#",
            "-F",
            format);
    broker.awaitLine("SUBACK to listener");
    return subscriber;
  }

  private void publish(String topic, String message, String... flags) throws Exception {
    Program.run(
        Stream.concat(
                Stream.of(
                    "mosquitto_pub",
                    "-h",
                    "127.0.0.1",
                    "-p",
                    port,
                    "-q",
                    1,
                    "-t",
                    topic,
                    "-m",
                    message),
                Stream.of(flags))
            .toArray());
  }

  private String mqtt(String topic, String more) {
    return "'type': 'mqtt', 'connect': " + port + ", 'topic': '" + topic + "'" + more;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void oneTopicCarriesEventsBothWaysWithoutEcho(int qos) throws Exception {
    Program broker = broker("allow_anonymous true");
    publish("band", "{\"midi\": \"90 01 01\"}", "-r");
    Program subscriber = subscriber(broker, "%t %p");
    String both = mqtt("band", ", 'qos': " + qos);
    Rig rig = Rig.twoWay(stage, folder, both, both);
    rig.keys.press("C4", 100);
    subscriber.awaitLine("\"midi\": \"90 3c 64\"");
    publish("band", "{\"midi\": \"f0 01 f7 c0 05\"}");

    rig.awaitSynth("c0 05");
    rig.finishAndReplay();
    subscriber.awaitLine("\"midi\": \"80 3c 40\"");
    assertThat(broker.lines()).filteredOn(line -> line.contains(" as tactus")).hasSize(1);
  }

  @Test
  void aLostBrokerReleasesItsNotesAndIsFoundAgain() throws Exception {
    Program broker = broker("allow_anonymous true");
    Rig rig = Rig.twoWay(stage, folder, mqtt("band/#", ""), mqtt("band/me", ""));
    rig.keys.program(1);
    publish("band/you", "{\"midi\": \"90 3c 64\"}");
    rig.awaitSynth("90 3c 64");
    broker.kill();
    rig.awaitSynth("90 3c 64", "80 3c 40");
    broker("allow_anonymous true").awaitLine("SUBACK to tactus");
    publish("band/you", "{\"midi\": \"c0 05\"}");

    rig.awaitSynth("90 3c 64", "80 3c 40", "c0 05");
    rig.finishAndReplay();
  }

  @ParameterizedTest
  @CsvSource({"json, 80 3c 40", "midi, b0 7b 00"})
  void theWillOfAKilledPublisherEndsItsNotes(String format, String release) throws Exception {
    broker("allow_anonymous true");
    String options = mqtt("band", ", 'format': '" + format + "'");
    Rig rig =
        new Rig(stage, folder, "'net': {" + options + "}", "", "{'from': 'net', 'to': 'synth'}");
    String json =
        "{'version': 1, 'sources': {'in': {'type': 'stdin'}}, 'sinks': {'net': {%s}}, 'routes': [{'from': 'in', 'to': 'net'}]}"
            .formatted(options);
    try (TactusProcess player =
        new TactusProcess(
            folder, "run", Files.writeString(folder.resolve("p.json"), json.replace('\'', '"')))) {
      player.type("{\"midi\": \"90 3c 64\"}");
      rig.awaitSynth("90 3c 64");
      player.process.destroyForcibly();
      Rig.patiently().until(rig.session.received("synth", release));
    }
  }

  @Test
  void aSinkThatAReloadAddsHasItsWill() throws Exception {
    Program broker = broker("allow_anonymous true");
    Program subscriber = subscriber(broker, "%p");
    String net = "'net': {" + mqtt("band", "") + "}";
    String json =
        "{'sources': {'in': {'type': 'stdin'}, %s}, 'sinks': {'out': {'type': 'stdout'}%s},"
            + " 'routes': [{'from': 'net', 'to': 'out'}, {'from': 'in', 'to': '%s'}]}";
    Path file =
        Files.writeString(
            folder.resolve("p.json"), json.formatted(net, "", "out").replace('\'', '"'));
    try (TactusProcess player = new TactusProcess(folder, "run", file)) {
      Rig.patiently().until(() -> Files.readString(player.err).contains("ready"));
      Files.writeString(file, json.formatted(net, ", " + net, "net").replace('\'', '"'));
      Rig.patiently()
          .until(
              () -> {
                player.type("{\"midi\": \"90 3c 64\"}");
                return !subscriber.lines().isEmpty();
              });
      player.process.destroyForcibly();
      subscriber.awaitLine("disconnected");
    }
  }

  @Test
  void plainValuesAreControls() throws Exception {
    Program subscriber = subscriber(broker("allow_anonymous true"), "%t=%p");
    publish("room/light", "0.5", "-r");
    Rig rig =
        new Rig(
            stage,
            folder,
            "'net': {" + mqtt("room/+", ", 'format': 'value'") + "}",
            "'net': {" + mqtt("lamp", ", 'format': 'value'") + "}",
            "{'from': 'net', 'to': ['synth', 'net'], 'steps': [{'op': 'map', 'from': {'name':"
                + " '/room/light'}, 'to': {'type': 'cc', 'number': 7}}]}");
    publish("room/light", "ON");

    rig.awaitSynth("b0 07 40", "b0 07 7f");
    subscriber.awaitLine("lamp=127");
  }

  @Test
  void itLogsInOverTls() throws Exception {
    Rig.makeCertificate(folder);
    Program.run("mosquitto_passwd", "-b", "-c", folder.resolve("users"), "ann", "sesame");
    broker(
        "password_file %1$s/users\ncertfile %1$s/cert.pem\nkeyfile %1$s/key.pem".formatted(folder));
    String login =
        mqtt("band", ", 'tls': true, 'trust': 'cert.pem', 'username': 'ann', 'password': ");
    Rig wrong = Rig.twoWay(stage, folder, login + "'barley'", login + "'barley'");
    Rig ann = Rig.twoWay(stage, folder, login + "'sesame'", login + "'sesame'");
    Rig.twoWay(stage, folder, login + "'sesame'", login + "'sesame'").keys.program(5);

    ann.awaitSynth("c0 05");
    wrong.awaitWarning("refused the login");
    assertThat(wrong.finishAndReplay() + wrong.session.warnings()).doesNotContain("barley");
  }
}
