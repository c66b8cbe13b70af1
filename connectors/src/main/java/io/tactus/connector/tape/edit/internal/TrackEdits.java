package io.tactus.connector.tape.edit.internal;

import io.tactus.connector.tape.internal.Contents;
import io.tactus.connector.tape.internal.EventList;
import io.tactus.connector.tape.internal.Reel;
import io.tactus.connector.tape.internal.TapeEvent;
import io.tactus.connector.tape.internal.TimeChanges;
import io.tactus.connector.tape.internal.Track;
import io.tactus.event.Meta;
import io.tactus.text.internal.Words;
import io.tactus.time.Meter;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The edits to a tape's frame: its tracks, its division, its tempos and meters. */
final class TrackEdits {
  private final Reel reel;
  private final Supplier<Ruler> ruler;

  TrackEdits(Reel reel, Supplier<Ruler> ruler) {
    this.reel = reel;
    this.ruler = ruler;
  }

  void changeTime(Request request, long tick) {
    boolean tempo = request.verb() == Verb.TEMPO;
    int kind = tempo ? Meta.TEMPO : Meta.METER;
    Meta change = null;
    if (!request.isOff(tempo ? "bpm" : "meter")) {
      change =
          tempo
              ? TimeChanges.tempo(request.bpm())
              : TimeChanges.meter(Meter.parse(request.text("meter")));
    }
    // Of changes at one tick the last track's wins, so none may be left on another track.
    int home = 1;
    boolean inTurn = reel.contents().format() == 2;
    for (Track track : reel.contents().tracks()) {
      if (inTurn && track.events().lastTick() <= tick) {
        home = Math.min(track.number() + 1, reel.trackCount());
      }
    }
    for (int number = 1; number <= Math.max(1, reel.trackCount()); number++) {
      put(number, tick, kind, number == home ? change : null);
    }
  }

  void configure(int number, Request request) {
    String channel =
        !request.has("channel") || request.isOff("channel")
            ? ""
            : String.valueOf(request.channel());
    reel.ensureTracks(number);
    if (request.has("channel")) {
      reel.set(number, Track.CHANNEL, channel);
    }
    label(number, Track.NAME, request, "name");
    label(number, Track.OUTPUT, request, "output");
  }

  private void label(int number, int kind, Request request, String name) {
    if (request.has(name)) {
      boolean clear = request.isOff(name) || request.text(name).isEmpty();
      put(number, 0, kind, clear ? null : Track.text(kind, Words.composed(request.text(name))));
    }
  }

  /** Makes a meta event the only one of its kind at a tick, ahead of the messages there. */
  private void put(int number, long tick, int kind, @Nullable Meta meta) {
    List<TapeEvent> old =
        reel.track(number).events().between(tick, tick + 1).stream()
            .filter(event -> event.isMeta(kind))
            .toList();
    if (old.size() != 1 || !old.get(0).message().equals(meta)) {
      reel.remove(number, old);
      if (meta != null) {
        reel.add(number, List.of(TapeEvent.of(tick, -reel.nextOrder(), meta)));
      }
    }
  }

  void remove(int number) {
    List<Track> tracks = reel.contents().tracks();
    for (int i = number; i <= tracks.size(); i++) {
      Track next = i < tracks.size() ? tracks.get(i) : new Track(0, Map.of(), EventList.EMPTY);
      reel.remove(i, tracks.get(i - 1).events().stream().toList());
      reel.add(i, next.events().stream().toList());
      for (String key : List.of(Track.CHANNEL, Track.MUTE, Track.SOLO)) {
        reel.set(i, key, next.settings().getOrDefault(key, ""));
      }
    }
    reel.set(0, Contents.TRACKS, String.valueOf(tracks.size() - 1));
    reel.add(1, tracks.get(number - 1).events().stream().filter(TrackEdits::changesTime).toList());
  }

  private static boolean changesTime(TapeEvent event) {
    return event.isMeta(Meta.TEMPO) || event.isMeta(Meta.METER);
  }

  void setDivision(int division) {
    Ruler old = ruler.get();
    LongUnaryOperator scale = tick -> Math.round(old.beatAt(tick) * division);
    Contents tape = reel.contents();
    List<Draft> drafts = tape.tracks().stream().map(Draft::new).toList();
    drafts.forEach(draft -> draft.change(Region.ALL, item -> item.scaled(scale)));
    drafts.forEach(Draft::check);
    drafts.forEach(draft -> draft.saveTo(reel));
    reel.set(0, Contents.DIVISION, String.valueOf(division));
    tape.markers()
        .forEach(
            (name, tick) ->
                reel.set(
                    0,
                    Contents.MARKER + name,
                    String.valueOf(Math.min(TapeEvent.LAST_TICK, scale.applyAsLong(tick)))));
  }

  /** An empty tape takes on the other's tempos too; any other keeps its own. */
  void add(Contents other) {
    int first = reel.trackCount();
    if (first + other.tracks().size() > Contents.MOST_TRACKS) {
      throw new IllegalArgumentException("a tape holds 65535 tracks; remove some first");
    }
    if (first == 0) {
      reel.set(0, Contents.DIVISION, String.valueOf(other.division()));
    }
    Ruler theirs = Ruler.of(other);
    Ruler ours = ruler.get();
    LongUnaryOperator scale = tick -> first == 0 ? tick : ours.tickAt(theirs.beatAt(tick));
    reel.ensureTracks(first + other.tracks().size());
    for (Track track : other.tracks()) {
      Draft draft = new Draft(reel.track(first + track.number()));
      draft.add(
          Item.of(track.events()).stream()
              .filter(item -> first == 0 || !changesTime(item.start()))
              .map(item -> item.scaled(scale))
              .toList(),
          0,
          reel);
      draft.saveTo(reel);
    }
  }
}
