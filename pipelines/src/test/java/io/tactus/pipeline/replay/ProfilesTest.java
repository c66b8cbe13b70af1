package io.tactus.pipeline.replay;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.tactus.component.Step;
import io.tactus.connector.log.internal.LogParser;
import io.tactus.event.Axis;
import io.tactus.event.Origin;
import io.tactus.event.Scale;
import io.tactus.pipeline.json.PipelineException;
import io.tactus.pipeline.json.PipelineFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfilesTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'midi-fighter-twister' | 1 b0 00 7f; 2 b1 3f 7f; 3 b3 0d 7f; 4 b3 01 7f | 1 bank1.knob1 1; 2 bank4.push16 true; 3 bank1.right3 true; 4 bank2 true |
          'midi-fighter-twister' | 1 bank2.knob1~0.5; 2 bank1.push2=red; 3 bank3=on; 4 bank1.effect1=blink | | 1 b0 10 40; 2 b1 01 55; 3 b3 02 7f; 4 b2 00 05
          'midi-fighter-twister' | 1 b0 05 21; 2 sink | 1 bank1.knob6 0.257813 | 2 b0 05 21
          'Midi-Fighter-3D' | 1 92 24 7f; 2 92 63 7f; 3 b3 01 7f; 4 93 14 7f | 1 bank1.pad1 true; 2 bank4.pad16 true; 3 tilt-forward 1; 4 bank1.left1 true |
          'midi-fighter-3d' | 1 bank1.pad1=dim blue; 2 bank1.pad2=blink red; 600 bank1.pad2=off | | 1 92 24 5b; 2 92 25 0d; 250 92 25 00; 500 92 25 0d; 600 92 25 00
          'x-touch-extender' | 1 ch1.top=A; 2 ch8.colour=off | | 1 f0 00 00 66 15 12 00 41 20 20 20 20 20 20 f7; 2 f0 00 00 66 15 72 07 07 07 07 07 07 07 00 f7
          'shuttlepro' | 1 json {'button': 'btn-0', 'pressed': true}; 2 json {'button': 'btn-code-270', 'pressed': true}; 3 json {'turn': 'jog', 'by': -2}; 4 json {'axis': 'shuttle', 'value': -1} | 1 k1 true; 2 k15 true; 3 jog -2; 4 shuttle -1 |
          'shuttlexpress' | 1 json {'button': 'btn-4', 'pressed': true}; 2 unplug | 1 k5 true; 2 k5 false |
          {'controls': [{'name': 'Cut', 'kind': 'fader', 'type': 'cc14', 'number': 1, 'feedback': true}]} | 1 b0 01 7f b0 21 7f; 2 cut=50% | 1 cut 1 | 2 b0 01 40; 2 b0 21 00
          {'controls': [{'name': 'a', 'kind': 'fader', 'type': 'cc14', 'number': 1, 'order': 'lsb-first'}]} | 1 b0 21 7f; 2 b0 01 7f | 2 a 1 |
          {'controls': [{'name': 'a', 'kind': 'fader', 'type': 'nrpn', 'number': 130, 'invert': true}]} | 1 b0 63 01 62 02 06 7f 26 7f | 1 a 0 |
          {'controls': [{'name': 'a', 'kind': 'fader', 'type': 'pitch-bend', 'centred': true}]} | 1 e0 00 00; 2 unplug | 1 a -1; 2 a 0 |
          {'controls': [{'name': 'a', 'kind': 'fader', 'number': 64}]} | 1 b0 40 7f; 2 unplug | 1 a 1 |
          {'controls': [{'name': 'a', 'kind': 'encoder', 'number': 1, 'encoding': 'offset'}, {'name': 'b', 'kind': 'encoder', 'number': 2, 'encoding': 'twos-complement', 'invert': true}]} | 1 b0 01 3e; 2 b0 01 40; 3 b0 02 7f | 1 a -2; 3 b 1 |
          {'controls': [{'name': 'a', 'kind': 'button', 'type': 'cc', 'number': 1}, {'name': 'b', 'kind': 'button', 'type': 'program', 'number': 2}]} | 1 b0 01 7f; 2 c0 02; 3 unplug | 1 a true; 2 b true; 2 b false; 3 a false |
          {'controls': [{'name': 'a', 'kind': 'button', 'type': 'cc', 'number': 1}]} | 1 b0 01 50; 2 b0 01 7f; 3 b0 01 7f; 4 b0 01 00 | 1 a true; 3 a false; 3 a true; 4 a false |
          {'controls': [{'name': 'a', 'kind': 'button', 'type': 'cc', 'number': 1, 'toggle': true}]} | 1 b0 01 50; 2 b0 01 7f; 3 b0 01 7f; 4 b0 01 00 | 1 a true; 3 a false |
          {'extends': 'mackie', 'controls': [{'name': 'go', 'kind': 'button', 'number': 94}]} | 1 90 5e 7f | 1 go true |
          """)
  void speaks(String profile, String script, @Nullable String named, @Nullable String bytes)
      throws IOException {
    SurfaceRig rig = new SurfaceRig(folder, profile, "{'from': 'desk', 'to': 'out'}", script);
    assertThat(rig.received("out", 5000)).isEqualTo(Objects.toString(named, ""));
    assertThat(rig.received("desk", 5000)).isEqualTo(Objects.toString(bytes, ""));
    assertThat(rig.warnings).isEmpty();
  }

  private Path write(String name, String json) throws IOException {
    Files.createDirectories(requireNonNull(folder.resolve(name).getParent()));
    return Files.writeString(folder.resolve(name), json.replace('\'', '"'));
  }

  private Path pipeline(String profile, String routes) throws IOException {
    return write(
        "p.json",
        "{'sources': {'in': {'type': 'evdev', 'name': 'X', 'profile': '"
            + profile
            + "'}},\n"
            + "'sinks': {'desk': {'type': 'midi-out', 'port': 'X', 'profile': 'x-touch'}, 'out':"
            + " {'type': 'stdout'}},\n"
            + "'routes': ["
            + routes
            + "]}");
  }

  private String refusal(Path file) {
    return String.valueOf(
            catchThrowableOfType(PipelineException.class, () -> PipelineFile.read(file))
                .getMessage())
        .replace(folder + File.separator, "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'name': 'a', 'kind': 'buton', 'number': 1} | box.json:2:23: controls[0].kind: "buton" is not known; did you mean "button"?
          {'name': 'a', 'kind': 'button'} | box.json:2:1: controls[0].number: it is missing
          {'name': 'a', 'kind': 'button', 'nubmer': 1} | box.json:2:33: controls[0].nubmer: unknown key "nubmer"; did you mean "number"?
          {'name': 'a', 'kind': 'button', 'number': 1, 'width': 2} | controls[0].width: the button "a" cannot have it
          {'name': 'a#', 'count': 8, 'kind': 'button', 'number': 125} | "a4" would have number 128; use 0 to 127
          {'name': 'a#', 'count': 8, 'kind': 'fader', 'type': 'pitch-bend', 'channel': 10} | "a8" would be on channel 17
          {'name': 'a', 'count': 2, 'kind': 'button', 'number': 1} | a row needs one name with a #
          {'name': 'a', 'kind': 'encoder', 'number': 1} | controls[0].encoding: it is missing
          {'name': 'a', 'kind': 'fader', 'type': 'note', 'number': 1} | a fader cannot be a note
          {'name': 'a', 'kind': 'fader', 'number': 1, 'touch': 'b'} | no earlier button "b"
          {'name': 'a', 'kind': 'lcd', 'number': 110, 'width': 7} | use 0 to 105
          {'name': 'a', 'kind': 'ring', 'number': 48, 'start': 'pann'} | controls[0].start: "pann" is not known; did you mean "pan"?
          {'name': ['a', 'A'], 'kind': 'button', 'number': 1} | "a" is given twice
          {'name': 'a', 'kind': 'button', 'number': 1}, {'name': 'b', 'kind': 'button', 'number': 1} | controls[1].number: "a" is note 1 on channel 1 too
          {'name': 'play', 'kind': 'button', 'number': 1}, {'name': 'paly', 'toggle': true} | did you mean "play"?
          {'name': 'a' 'kind': 'button'} | box.json:2:14:
          """)
  void aFaultInAProfileIsToldWithItsPlace(String controls, String expected) throws IOException {
    write("box.json", "{'controls': [\n" + controls + "]}");
    String message =
        refusal(
            pipeline(
                "box.json",
                "{'from': 'in', 'to': 'out', 'steps': [{'op': 'filter', 'keep': {'name': 'a'}}]}"));
    assertThat(message).contains(expected).hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          xtouch | {'from': 'in', 'to': 'out'} | no shipped profile or file "xtouch"; did you mean "x-touch"?
          loop.json | {'from': 'in', 'to': 'out'} | loop.json extends itself
          x-touch | {'from': 'in', 'to': 'out', 'steps': [{'op': 'filter', 'keep': {'name': 'ch1.fadr'}}]} | no control "ch1.fadr"; did you mean "ch1.fader"?
          shuttlepro | {'from': 'in', 'to': 'out', 'steps': [{'op': 'filter', 'keep': {'type': 'turn', 'name': 'jgo'}}]} | no turn "jgo"; did you mean "jog"?
          x-touch | {'from': 'in', 'to': 'out', 'steps': [{'op': 'filter', 'keep': {'type': 'button', 'name': 'ch1.fader'}}]} | "ch1.fader" is of type axis
          x-touch | {'name': 'a', 'from': 'in'}, {'from': 'a', 'to': 'out', 'steps': [{'op': 'toggle', 'only': {'name': 'paly'}}]} | did you mean "play"?
          x-touch | {'from': 'in', 'to': 'desk', 'steps': [{'op': 'map', 'from': {'name': 'f1'}, 'to': {'type': 'text', 'name': 'ch1.color', 'text': 'red'}}]} | did you mean "ch1.colour"?
          """)
  void aMisspeltNameIsAnError(String profile, String routes, String expected) throws IOException {
    write("loop.json", "{'extends': 'loop.json'}");
    String message = refusal(pipeline(profile, routes));
    assertThat(message).contains(expected);
  }

  @Test
  void namesThatStepsMakeOrThatTheProfileLeavesAreNoErrors() throws IOException {
    String routes =
        """
        {'name': 'a', 'from': 'in', 'steps': [{'op': 'map', 'from': {'name': ['k1', 'btn-left']}, 'to': {'type': 'button', 'name': 'go'}}]},
        {'from': 'a', 'to': 'out', 'steps': [{'op': 'toggle', 'only': {'name': 'go'}}]},
        {'from': 'in', 'to': 'desk', 'steps': [{'op': 'map', 'from': {'name': 'k2'}, 'to': {'type': 'button', 'name': 'x'}},
          {'op': 'map', 'from': {'name': 'x'}, 'to': {'type': 'button', 'name': 'play'}}]}
        """;
    assertThat(PipelineFile.read(pipeline("shuttlepro", routes)).warnings()).isEmpty();
  }

  @Test
  void aChangedProfileIsAChangeAndTheOldEditionKeepsItsOwn() throws IOException {
    Path base =
        write("lib/base.json", "{'controls': [{'name': 'a', 'kind': 'button', 'number': 1}]}");
    Path box = write("lib/box.json", "{'extends': 'base.json'}");
    Path file = pipeline("lib/box.json", "{'from': 'in', 'to': 'out'}");
    List<Path> watched = new ArrayList<>();
    PipelineFile first =
        PipelineFile.read(
            file,
            Map.of(),
            path -> {
              watched.add(path);
              return PipelineFile.Texts.FILES.read(path);
            });
    assertThat(watched).isEqualTo(List.of(file, box, base));
    assertThat(first.paths()).isEqualTo(List.of(box, base));
    List<Step> steps = first.pipeline().stepsAfter("in");
    assertThat(PipelineFile.read(file).pipeline().stepsAfter("in")).isEqualTo(steps);

    write("lib/base.json", "{'controls': [{'name': 'a', 'kind': 'button', 'number': 2}]}");
    assertThat(PipelineFile.read(file).pipeline().stepsAfter("in")).isNotEqualTo(steps);
    assertThat(PipelineFile.parse(first.edition().definition()).pipeline().stepsAfter("in"))
        .isEqualTo(steps);
  }

  @Test
  void aReloadKeepsTogglesAndThePicture() throws IOException {
    String next =
        """
        {'sources': {'desk': {'type': 'midi-in', 'port': 'X', 'profile': PROFILE}},
         'sinks': {'desk': {'type': 'midi-out', 'port': 'Y', 'profile': PROFILE}}, 'routes': []}
        """
            .replace(
                "PROFILE",
                SurfaceRig.xTouch(
                    "{'name': 'f2', 'lit': 'pressed'}, {'name': 'f1', 'toggle': true}"));
    String reload =
        "5 json {'port': '@run', 'command': 'reload', 'args': ['"
            + next.replace("'", "\\\"").replace("\n", "")
            + "', '']}; 5 sink";
    SurfaceRig rig =
        new SurfaceRig(
            folder,
            SurfaceRig.xTouch("{'name': 'f1', 'toggle': true}"),
            "{'from': 'desk', 'to': 'desk'}",
            "1 90 36 7f 90 36 00; 1 ch1.top=Kick; 1 ch1.fader=25%; " + reload + "; 6 90 37 7f");
    assertThat(
            Stream.of("light 54", "light 55", "fader 1", "strip 1")
                .map(part -> rig.look(part, 6))
                .collect(Collectors.joining(" ")))
        .isEqualTo("on on 4096 Kick___/_______ white");
  }

  @Test
  void aLightThatAReloadMakesAFaderStopsBlinking() throws IOException {
    String next =
        "{'sources': {'daw': {'type': 'stdin'}}, 'sinks': {'desk': {'type': 'midi-out', 'port':"
            + " 'X', 'profile': {'controls': [{'name': 'a', 'kind': 'fader', 'number': 7,"
            + " 'feedback': true}]}}}, 'routes': []}";
    SurfaceRig rig =
        new SurfaceRig(
            folder,
            "{'controls': [{'name': 'a', 'kind': 'light', 'type': 'cc', 'number': 1}]}",
            "{'from': 'desk', 'to': 'out'}",
            "1 a=blink; 300 json {'port': '@run', 'command': 'reload', 'args': ['"
                + next.replace("'", "\\\"")
                + "', '']}");
    assertThat(rig.received("desk", 5000)).isEqualTo("1 b0 01 7f; 250 b0 01 00");
  }

  @Test
  void changesToAControlHaveALimit() throws IOException {
    write(
        "box.json",
        "{'controls': [{'name': 'a', 'kind': 'light', 'number': 1}"
            + ", {'name': '*', 'on': 1}".repeat(33)
            + "]}");
    assertThat(refusal(pipeline("box.json", "{'from': 'in', 'to': 'out'}")))
        .contains("controls[33].name: \"a\" has been changed 32 times");
  }

  @Test
  void entriesHaveALimit() throws IOException {
    String entries =
        IntStream.range(0, 8193)
            .mapToObj(
                i ->
                    (i < 300
                            ? "{'name': 'a%d', 'kind': 'light', 'number': 1}"
                            : "{'name': 'a%d', 'on': 1}")
                        .formatted(i % 300))
            .collect(Collectors.joining(","));
    write("box.json", "{'controls': [" + entries + "]}");
    assertThat(refusal(pipeline("box.json", "{'from': 'in', 'to': 'out'}")))
        .contains("controls[8192].name: a profile may have 8192 entries");
  }

  @Test
  void aLogKeepsTheRangeOfAnAxis() throws IOException {
    Axis fader = new Axis(0, Origin.UNKNOWN, "cut", 0.25, Scale.UNIT);
    assertThat(
            requireNonNull(LogParser.parse("{\"axis\": \"cut\", \"value\": 0.25, \"min\": 0}"))
                .event())
        .isEqualTo(fader);
    assertThat(Axis.of("cut", 0.25).scale()).isEqualTo(Scale.STICK);
  }
}
