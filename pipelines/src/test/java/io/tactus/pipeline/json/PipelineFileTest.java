package io.tactus.pipeline.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.tactus.connector.file.RecordStep;
import io.tactus.connector.gamepad.Gamepad;
import io.tactus.connector.port.MidiIn;
import io.tactus.connector.port.MidiOut;
import io.tactus.event.EventType;
import io.tactus.event.NoteNames;
import io.tactus.graph.Pipeline;
import io.tactus.graph.Route;
import io.tactus.pattern.Curve;
import io.tactus.pattern.Pattern;
import io.tactus.pipeline.Tables;
import io.tactus.pipeline.catalog.internal.Catalog;
import io.tactus.step.Channel;
import io.tactus.step.Debounce;
import io.tactus.step.Delay;
import io.tactus.step.Filter;
import io.tactus.step.MapStep;
import io.tactus.step.Quantize;
import io.tactus.step.Transpose;
import io.tactus.step.Velocity;
import io.tactus.time.Meter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PipelineFileTest {
  private static final String CLEAN =
      """
      {
        "version": 1, "tempo": 96, "meter": "6/8", "middleC": "C3", "seed": 7,
        "sources": {"keys": {"type": "midi-in", "port": "Flûte"}, "pad": {"type": "gamepad"}},
        "sinks": {"synth": {"type": "midi-out", "port": "Synth"}},
        "routes": [
          {"from": ["keys", "pad"], "to": "synth", "steps": [
            {"op": "filter", "drop": {"type": "note", "channel": [1, 2], "number": "C2..Bb2"}},
            {"op": "debounce", "time": "20ms", "mode": "settle"},
            {"op": "map", "from": {"name": "left-x"}, "to": {"type": "cc", "number": 74}, "range": [127, 0]},
            {"op": "quantize", "grid": "1/8t"},
            {"op": "velocity", "multiply": 0.5, "curve": "exponential"},
            {"op": "transpose", "semitones": -12}, {"op": "channel", "to": 2},
            {"op": "delay", "time": "2bars"}, {"op": "record", "file": "takes/take.mid"}
          ]}
        ]
      }
      """;

  @TempDir Path folder;

  private Pipeline built() {
    return Pipeline.builder()
        .tempo(96)
        .meter(new Meter(6, 8))
        .middleC(NoteNames.C3)
        .seed(7)
        .source("keys", MidiIn.port("Flûte"))
        .source("pad", Gamepad.number(1))
        .sink("synth", MidiOut.port("Synth"))
        .route(
            Route.from("keys", "pad")
                .through(
                    Filter.dropping(Pattern.of(EventType.NOTE).channel(1, 2).numbers(48, 58)),
                    Debounce.of("20ms").mode(Debounce.Mode.SETTLE),
                    MapStep.of(Pattern.ANY.name("left-x"), Pattern.of(EventType.CC).number(74))
                        .range(127, 0),
                    Quantize.to("1/8t"),
                    Velocity.times(0.5).curve(Curve.EXPONENTIAL),
                    Transpose.by(-12),
                    Channel.to(2),
                    Delay.by("2bars"),
                    RecordStep.to(folder.resolve("takes/take.mid")))
                .to("synth"))
        .build();
  }

  private Pipeline read(byte[] bytes) throws IOException {
    return PipelineFile.read(Files.write(folder.resolve("live.json"), bytes)).pipeline();
  }

  private static List<String> problems(String json) {
    return catchThrowableOfType(
            PipelineException.class,
            () -> PipelineFile.parse(json, "live.json", Path.of(""), Map.of()))
        .problems()
        .stream()
        .map(Problem::toString)
        .toList();
  }

  private static String withStep(String step) {
    return ("{'sources': {'pad': {'type': 'gamepad'}}, 'sinks': {'s': {'type': 'stdout'}},"
            + " 'routes': [{'from': 'pad', 'to': 's', 'steps': ["
            + step
            + "]}]}")
        .replace('\'', '"');
  }

  @Test
  void jsonAndTheBuilderMakeTheSameGraph() throws IOException {
    assertThat(read(CLEAN.getBytes(UTF_8)))
        .isEqualTo(built())
        .isNotEqualTo(built().toBuilder().seed(8).build());
  }

  static Stream<byte[]> untidy() {
    return Stream.of(
        ("\uFEFF" + CLEAN).getBytes(UTF_8),
        CLEAN.getBytes(UTF_16),
        ("\uFEFF" + CLEAN.replace("\n", "\r\n\r\n")).getBytes(UTF_16LE),
        CLEAN.getBytes(UTF_16LE),
        ("/* a */ // b\n" + CLEAN.replace("]}", "],}")).getBytes(UTF_8),
        CLEAN
            .replace("C2..Bb2", "c2 .. BB2")
            .replace("C3", "c3")
            .replace("settle", "SETTLE")
            .replace("\"note\"", "\"Note\"")
            .replace("midi-in", "MIDI-In")
            .replace("quantize", "Quantize")
            .replace("left-x", "LEFT-X")
            .replace("8t", "8T")
            .replace("exponential", "Exponential")
            .getBytes(UTF_8),
        CLEAN
            .replace("-12", "\"${TACTUS_UNSET:--12}\"")
            .replace("[127, 0]", "\"127..0\"")
            .replace(": 2}", ": 2.0}")
            .getBytes(UTF_8));
  }

  @ParameterizedTest
  @MethodSource("untidy")
  void anUntidyFileReadsAsACleanOne(byte[] bytes) throws IOException {
    assertThat(read(bytes)).isEqualTo(built());
  }

  @Test
  void aLegacyCodePageIsHarmlessInACommentAndRefusedInAName() throws IOException {
    assertThat(read(("// Flûte\n" + CLEAN.replace("û", "\\u00fb")).getBytes(ISO_8859_1)))
        .isEqualTo(built());
    assertThatThrownBy(() -> read(CLEAN.getBytes(ISO_8859_1)))
        .hasMessageContaining("sources.keys.port")
        .hasMessageEndingWith("as UTF-8");
  }

  @Test
  void aNameIsTheSameHoweverItsAccentsAreEncoded() {
    String json =
        CLEAN
            .replace("\"synth\": ", "\"synth\u00e9\": ")
            .replace("\"synth\",", "\"synthe\u0301\",");
    assertThat(PipelineFile.parse(json).pipeline().routes().get(0).sinks())
        .containsExactly("synthé");
  }

  @Test
  void everyErrorIsReportedAtOnceInItsPlace() {
    String json =
        """
        {
          "tempo": 0, "middleC": "C3",
          "sources": {"keys": {"type": "midi-in", "prot": "a"}, "pad": {"type": "gampad"}},
          "sinks": {"synth": {"type": "stdout"}, "synth": {"type": "stdout"}},
          "routes": [
            {"from": "keys", "to": "synt", "steps": [
              {"op": "quantize", "grid": "1/17x", "swing": 2},
              {"op": "filter", "keep": {"type": "note", "channel": 17, "number": 200}},
              {"op": "filter", "keep": {"number": "C-2"}},
              {"op": "delay"}]},
            {"form": "pad"}
          ]
        }
        """;
    assertThat(problems(json))
        .containsExactly(
            "live.json:2:12: tempo: 0 is out of range; use 4 to 1000",
            "live.json:3:43: sources.keys.prot: unknown key \"prot\"; did you mean \"port\"?",
            "live.json:3:73: sources.pad.type: no source type \"gampad\"; did you mean"
                + " \"gamepad\"?",
            "live.json:4:42: sinks.synth: duplicate key \"synth\", first given on line 4; remove or"
                + " rename one",
            "live.json:6:28: routes[0].to: no sink \"synt\"; did you mean \"synth\"?",
            "live.json:7:34: routes[0].steps[0].grid: \"1/17x\" is not a duration; write \"1/16\","
                + " \"1/8t\" or \"20ms\"",
            "live.json:7:52: routes[0].steps[0].swing: 2 is out of range; use 0 to 0.9",
            "live.json:8:60: routes[0].steps[1].keep.channel: 17 is out of range; use 1 to 16",
            "live.json:8:74: routes[0].steps[1].keep.number: 200 is out of range; use 0 to 127",
            "live.json:10:7: routes[0].steps[3].time: it is missing; give a duration, such as"
                + " \"20ms\" or \"1/16\"",
            "live.json:11:6: routes[1].form: unknown key \"form\"; did you mean \"from\"?");
  }

  static Stream<Arguments> badSteps() throws IOException {
    return Tables.rows("bad-steps");
  }

  @ParameterizedTest
  @MethodSource("badSteps")
  void aBadStepGetsOneErrorWithItsCure(String step, String message) {
    assertThat(problems(withStep(step)))
        .singleElement()
        .asString()
        .contains("routes[0].steps[0]" + message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                          | 1:1: the file is empty
          []                                          | 1:1: a list will not do
          {"sources": {}}                             | routes: it is missing
          {"sources": {}, "routes": {}}               | routes: an object will not do
          {"sources": {}, "routes": [], "version": 2} | version: 2 is not a format
          {"sources": {}, "routes": []} x             | not JSON
          {"sources": {} "routes": []}                | 1:16: not JSON
          {"sources": {}, "routes": [                 | routes: the text ends too soon
          {"tempo": ${BPM}}                           | in quotes, even for a number
          {“sources”: {}}                             | use straight double quotes
          {"tempo": 12,5}                             | not JSON
          {"sources": {"a": {"type": "midi-in"}}, "routes": []} | sources.a.port: it is missing
          """)
  void aBadFileGetsOneErrorWithItsCure(String json, String message) {
    assertThat(problems(json)).singleElement().asString().contains(message);
  }

  @Test
  void nestingWithoutEndIsRefusedQuickly() {
    assertThat(problems("[".repeat(100_000)))
        .singleElement()
        .asString()
        .endsWith("use at most 64 levels");
  }

  @Test
  void variablesComeFromSetThenTheEnvironmentThenTheirDefault() {
    Substitutions variables = new Substitutions(Map.of("A", "$1"), Map.of("A", "env", "B", "b"));
    assertThat(variables.fill("${A} ${B:-x} ${C:-c} $${D} $E")).isEqualTo("$1 b c ${D} $E");
    assertThat(variables.used()).isEqualTo(Map.of("A", "$1", "B", "b", "C", ""));
  }

  @Test
  void whatIsAllowedButSilentIsAWarning() {
    String json =
        """
        {"sources": {"in": {"type": "stdin"}}, "sinks": {"out": {"type": "stdout"}},
         "routes": [{"from": "in", "steps": [{"op": "filter", "keep": [{"name": ["fog", "suoth"]}, {"type": "nrpn"}]}]}]}
        """;
    assertThat(PipelineFile.parse(json).warnings())
        .extracting(Problem::path)
        .containsExactly("sinks.out", "routes[0]", "routes[0].steps[0].keep[0].name");
  }

  @Test
  void theStepsOfAProfileHaveNoSideEffect() {
    String json = withStep("").replace("\"gamepad\"", "\"stdin\", \"profile\": \"x-touch\"");
    assertThat(PipelineFile.parse(json).pipeline().stepsAfter("pad"))
        .isNotEmpty()
        .noneMatch(Catalog::hasSideEffect);
  }

  @Test
  void theOtherVelocityOptionsAreTheSameInJava() {
    String steps = "{'op': 'velocity', 'fixed': 9}, {'op': 'velocity', 'add': 5}";
    assertThat(PipelineFile.parse(withStep(steps)).pipeline().routes().get(0).steps())
        .containsExactly(Velocity.fixedAt(9), Velocity.times(1).plus(5));
  }

  @Test
  void anotherJarCanAddAStep() {
    assertThat(
            PipelineFile.parse(withStep("{'op': 'sour', 'note': 61}"))
                .pipeline()
                .routes()
                .get(0)
                .steps())
        .containsExactly(new TestComponents.Sour(61, true));
  }

  @Property(seed = "6", tries = 1000)
  void damageNeverCausesMoreThanAReport(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> values =
        List.of(
            "null",
            "[]",
            "{}",
            "true",
            "-1",
            "1e99",
            "\"\"",
            "\"..\"",
            "[[1]]",
            "[null]",
            "\"${\"",
            "0.5",
            "\"\\u0000\"");
    String[] parts = CLEAN.split("(?<=: )|(?=[,}\\]])", -1);
    for (int i = random.nextInt(3); i >= 0; i--) {
      parts[random.nextInt(parts.length)] = values.get(random.nextInt(values.size()));
    }
    try {
      assertThat(PipelineFile.parse(String.join("", parts)).pipeline().sources()).isNotNull();
    } catch (PipelineException report) {
      assertThat(report.problems())
          .isNotEmpty()
          .allMatch(problem -> problem.line() > 0 && problem.message().contains("; "));
    }
  }
}
