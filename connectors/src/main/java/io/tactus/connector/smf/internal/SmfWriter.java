package io.tactus.connector.smf.internal;

import io.tactus.component.Sink;
import io.tactus.connector.io.internal.OutputFile;
import io.tactus.event.Event;
import io.tactus.event.Layout;
import io.tactus.event.Meta;
import io.tactus.event.Origin;
import io.tactus.event.Parameter;
import io.tactus.event.SystemMessage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes events to a Standard MIDI File as they come. If the first is a {@link Layout}, the file
 * gets that format and division, and events from that source return to their own tracks. Otherwise
 * it is a take: format 0, at 960 ticks a quarter note. Events with no MIDI form are the caller's to
 * keep out.
 */
public final class SmfWriter implements Sink.Connection {
  private static final Layout TAKE = new Layout(0, Origin.UNKNOWN, 0, 960, 1);

  private static final int MOST_TRACKS = 0xFFFF;

  private final OutputFile file;
  private final boolean live;
  private final List<TrackWriter> tracks = new ArrayList<>();

  /** In format 2, the tick at which each song so far began. */
  private final List<Long> songStarts = new ArrayList<>(List.of(0L));

  private Layout layout = TAKE;
  private TickClock clock = new TickClock(TAKE.division());
  private boolean take = true;
  private @Nullable TrackStore store;
  private boolean begun;

  /** For a recording: the file is whole after every flush. */
  public SmfWriter(OutputFile file) {
    this(file, true);
  }

  private SmfWriter(OutputFile file, boolean live) {
    this.file = file;
    this.live = live;
  }

  /** For a conversion: the MIDI file is appended to what the file holds, at the end. */
  public static SmfWriter atTheEnd(OutputFile file) {
    return new SmfWriter(file, false);
  }

  @Override
  public void send(Event event) throws IOException {
    if (event instanceof Layout given && store == null) {
      layout = given;
      clock = new TickClock(given.division());
      take = false;
    }
    TrackStore open = store();
    boolean own = event.origin().port().equals(layout.origin().port());
    if (event instanceof Layout || (event instanceof Meta && !own)) {
      return;
    }
    int index = trackIndex(own ? event.origin().track() : 0);
    TrackWriter track = tracks.get(index);
    long tick = clock.tickAt(event.time());
    long start = startOf(index);
    boolean escapes = own && !take;
    open.relieve(track);
    if (event instanceof Parameter parameter) {
      parameter.parts().forEach(part -> track.add(tick - start, part));
    } else {
      track.add(
          tick - start,
          event instanceof SystemMessage system && !escapes ? Carrier.wrap(system) : event);
    }
    if (event instanceof Meta meta) {
      follow(tick, meta, index);
    }
  }

  /**
   * Adds a packed channel message of the file whose layout this one has, at a tick of that file.
   */
  public void send(int trackNumber, long tick, int message) throws IOException {
    int index = trackIndex(trackNumber);
    TrackWriter track = tracks.get(index);
    store().relieve(track);
    track.add(tick - startOf(index), message);
  }

  private long startOf(int index) {
    return index > 0 && index < songStarts.size() ? songStarts.get(index) : 0;
  }

  private void follow(long tick, Meta meta, int index) {
    clock.follow(tick, meta);
    if (layout.format() == 2
        && meta.kind() == Meta.END_OF_TRACK
        && index == songStarts.size() - 1) {
      songStarts.add(tick);
      clock.startSong(tick);
    }
  }

  /** Events of no track, such as a keyboard's, get a track of their own where the format allows. */
  private int trackIndex(int number) {
    int index;
    if (number >= 1 && number <= layout.tracks()) {
      index = number - 1;
    } else if (layout.format() == 1) {
      index = Math.min(layout.tracks(), MOST_TRACKS - 1);
    } else {
      index = Math.max(0, Math.min(songStarts.size(), layout.tracks()) - 1);
    }
    addTracks(index + 1);
    return index;
  }

  private void addTracks(int count) {
    while (tracks.size() < count) {
      tracks.add(new TrackWriter());
    }
  }

  private TrackStore store() {
    if (store == null) {
      addTracks(layout.tracks());
      boolean lone = layout.format() == 0 && layout.tracks() == 1;
      store =
          !live
              ? new SpooledStore(file, layout)
              : lone ? new InPlaceStore(file, layout) : new RoomyStore(file, layout, tracks);
    }
    return store;
  }

  @Override
  public boolean isRecording() {
    return true;
  }

  @Override
  public void flush() throws IOException {
    if (store != null) {
      store.save(tracks, false);
      file.flush();
    } else if (live && !begun) {
      // So that a run which is killed before its first event leaves a file that opens.
      file.overwrite(0, SmfBytes.of(TAKE, List.of(List.of())));
      begun = true;
    }
  }

  /** Writes the last of the tracks, and leaves the file open. */
  public void finish() throws IOException {
    try {
      store().save(tracks, true);
    } finally {
      store().release();
    }
  }

  @Override
  public void close() throws IOException {
    try (file) {
      finish();
    }
  }

  @Override
  public void abandon() throws IOException {
    if (store != null) {
      store.release();
    }
    file.discard();
  }
}
