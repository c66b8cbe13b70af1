package io.tactus.graph;

import io.tactus.component.Step;
import io.tactus.graph.internal.Feeds;
import io.tactus.graph.internal.NestingStep;
import io.tactus.spec.OptionException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Refuses a pipeline in which an event could pass more steps than a thread's stack allows. */
final class WayLengths {
  private final Pipeline pipeline;
  private final Feeds feeds;
  private final int[] known;

  private WayLengths(Pipeline pipeline) {
    this.pipeline = pipeline;
    feeds = new Feeds(pipeline.routes(), Route::feeds);
    known = new int[pipeline.routes().size()];
    Arrays.fill(known, -1);
  }

  /** The routes must not form a circle. */
  static void check(Pipeline pipeline) {
    int all = 0;
    for (String source : pipeline.sources().keySet()) {
      all += checked("sources." + source, NestingStep.longestWay(pipeline.stepsAfter(source)));
    }
    for (String sink : pipeline.sinks().keySet()) {
      all += checked("sinks." + sink, NestingStep.longestWay(pipeline.stepsBefore(sink)));
    }
    for (Route route : pipeline.routes()) {
      all += NestingStep.longestWay(route.steps());
    }
    if (all > NestingStep.MOST_IN_A_ROW) {
      WayLengths ways = new WayLengths(pipeline);
      for (int place = 0; place < pipeline.routes().size(); place++) {
        int before = longest(pipeline.routes().get(place).sources(), pipeline::stepsAfter);
        checked("routes[" + place + "]", before + ways.from(place));
      }
    }
  }

  private int from(int place) {
    if (known[place] < 0) {
      Route route = pipeline.routes().get(place);
      int onward = feeds.by(place).stream().mapToInt(this::from).max().orElse(0);
      known[place] =
          NestingStep.longestWay(route.steps())
              + Math.max(onward, longest(route.sinks(), pipeline::stepsBefore));
    }
    return known[place];
  }

  private static int longest(List<String> ports, Function<String, List<Step>> stepsOf) {
    return ports.stream()
        .map(stepsOf)
        .mapToInt(steps -> NestingStep.longestWay(steps))
        .max()
        .orElse(0);
  }

  private static int checked(String owner, int steps) {
    if (steps > NestingStep.MOST_IN_A_ROW) {
      throw new OptionException(
          owner + ".steps",
          "an event may pass %d steps from its source to its sink, and here it could pass %d; use fewer"
              .formatted(NestingStep.MOST_IN_A_ROW, steps));
    }
    return steps;
  }
}
