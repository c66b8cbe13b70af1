package io.tactus.tape;

import static org.assertj.core.api.Assertions.assertThat;

import io.tactus.connector.io.internal.WholeFile;
import io.tactus.connector.tape.internal.Contents;
import io.tactus.connector.tape.internal.Entry;
import io.tactus.connector.tape.internal.Journal;
import io.tactus.connector.tape.internal.Reel;
import io.tactus.connector.tape.internal.TapeEvent;
import io.tactus.connector.tape.internal.TapeFile;
import io.tactus.connector.tape.internal.Track;
import io.tactus.event.Event;
import io.tactus.harness.Stage;
import io.tactus.harness.TactusExtension;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Plays and commands a deck at random. */
@ExtendWith(TactusExtension.class)
class RandomCommandsTest {
  private static final List<String> MOVES =
      List.of(
          "play",
          "play",
          "play",
          "pause",
          "stop",
          "seek P",
          "seek -1/8",
          "loop P P",
          "loop toggle",
          "record",
          "record",
          "record toggle",
          "replace toggle",
          "punch P P",
          "punch off",
          "count-in 1/4",
          "count-in off",
          "auto-quantize 1/8 0.8 0.3",
          "auto-quantize off",
          "keep",
          "keep 1bar at=P",
          "select T",
          "select all",
          "mute T toggle",
          "solo T toggle",
          "mark loop-end P",
          "copy P P",
          "copy track=T",
          "paste",
          "paste P 2",
          "erase P P",
          "erase P P only=controllers",
          "transpose 1 P",
          "transpose -1",
          "shift 1/8 P P",
          "shift -1/16 P",
          "quantize 1/4",
          "quantize 1/8t 0.5 P",
          "unquantize P P",
          "tempo 200 P",
          "tempo 90",
          "meter 3/4 2",
          "track T channel=T",
          "track T output=b",
          "track T off off",
          "remove-track T",
          "resolution 24",
          "resolution 960",
          "undo",
          "undo",
          "redo",
          "unplug",
          "thru 904064",
          "thru 804040",
          "thru b0407f",
          "@start",
          "@stop",
          "@continue",
          "@locate T",
          "@tempo 150");
  private static final List<String> MESSAGES =
      List.of(
          "903c64",
          "903c64",
          "803c40",
          "803c40",
          "903e50",
          "903e00",
          "913c64",
          "813c40",
          "b0407f",
          "b04000",
          "e00060",
          "e00040",
          "b00720",
          "c003",
          "b07b00",
          "f07d01f7");

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("tactus.seeds", 50));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noNoteHangsAndTheJournalRebuildsEveryStep(long seed, Stage stage, @TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("song.tape");
    Rig rig = new Rig(stage, file);
    Reel reel = rig.reel();
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    try (Journal journal = Journal.lock(file, warning -> {})) {
      journal.resume(new TapeFile(reel, 0, 0, false, false));
      for (int i = 0; i < 300; i++) {
        rig.perform(step(random, rig.millis()));
        if (i % 50 == 49) {
          rig.session.keyboard("thru").unplug().plugIn();
          rig.perform("pause");
          rig.session.assertOutput().hasNoHangingNotes();
          assertEveryNoteEnds(reel.contents());
          rig.perform("play");
        }
      }
      rig.perform("stop");
    }
    Reel reopened = TapeFile.parse("", WholeFile.copy(file), Assertions::fail).reel();
    List<String> states = new ArrayList<>();
    for (; reel.undoLabel() != null; reel.apply(Entry.Mark.UNDO), reopened.apply(Entry.Mark.UNDO)) {
      assertEveryNoteEnds(reel.contents());
      states.add(0, spelled(reel.contents()));
      assertThat(spelled(reopened.contents())).isEqualTo(states.get(0));
    }
    assertThat(states).isNotEmpty();
    assertThat(spelled(reel.contents())).doesNotContain("Note");
    for (String state : states) {
      reopened.apply(Entry.Mark.REDO);
      assertThat(spelled(reopened.contents())).isEqualTo(state);
    }
  }

  private static String step(Random random, long millis) {
    int kind = random.nextInt(10);
    if (kind < 3) {
      return String.valueOf(
          millis + random.nextInt(4) * 125L + (random.nextBoolean() ? 0 : random.nextInt(400)));
    } else if (kind < 7) {
      return MESSAGES.get(random.nextInt(MESSAGES.size()));
    }
    return java.util.regex.Pattern.compile("[PT]")
        .matcher(MOVES.get(random.nextInt(MOVES.size())))
        .replaceAll(
            hole ->
                1
                    + random.nextInt(3)
                    + (hole.group().equals("P") ? ":" + (1 + random.nextInt(3)) : ""));
  }

  private static void assertEveryNoteEnds(Contents tape) {
    for (Track track : tape.tracks()) {
      Map<Integer, Event> held = new HashMap<>();
      for (TapeEvent event : track.events()) {
        if (event.startsNote()) {
          held.put(event.order(), event.message());
        } else if (event.endsNote()) {
          Event press = held.remove(event.press());
          assertThat(press).as("the press of %s", event).isNotNull();
          assertThat(event.message().number()).isEqualTo(press.number());
        }
      }
      assertThat(held).isEmpty();
    }
  }

  private static String spelled(Contents tape) {
    return tape.division()
        + tape.tracks().stream()
            .map(track -> track.channel() + ":" + track.events().stream().toList())
            .toList()
            .toString();
  }
}
