package io.tactus.pipeline.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tactus.component.Step;
import io.tactus.connector.stdio.Stdin;
import io.tactus.graph.Pipeline;
import io.tactus.graph.Route;
import io.tactus.step.Transpose;
import io.tactus.step.show.Branch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The limits hold for a pipeline as a whole, however it comes together. */
class PipelineSizeTest {
  private static final String PORTS =
      "'sources': {'in': {'type': 'stdin'}}, 'sinks': {'out': {'type': 'stdout'}}";
  private static final String USE = "{'op': 'chain', 'name': 'c0'}";

  private static String each(int count, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(","));
  }

  private static String pipeline(String more, String steps) {
    return "{"
        + PORTS
        + ", "
        + more
        + "'routes': [{'from': 'in', 'to': 'out', 'steps': ["
        + steps
        + "]}]}";
  }

  private static String inBranches(int depth, String step) {
    return "{'op': 'branch', 'branches': [{'steps': [".repeat(depth) + step + "]}]}".repeat(depth);
  }

  private static String nestedChains(int count, int branches) {
    String chains =
        each(
            count,
            i ->
                "'c%d': [%s]".formatted(i, inBranches(branches, USE.replace("c0", "c" + (i + 1)))));
    return pipeline("'chains': {" + chains + ", 'c" + count + "': []}, ", USE);
  }

  private static PipelineFile read(String main, String others) throws IOException {
    return PipelineFile.read(
        Path.of("main"),
        Map.of("LONG", "a".repeat(10_000)),
        file -> (file.endsWith("main") ? main : others).replace('\'', '"'));
  }

  static Stream<Arguments> tooLarge() {
    String includes = pipeline("'include': [" + each(200, i -> "'i" + i + "'") + "], ", "");
    String growing =
        each(
            30,
            i ->
                "'c%d': {'params': {'p': 1}, 'steps': [{'op': 'chain', 'name': 'c%d', 'with': {'p': %s}}]}"
                    .formatted(i, i + 1, "[".repeat(50) + "'${p}'" + "]".repeat(50)));
    String longStep = "{'op': 'filter', 'keep': {'text': '" + "a".repeat(100_000) + "'}}";
    String half = each(130, i -> "{'op': 'transpose', 'semitones': '$up'}");
    return Stream.of(
        Arguments.of(
            "over 300000 keys and values", includes, "{'routes': [" + "1,".repeat(100_000) + "]}"),
        Arguments.of("its files come to over 4 MB", includes, "{} //" + "a".repeat(100_000)),
        Arguments.of(
            "values, or over 4 MB",
            pipeline("'chains': {'c0': [" + longStep + "]}, ", each(200, i -> USE)),
            ""),
        Arguments.of(
            "${NAME} come to over 4 MB",
            pipeline("", longStep.replace("aaaaaaaaaa", "${LONG}")),
            ""),
        Arguments.of("nested over 64 deep", nestedChains(2, 8), ""),
        Arguments.of("nested over 64 deep", nestedChains(30, 14), ""),
        Arguments.of("nested over 64 deep", pipeline("'chains': {" + growing + "}, ", USE), ""),
        Arguments.of(
            "may have 4096 variables",
            pipeline("'variables': {" + each(4097, i -> "'v" + i + "': 1") + "}, ", ""),
            ""),
        Arguments.of(
            "main:1:150: routes[0].steps: an event may pass 256 steps",
            pipeline(
                "'variables': {'up': 1}, ",
                inBranches(1, half).replace("{'steps'", "{'when': {'channel': '$up'}, 'steps'")
                    + ","
                    + half),
            ""));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("tooLarge")
  void beyondALimitComesOneError(String message, String main, String others) {
    assertThatThrownBy(() -> read(main, others))
        .isInstanceOf(PipelineException.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("\n");
  }

  @Test
  void whatACaptureHoldsOfTheDeepestPipelineCanBeReadAgain() throws IOException {
    PipelineFile file = read(nestedChains(3, 5), "");
    assertThat(PipelineFile.parse(file.edition().definition()).pipeline())
        .isEqualTo(file.pipeline());
  }

  @Test
  void theBuilderHasTheSameLimitOfSteps() {
    Step[] half = Collections.nCopies(128, Transpose.by(0)).toArray(Step[]::new);
    Pipeline full =
        Pipeline.builder()
            .source("in", new Stdin())
            .route(Route.from("in").through(half).named("first"))
            .route(Route.from("first").through(half))
            .build();
    assertThatThrownBy(() -> full.toBuilder().stepsAfter("in", Transpose.by(1)).build())
        .hasMessageContaining("routes[0].steps")
        .hasMessageContaining("could pass 257; use fewer");
    assertThatThrownBy(
            () ->
                full.toBuilder()
                    .route(Route.from("first").through(Branch.of(Branch.Way.through(half))))
                    .build())
        .hasMessageContaining("could pass 257");
  }
}
