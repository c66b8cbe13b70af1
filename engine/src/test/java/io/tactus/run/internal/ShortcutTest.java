package io.tactus.run.internal;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.RuleStep;
import io.tactus.component.Sink;
import io.tactus.component.Source;
import io.tactus.component.Step;
import io.tactus.event.Command;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.event.Level;
import io.tactus.event.Note;
import io.tactus.event.NoteNames;
import io.tactus.event.Origin;
import io.tactus.event.PolyAftertouch;
import io.tactus.event.PortState;
import io.tactus.event.Text;
import io.tactus.graph.Pipeline;
import io.tactus.graph.Route;
import io.tactus.pattern.Pattern;
import io.tactus.step.Channel;
import io.tactus.step.Filter;
import io.tactus.step.MapStep;
import io.tactus.step.Transpose;
import io.tactus.step.Velocity;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** The same steps with and without the shortcut, on playing that mixes usual and unusual events. */
class ShortcutTest {
  private static final List<RuleStep> PLAIN =
      List.of(
          Transpose.by(1),
          Transpose.by(66),
          Channel.to(2),
          Velocity.times(0.5),
          Filter.keeping(Pattern.ANY.numbers(61, 127)),
          Filter.dropping(Pattern.ANY.channel(2).number(61)),
          MapStep.of(Pattern.of(EventType.NOTE).number(60), Pattern.ANY.number(61)),
          MapStep.of(Pattern.of(EventType.NOTE).number(62), Pattern.ANY.channel(1)).range(20, 90),
          MapStep.of(Pattern.of(EventType.CC), Pattern.ANY.number(61))
              .range(127, 0)
              .others(MapStep.Others.DROP),
          MapStep.of(Pattern.of(EventType.CC).number(60), Pattern.ANY.number(74)));

  @Test
  void aMapThatCanHoldOrEndAnythingIsNotPlain() {
    assertThat(PLAIN).allMatch(RuleStep::isPlain);
    Pattern knob = Pattern.of(EventType.CC).number(1);
    assertThat(
            Stream.of(
                Pattern.ANY.number(64),
                Pattern.ANY.number(123),
                Pattern.of(EventType.NOTE),
                Pattern.of(EventType.PITCH_BEND)))
        .noneMatch(to -> MapStep.of(knob, to).isPlain());
  }

  @Property(seed = "5", tries = 2000, shrinking = ShrinkingMode.OFF)
  void itChangesNothing(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<RuleStep> steps =
        Stream.generate(() -> PLAIN.get(random.nextInt(PLAIN.size())))
            .limit(1 + random.nextInt(5))
            .collect(Collectors.toCollection(ArrayList::new));
    // So that a shortcut may also stand behind another step.
    if (random.nextInt(4) == 0) {
      steps.set(0, notPlain(steps.get(0)));
    }
    List<Event> input = Stream.generate(() -> event(random)).limit(60).toList();
    assertThat(play(steps, input))
        .as("%s", steps)
        .isEqualTo(play(steps.stream().map(ShortcutTest::notPlain).toList(), input));
  }

  private static RuleStep notPlain(RuleStep step) {
    return context -> requireNonNull(step.rule(context));
  }

  private static Event event(Random random) {
    if (random.nextInt(20) == 0) {
      Command command =
          random.nextInt(4) == 0 ? Command.of("panic") : Command.of("group", "on stage", "toggle");
      return command.with(0, Origin.of(Graph.RUN));
    }
    int channel = 1 + random.nextInt(2);
    int key = 60 + random.nextInt(3);
    Event event =
        switch (random.nextInt(20)) {
          case 0 -> new PolyAftertouch(0, Origin.UNKNOWN, channel, key, Level.MAX);
          case 1 ->
              ControlChange.of(channel, random.nextBoolean() ? 64 : 123, 127 * random.nextInt(2));
          case 2 ->
              random.nextInt(4) == 0
                  ? PortState.of(PortState.State.DISCONNECTED)
                  : Note.on(channel, key, 1).withLevel(random.nextLong(Level.MAX));
          case 3, 4, 5 -> ControlChange.of(channel, key, random.nextInt(128));
          case 6, 7, 8, 9, 10, 11 -> Note.on(channel, key, 1 + random.nextInt(127));
          default -> Note.off(channel, key);
        };
    return event.with(0, Origin.of(random.nextInt(8) == 0 ? "other" : "in"));
  }

  private static List<Event> play(List<RuleStep> steps, List<Event> input) throws IOException {
    Pipeline pipeline =
        Pipeline.builder()
            .source("in", Source.of(Observable.never()))
            .source("other", Source.of(Observable.never()))
            .sink("out", Sink.of(event -> {}))
            .group("on stage", true)
            .route(
                Route.from("in", "other")
                    .inGroups("on stage")
                    .through(steps.toArray(Step[]::new))
                    .to("out"))
            .build();
    List<Event> output = new ArrayList<>();
    Notices notices =
        new Notices((message, failure) -> output.add(Text.of("warning", message)), true);
    Graph graph =
        new Graph(
            pipeline,
            new Surroundings(notices, NoteNames.C4, List.of()),
            Wiring.virtual(sent -> output.add(sent.event())),
            null);
    for (int i = 0; i < input.size(); i++) {
      graph.admit(input.get(i).at(i));
    }
    graph.endNow();
    return output;
  }
}
