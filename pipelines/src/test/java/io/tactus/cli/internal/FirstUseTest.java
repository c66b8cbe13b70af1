package io.tactus.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.tactus.connector.evdev.internal.InputDevices;
import io.tactus.connector.gamepad.Gamepad;
import io.tactus.connector.port.Backend;
import io.tactus.connector.port.MidiIn;
import io.tactus.connector.port.MidiOut;
import io.tactus.connector.port.MidiPorts;
import io.tactus.connector.port.MidiPorts.Port;
import io.tactus.connector.stdio.Stdio;
import io.tactus.connector.synth.Synth;
import io.tactus.graph.Pipeline;
import io.tactus.pipeline.json.PipelineFile;
import io.vertx.core.Vertx;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Command;

/** What someone does just after installing: init, doctor and completion. */
class FirstUseTest {
  private static final Port THROUGH = new Port(Backend.ALSA, "Midi Through:Port-0", "14:0");
  private static final Port KEYS = new Port(Backend.ALSA, "KeyStep:KeyStep MIDI 1", "20:0");
  private static final Port SYNTH = new Port(Backend.JACK, "fluidsynth:midi_00", "");

  @TempDir Path folder;
  private final ByteArrayOutputStream said = new ByteArrayOutputStream();

  private int tactus(Object... args) {
    said.reset();
    return Tactus.run(
        new Terminal(new Stdio(InputStream.nullInputStream(), said), said),
        Stream.of(args).map(String::valueOf).toArray(String[]::new));
  }

  private Pipeline written(List<Port> in, List<Port> out, List<String> pads, boolean speakers)
      throws IOException {
    new FirstPipeline(new MidiPorts.Listing(in, out, List.of()), pads, speakers).write(folder);
    assertThat(tactus("test", folder)).as(said.toString(UTF_8)).isZero();
    assertThat(said.toString(UTF_8)).contains("1 passed").doesNotContain("warning");
    return PipelineFile.read(folder.resolve("pipeline.json")).pipeline();
  }

  @Test
  void aKeyboardAndAPadPlayAnotherDevice() throws IOException {
    Pipeline first =
        written(List.of(THROUGH, KEYS), List.of(THROUGH, KEYS, SYNTH), List.of("DualSense"), true);

    assertThat(first.sources())
        .containsExactly(
            Map.entry("keys", MidiIn.port(KEYS.name()).backend(Backend.ALSA)),
            Map.entry("pad", Gamepad.number(1)));
    assertThat(first.sinks().get("synth"))
        .isEqualTo(MidiOut.port(SYNTH.name()).backend(Backend.JACK));
    assertThat(folder.resolve("expected.jsonl"))
        .content()
        .contains("90 48 64", "90 3c 7f", "b0 4a 7f");
  }

  @Test
  void aKeyboardAlonePlaysTheSpeakersWhateverItIsCalled() throws IOException {
    Port odd = new Port(Backend.JAVA, "Zoë's \"${best}\" \\ keys #2", "");
    Pipeline first = written(List.of(odd), List.of(odd), List.of(), true);

    assertThat(first.sources().get("keys"))
        .isEqualTo(MidiIn.port(odd.name()).backend(Backend.JAVA));
    assertThat(first.sinks().get("synth")).isEqualTo(Synth.create());
  }

  @Test
  void withNoDeviceItPlaysByItself() throws IOException {
    Pipeline first = written(List.of(THROUGH), List.of(THROUGH), List.of(), false);

    assertThat(first.sources()).containsOnlyKeys("click");
    assertThat(tactus("run", folder.resolve("pipeline.json"), "--for", "10ms")).isZero();
    assertThat(said.toString(UTF_8)).contains("note-on").doesNotContain("warning");
  }

  @ParameterizedTest
  @ValueSource(strings = {"pipeline.json", "input.jsonl", "input.mid", "expected.jsonl"})
  void initWritesNothingBesideAFileOfACase(String name) throws IOException {
    Path mine = Files.writeString(folder.resolve(name), "mine");

    assertThat(tactus("init", folder)).isEqualTo(Tactus.BAD_INPUT);
    assertThat(said.toString(UTF_8)).contains(name + " exists; name another folder");
    assertThat(folder.toFile().list()).containsExactly(name);
    assertThat(mine).hasContent("mine");
  }

  @Test
  void initMakesItsFolder() {
    assertThat(tactus("init", folder.resolve("my $ets/Jo's"))).isZero();
    assertThat(said.toString(UTF_8)).contains("tactus test '" + folder + "/my $ets/Jo'\\''s'");
    assertThat(tactus("test", folder)).isZero();
  }

  @Test
  void theDoctorGivesACureWithEachFault() {
    assertThat(tactus("doctor")).isZero();
    assertThat(said.toString(UTF_8).lines())
        .hasSameSizeAs(Checkups.all().keySet())
        .allMatch(line -> line.matches("ok  .*|no  .*; .*"))
        .anyMatch(line -> line.startsWith("ok  Cluster"));
  }

  @Test
  void theDoctorLeavesADisplayOnTheNetworkAlone() throws IOException {
    assertThat(Checkups.desktop("localhost:10.0")).startsWith("not tried");
  }

  @Test
  void theDoctorTellsHowToGetAtInputDevices() {
    List<InputDevices.Listed> shut =
        List.of(new InputDevices.Listed("pedal", folder.resolve("event0")));
    assertThat(DoctorCommand.line("Input devices", () -> Checkups.readable(shut)))
        .startsWith("no")
        .contains("usermod -aG input");
  }

  @Test
  void eachCommandIsFoundByItsClassNameAndCompleted() {
    assertThat(tactus("completion")).isZero();
    for (Class<?> command : Tactus.COMMANDS) {
      String name = command.getAnnotation(Command.class).name();
      assertThat(command.getSimpleName()).isEqualToIgnoringCase(name + "Command");
      assertThat(said.toString(UTF_8)).contains("_picocli_tactus_" + name + "()");
    }
  }

  @Test
  void theWarmUpLeavesNoTraceInARun() throws IOException {
    Path pipeline =
        Files.writeString(
            folder.resolve("live.json"),
            """
            {"sources": {"in": {"type": "stdin"}}, "sinks": {"out": {"type": "stdout"}},
             "routes": [{"from": "in", "to": "out", "steps": [{"op": "record", "file": "take.jsonl"}]}]}
            """);
    Path capture = folder.resolve("gig.jsonl");

    assertThat(tactus("run", pipeline, "--capture", capture)).isZero();
    assertThat(said.toString(UTF_8).lines()).containsExactly(pipeline + ": ready");
    for (String name : folder.toFile().list()) {
      assertThat(folder.resolve(name)).content().doesNotContain("\"midi\"", "south");
    }
    assertThat(folder.toFile().list()).isSubsetOf("live.json", "gig.jsonl", "take.jsonl");
  }

  @Test
  void theOscWarmUpGetsItsEchoes() {
    Vertx vertx = Performance.plainVertx();
    try {
      assertThatCode(() -> WarmUp.echoOsc(vertx)).doesNotThrowAnyException();
    } finally {
      vertx.close().await();
    }
  }

  @Test
  void theRehearsalGoesThrough() throws IOException {
    assertThat(Rehearsal.failures(folder)).isEmpty();
  }
}
