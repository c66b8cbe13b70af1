package io.tactus.connector.smf.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tracks by the tick of their next event, ties by their number. Unlike a PriorityQueue it lets the
 * first one move on in place, which halves the work for each event.
 */
final class TrackHeap {
  private final TrackReader[] tracks;
  private int size;

  TrackHeap(List<TrackReader> begun) {
    tracks = begun.toArray(new TrackReader[0]);
    size = tracks.length;
    for (int place = size / 2 - 1; place >= 0; place--) {
      sink(place);
    }
  }

  @Nullable TrackReader first() {
    return size == 0 ? null : tracks[0];
  }

  /** Call this when the first track has been read from. */
  void firstMovedOn() {
    if (tracks[0].hasEnded()) {
      tracks[0] = tracks[--size];
    }
    sink(0);
  }

  private void sink(int from) {
    TrackReader track = tracks[from];
    int place = from;
    for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && tracks[child + 1].isBefore(tracks[child])) {
        child++;
      }
      if (track.isBefore(tracks[child])) {
        break;
      }
      tracks[place] = tracks[child];
      place = child;
    }
    tracks[place] = track;
  }
}
