package io.tactus.pipeline.replay;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.RuleStep;
import io.tactus.component.Sink;
import io.tactus.component.Source;
import io.tactus.component.Step;
import io.tactus.connector.smf.internal.SmfBytes;
import io.tactus.connector.smf.internal.SmfFile;
import io.tactus.event.Bytes;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.event.Layout;
import io.tactus.event.Level;
import io.tactus.event.Meta;
import io.tactus.event.Note;
import io.tactus.event.Origin;
import io.tactus.event.PitchBend;
import io.tactus.event.PolyAftertouch;
import io.tactus.graph.Pipeline;
import io.tactus.graph.Route;
import io.tactus.pattern.Pattern;
import io.tactus.step.Channel;
import io.tactus.step.Filter;
import io.tactus.step.MapStep;
import io.tactus.step.Transpose;
import io.tactus.step.Velocity;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A MIDI file through plain steps gives the same bytes as through the same steps in the graph. */
class BypassTest {
  private static final Path SONGS = Path.of("../../shared/data/smf");
  private static final List<RuleStep> PLAIN =
      List.of(
          Transpose.by(1),
          Transpose.by(66),
          Channel.to(2),
          Velocity.times(0.5),
          Filter.keeping(Pattern.ANY.numbers(61, 127)),
          Filter.dropping(Pattern.ANY.channel(2).number(61)),
          MapStep.of(Pattern.of(EventType.NOTE).number(60), Pattern.ANY.number(61)),
          MapStep.of(Pattern.of(EventType.NOTE).number(62), Pattern.ANY.channel(1)).range(0, 90),
          MapStep.of(Pattern.of(EventType.CC).number(60), Pattern.ANY.number(6)).range(127, 3));

  @TempDir Path folder;

  @Test
  void inRandomSongsFullOfOverlapsAndStrayReleases() throws IOException {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      int tracks = 1 + random.nextInt(3);
      Layout layout = new Layout(0, Origin.UNKNOWN, 1 + random.nextInt(2), 96, tracks);
      ByteBuffer song =
          SmfBytes.of(layout, Stream.generate(() -> track(random)).limit(tracks).toList());
      // Some break off in their last messages.
      byte[] bytes = new byte[song.limit() - (random.nextInt(8) == 0 ? random.nextInt(10) : 0)];
      song.get(bytes);
      List<RuleStep> steps =
          Stream.generate(() -> PLAIN.get(random.nextInt(PLAIN.size())))
              .limit(1 + random.nextInt(3))
              .toList();
      assertSame(Files.write(folder.resolve(seed + ".mid"), bytes), steps);
    }
  }

  @Test
  void inOtherPeoplesSongs() throws IOException {
    assumeTrue(Files.isDirectory(SONGS), "../shared/data is absent");
    try (Stream<Path> files = Files.walk(SONGS)) {
      List<Path> songs = files.filter(BypassTest::opens).toList();
      assertThat(songs).hasSizeGreaterThan(50);
      for (Path song : songs) {
        assertSame(song, List.of(Transpose.by(1), Channel.to(2)));
      }
    }
  }

  private static boolean opens(Path file) {
    try {
      return SmfFile.open(file, warning -> {}).layout().tracks() > 0;
    } catch (IOException notASong) {
      return false;
    }
  }

  private void assertSame(Path song, List<RuleStep> steps) throws IOException {
    assertThat(replayed(song, steps))
        .as("%s through %s", song, steps)
        .isEqualTo(replayed(song, steps.stream().map(BypassTest::notPlain).toList()));
  }

  private static RuleStep notPlain(RuleStep step) {
    return context -> requireNonNull(step.rule(context));
  }

  private String replayed(Path song, List<RuleStep> steps) throws IOException {
    Pipeline pipeline =
        Pipeline.builder()
            .source("in", Source.of(Observable.never()))
            .sink("out", Sink.of(event -> {}))
            .route(Route.from("in").through(steps.toArray(Step[]::new)).to("out"))
            .build();
    Path output = folder.resolve("out.mid");
    List<String> warnings = new ArrayList<>();
    Replay.of(pipeline)
        .input(song)
        .onWarning((text, cause) -> warnings.add(text))
        .write(output, true);
    return warnings + HexFormat.of().formatHex(Files.readAllBytes(output));
  }

  private static List<Event> track(Random random) {
    List<Event> events = new ArrayList<>();
    for (long tick = 0; events.size() < 40; tick += random.nextInt(3)) {
      int channel = 1 + random.nextInt(2);
      int key = 59 + random.nextInt(5);
      Note release =
          new Note(
              0,
              Origin.UNKNOWN,
              channel,
              key,
              random.nextBoolean() ? Note.Action.OFF : Note.Action.ON_WITH_ZERO,
              Level.widen(random.nextInt(128), 7));
      Event event =
          switch (random.nextInt(30)) {
            case 0 -> new PolyAftertouch(0, Origin.UNKNOWN, channel, key, Level.MAX);
            case 1 ->
                ControlChange.of(channel, random.nextBoolean() ? 64 : 123, 127 * random.nextInt(2));
            case 2 -> new PitchBend(0, Origin.UNKNOWN, channel, Level.MAX);
            case 3 ->
                new Meta(0, Origin.UNKNOWN, Meta.TEMPO, Bytes.of(1 + random.nextInt(9), 7, 7));
            case 4 -> ControlChange.of(channel, 98 + random.nextInt(4), random.nextInt(2));
            case 5, 6, 7 -> ControlChange.of(channel, key, random.nextInt(128));
            case 8, 9, 10, 11 -> release;
            default -> Note.on(channel, key, 1 + random.nextInt(127));
          };
      events.add(event.at(tick));
      if (event instanceof Note && event.isPress() && random.nextInt(4) > 0) {
        events.add(release.at(tick + random.nextInt(8)));
      }
    }
    events.sort(Comparator.comparingLong(Event::time));
    return events;
  }
}
