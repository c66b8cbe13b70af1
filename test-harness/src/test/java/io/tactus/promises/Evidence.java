package io.tactus.promises;

import static org.assertj.core.api.Assertions.assertThat;

import io.tactus.component.Sink;
import io.tactus.event.Bytes;
import io.tactus.event.Event;
import io.tactus.event.NoteNames;
import io.tactus.graph.Delivery;
import io.tactus.harness.OutputAssert;
import io.tactus.midi.Midi;
import io.tactus.pipeline.json.PipelineFile;
import io.tactus.pipeline.replay.Replay;
import io.tactus.run.internal.Notices;
import io.tactus.run.internal.Surroundings;
import io.tactus.run.internal.Wiring;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What a {@link Simulation} sent to its sinks and its files, and the checks of each promise. */
final class Evidence implements Wiring {
  /** The promise counts this many presses of one key. */
  private static final int VOICES_OF_A_KEY = 16;

  final List<Delivery> output = new ArrayList<>();
  final Surroundings around;
  private final Path folder;
  private final List<Take> takes = new ArrayList<>();
  private final List<Throwable> failures = new ArrayList<>();
  private final Wiring sinks = Wiring.virtual(output::add);
  private int beforeTheEnd;
  private PipelineFile pipeline;

  Evidence(Path folder) {
    this.folder = folder;
    Notices notices =
        new Notices(
            (message, failure) -> Optional.ofNullable(failure).ifPresent(failures::add), false);
    around = new Surroundings(notices, NoteNames.C4, List.of());
  }

  @Override
  public Line sink(String name, Sink sink) throws IOException {
    return sinks.sink(name, sink);
  }

  @Override
  public Line attached(String name, Sink sink) throws IOException {
    Take take = new Take(sink.open(around.host(name)), folder);
    takes.add(take);
    return take;
  }

  @Override
  public boolean isLive() {
    return true;
  }

  Path capture() {
    return folder.resolve("capture.jsonl");
  }

  void count(String what) {
    around.notices().count("simulation", what, 1);
  }

  /** The kinds of fault that the run met. */
  Set<String> faults() {
    return around.notices().counts().keySet();
  }

  /** Reads the recordings while they are open, as a kill would leave them. */
  void checkDisk() throws IOException {
    for (Take take : takes) {
      take.checkSoFar();
    }
  }

  /** Marks where nothing may sound any more. The end of the run would release every note anyway. */
  void allIsUp() {
    beforeTheEnd = output.size();
  }

  void close(PipelineFile first) {
    pipeline = first;
    takes.forEach(Take::close);
  }

  void check() throws IOException {
    // A sequencer may be routed to move the song. That loop is cut on purpose, and the promises
    // hold.
    failures.removeIf(
        failure -> String.valueOf(failure.getMessage()).contains("the song moves itself"));
    if (!failures.isEmpty()) {
      throw new AssertionError("a step threw", failures.get(0));
    }
    nothingSounds();
    theCaptureReplaysExactly();
    theRecordingsAreWhole();
  }

  private void nothingSounds() {
    assertThat(output).isSortedAccordingTo(Comparator.comparingLong(sent -> sent.event().time()));
    assertThat(sounding(output.subList(0, beforeTheEnd))).as("notes left hanging").isEmpty();
    OutputAssert.assertOutput(output).hasNoHangingNotes();
  }

  private void theCaptureReplaysExactly() throws IOException {
    List<Delivery> replayed =
        Replay.of(pipeline).input(capture()).onWarning((message, failure) -> {}).run();
    Take.requireSame("the replay", lines(replayed), lines(output));
  }

  private void theRecordingsAreWhole() throws IOException {
    List<Event> passed =
        output.stream().filter(sent -> sent.sink().equals("taped")).map(Delivery::event).toList();
    assertThat(takes).as("recordings opened").hasSize(3);
    for (Take take : takes) {
      take.checkWhole(passed);
    }
  }

  private static List<List<Object>> lines(List<Delivery> output) {
    return output.stream()
        .map(sent -> List.<Object>of(sent.sink(), sent.event().time(), Midi.encode(sent.event())))
        .toList();
  }

  /** A synthesizer that stacks voices, written apart from the engine's own bookkeeping. */
  private static List<String> sounding(List<Delivery> output) {
    List<String> voices = new ArrayList<>();
    for (Delivery sent : output) {
      Bytes bytes = Midi.encode(sent.event());
      int kind = bytes.get(0) >> 4;
      String channel = sent.sink() + "/" + (bytes.get(0) & 15) + "/";
      if (kind == 9 && bytes.get(2) > 0) {
        if (Collections.frequency(voices, channel + bytes.get(1)) < VOICES_OF_A_KEY) {
          voices.add(channel + bytes.get(1));
        }
      } else if (kind == 8 || kind == 9) {
        voices.remove(channel + bytes.get(1));
      } else if (kind == 11 && bytes.get(1) == 123) {
        voices.removeIf(voice -> voice.startsWith(channel));
      }
    }
    return voices;
  }
}
