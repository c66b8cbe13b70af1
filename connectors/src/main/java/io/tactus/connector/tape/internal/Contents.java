package io.tactus.connector.tape.internal;

import io.tactus.connector.io.internal.EventStream;
import io.tactus.connector.smf.internal.TickClock;
import io.tactus.event.Meta;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** All that a tape holds at one moment. It is immutable, so any thread may read it. */
public record Contents(Map<String, String> settings, List<Track> tracks) {
  public static final String FORMAT = "format";
  public static final String DIVISION = "division";
  public static final String TRACKS = "tracks";
  public static final String MARKER = "marker:";
  public static final int DEFAULT_DIVISION = 960;
  public static final int MOST_TRACKS = 0xFFFF;
  public static final Contents BLANK = new Contents(Map.of(), List.of());

  /** As in a MIDI file: ticks a quarter note, or with the top bit set, SMPTE frames. */
  public int division() {
    return number(DIVISION, DEFAULT_DIVISION);
  }

  /** The format of the MIDI file that this makes. Edits that join the songs of a 2 make it a 1. */
  public int format() {
    int format = number(FORMAT, 1);
    return format == 2 && !playsInTurn() ? 1 : format;
  }

  private boolean playsInTurn() {
    long end = 0;
    for (Track track : tracks) {
      EventList events = track.events();
      boolean early = !events.between(0, end).isEmpty();
      end = events.lastTick();
      if (early
          || events.between(end, end + 1).stream()
              .noneMatch(event -> event.isMeta(Meta.END_OF_TRACK))) {
        return false;
      }
    }
    return true;
  }

  /** The tick of the last event. */
  public long length() {
    return tracks.stream().mapToLong(track -> track.events().lastTick()).max().orElse(0);
  }

  /** The tick of each marker, by name. */
  public SortedMap<String, Long> markers() {
    SortedMap<String, Long> markers = new TreeMap<>();
    settings.forEach(
        (key, value) -> {
          if (key.startsWith(MARKER)) {
            markers.put(key.substring(MARKER.length()), Long.parseLong(value));
          }
        });
    return markers;
  }

  /** What a MIDI file of this tape would give, as coming from a port. Mutes play no part. */
  public EventStream events(String port) {
    return new TapeReader(this, port);
  }

  /** Follows every change of tempo and meter. */
  public TickClock clock() {
    List<TapeEvent> changes = new ArrayList<>();
    for (Track track : tracks) {
      for (TapeEvent event : track.events()) {
        if (event.message() instanceof Meta meta && keepsTime(meta)) {
          changes.add(event);
        }
      }
    }
    changes.sort(Comparator.comparingLong(TapeEvent::tick));
    TickClock clock = new TickClock(division());
    int songs = format() == 2 ? tracks.size() : 1;
    for (TapeEvent change : changes) {
      Meta meta = (Meta) change.message();
      clock.follow(change.tick(), meta);
      if (meta.kind() == Meta.END_OF_TRACK && --songs > 0) {
        clock.startSong(change.tick());
      }
    }
    return clock;
  }

  /** Whether a meta event can bear on the tempo map. */
  static boolean keepsTime(Meta meta) {
    return meta.kind() == Meta.TEMPO
        || meta.kind() == Meta.METER
        || meta.kind() == Meta.END_OF_TRACK;
  }

  private int number(String key, int orElse) {
    String value = settings.get(key);
    return value == null ? orElse : Integer.parseInt(value);
  }
}
