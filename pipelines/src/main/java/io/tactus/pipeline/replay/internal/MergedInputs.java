package io.tactus.pipeline.replay.internal;

import static java.util.Objects.requireNonNull;

import io.tactus.connector.io.internal.EventStream;
import io.tactus.event.Command;
import io.tactus.event.Event;
import io.tactus.midi.internal.PackedTaker;
import io.tactus.run.internal.Ending;
import io.tactus.run.internal.RunLines;
import io.tactus.time.TempoMap;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The events of several files, in order of time; ties in the order of the files. */
final class MergedInputs implements Closeable {
  private final List<EventStream> streams = new ArrayList<>();
  private final List<@Nullable Event> heads = new ArrayList<>();

  /**
   * Takes a file on, and returns its first event. What is pinned before that goes to a consumer.
   */
  @Nullable Event add(EventStream stream, Consumer<Command> pins) throws IOException {
    streams.add(stream);
    Event first = stream.next();
    for (; RunLines.is(first, RunLines.PIN); first = stream.next()) {
      pins.accept((Command) requireNonNull(first));
    }
    heads.add(first);
    return first;
  }

  int size() {
    return heads.size();
  }

  /** The next event of one file. */
  @Nullable Event head(int input) {
    return heads.get(input);
  }

  void advance(int input) throws IOException {
    heads.set(input, streams.get(input).next());
  }

  /** The file with the earliest event before a limit, or -1. */
  int earliest(long limit) {
    int earliest = -1;
    long time = limit;
    for (int i = 0; i < heads.size(); i++) {
      Event head = heads.get(i);
      if (head != null && head.time() < time) {
        earliest = i;
        time = head.time();
      }
    }
    return earliest;
  }

  void offerTo(PackedTaker taker) {
    streams.forEach(stream -> stream.offerTo(taker));
  }

  /** The tempo map of the first file that has one. */
  @Nullable TempoMap tempoMap() {
    return streams.stream()
        .map(EventStream::tempoMap)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** The latest ending that a file records. */
  Optional<Ending> ending() {
    return streams.stream()
        .map(EventStream::ending)
        .filter(Objects::nonNull)
        .max(Comparator.comparingLong(Ending::time));
  }

  @Override
  public void close() throws IOException {
    for (EventStream stream : streams) {
      stream.close();
    }
  }
}
