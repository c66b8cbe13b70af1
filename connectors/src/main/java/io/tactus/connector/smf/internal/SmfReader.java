package io.tactus.connector.smf.internal;

import io.tactus.connector.io.internal.EventStream;
import io.tactus.event.Event;
import io.tactus.event.Layout;
import io.tactus.event.Meta;
import io.tactus.event.Origin;
import io.tactus.midi.internal.PackedTaker;
import io.tactus.time.TempoMap;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Merges a file's tracks in order of time, ties in order of track. Format 2 plays them in turn. */
public final class SmfReader implements EventStream {

  private final TickClock clock;
  private final @Nullable TempoMap wholeTempoMap;
  private final Deque<TrackReader> waiting = new ArrayDeque<>();

  private final List<TrackReader> all;
  private @Nullable Layout layout;
  private TrackHeap playing;
  private @Nullable PackedTaker taker;

  SmfReader(
      Layout layout,
      List<ByteBuffer> tracks,
      String port,
      Consumer<String> warnings,
      @Nullable TempoMap wholeTempoMap) {
    this.layout = layout.with(0, Origin.of(port));
    this.wholeTempoMap = wholeTempoMap;
    clock = new TickClock(layout.division());
    for (ByteBuffer track : tracks) {
      waiting.add(new TrackReader(track, Origin.of(port).withTrack(waiting.size() + 1), warnings));
    }
    all = List.copyOf(waiting);
    playing = begin(layout.format() == 2 ? 1 : all.size(), 0);
  }

  @Override
  public @Nullable Event next() {
    Event event = layout;
    layout = null;
    while (event == null) {
      TrackReader track = earliestNotTaken();
      if (track == null) {
        return null;
      }
      long tick = track.tick();
      event = track.read(clock.timeAt(tick));
      if (event instanceof Meta meta) {
        clock.follow(tick, meta);
      }
      playing.firstMovedOn();
      if (track.hasEnded() && !waiting.isEmpty()) {
        clock.startSong(tick);
        playing = begin(1, tick);
      }
    }
    return event;
  }

  @Override
  public void offerTo(PackedTaker way) {
    taker = way;
  }

  @Override
  public @Nullable TempoMap tempoMap() {
    return wholeTempoMap;
  }

  @Override
  public double progress() {
    return (double) all.stream().mapToLong(TrackReader::bytesRead).sum()
        / (double) Math.max(1, all.stream().mapToLong(TrackReader::size).sum());
  }

  /** The tempo map as far as the file has been read. */
  TempoMap followedTempo() {
    return clock.tempoMap();
  }

  private @Nullable TrackReader earliestNotTaken() {
    TrackReader track = playing.first();
    while (track != null && taker != null && track.offerTo(taker)) {
      playing.firstMovedOn();
      track = playing.first();
    }
    return track;
  }

  private TrackHeap begin(int tracks, long tick) {
    List<TrackReader> begun = new ArrayList<>();
    while (begun.size() < tracks && !waiting.isEmpty()) {
      TrackReader track = waiting.remove();
      track.begin(tick);
      begun.add(track);
    }
    return new TrackHeap(begun);
  }
}
