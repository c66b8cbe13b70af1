package io.tactus.connector.tape.edit.internal;

import io.tactus.connector.tape.internal.Contents;
import io.tactus.connector.tape.internal.Entry;
import io.tactus.connector.tape.internal.Reel;
import io.tactus.connector.tape.internal.Track;
import io.tactus.event.Control;
import io.tactus.event.Event;
import io.tactus.event.Note;
import io.tactus.event.Origin;
import io.tactus.event.PolyAftertouch;
import io.tactus.text.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Carries out the commands that need no transport. A command that is refused changes nothing. */
public final class Editor {
  static final int MOST_PASTED = 1_000_000;

  private final Reel reel;
  private final Supplier<Ruler> ruler;
  private final LongSupplier head;
  private final TrackEdits tracks;
  private final Selection selection;
  private boolean replacing;
  private @Nullable Clip clip;

  private record Clip(Map<Integer, List<Item>> tracks, Region region, int division) {}

  public Editor(Reel reel, Supplier<Ruler> ruler, LongSupplier head) {
    this.reel = reel;
    this.ruler = ruler;
    this.head = head;
    selection = new Selection(reel);
    tracks = new TrackEdits(reel, ruler);
  }

  /** The chosen track, or 0 for all. */
  public int selected() {
    return selection.selected();
  }

  /** The track that a request names, else the chosen one; 0 stands for all. */
  public int trackOf(Request request) {
    return selection.trackOf(request);
  }

  public boolean isReplacing() {
    return replacing;
  }

  public void setReplacing(boolean replace) {
    replacing = replace;
  }

  public void obey(Request request) {
    switch (request.verb()) {
      case SELECT -> selection.select(request);
      case MUTE, SOLO -> flag(request);
      case MARK -> mark(request);
      case COPY -> copy(request);
      case UNDO -> turn(Entry.Mark.UNDO, reel.undoLabel());
      case REDO -> turn(Entry.Mark.REDO, reel.redoLabel());
      default -> {
        reel.begin(request.verb().word());
        try {
          edit(request);
        } finally {
          reel.finish();
        }
      }
    }
  }

  private void edit(Request request) {
    switch (request.verb()) {
      case PASTE -> paste(request);
      case ERASE -> {
        Predicate<Event> kind = request.only();
        each(request, (draft, region) -> draft.erase(region, event -> kind.test(event.message())));
      }
      case TRANSPOSE -> {
        int by = request.semitones();
        each(
            request,
            (draft, region) ->
                draft.change(region, item -> item.saying(event -> transposed(event, by))));
      }
      case SHIFT -> each(request, (draft, region) -> shift(draft, region, request));
      case QUANTIZE -> {
        Grid grid = Grid.of(request);
        Ruler measure = ruler.get();
        each(
            request,
            (draft, region) -> draft.retime(region, played -> grid.place(played, measure), true));
      }
      case UNQUANTIZE ->
          each(request, (draft, region) -> draft.retime(region, played -> played, false));
      case TEMPO, METER -> tracks.changeTime(request, place(request.text("at")));
      case TRACK -> tracks.configure(selection.oneTrack(request), request);
      case REMOVE_TRACK -> tracks.remove(selection.existing(selection.oneTrack(request)).number());
      case RESOLUTION -> tracks.setDivision(request.ticks());
      case IMPORT -> tracks.add(Parcel.unpack(request));
      default ->
          throw new IllegalArgumentException(
              "only a running deck can do that; give the command to a pipeline with a tape source");
    }
  }

  /** The tick of a place such as "5:3". */
  public long place(String text) {
    return ruler.get().place(text, head.getAsLong(), reel.contents());
  }

  /** From {@code from} to {@code to}, which are the two ends of the tape unless they are given. */
  private Region region(Request request) {
    Region region =
        new Region(
            request.has("from") ? place(request.text("from")) : 0,
            request.has("to") ? place(request.text("to")) : Long.MAX_VALUE);
    if (region.length() <= 0) {
      throw request.refusal("to", "a place after " + ruler.get().spell(region.from()));
    }
    return region;
  }

  private void each(Request request, BiConsumer<Draft, Region> edit) {
    Region region = region(request);
    List<Draft> drafts = selection.tracksOf(request).stream().map(Draft::new).toList();
    drafts.forEach(draft -> edit.accept(draft, region));
    save(drafts);
  }

  private void save(List<Draft> drafts) {
    drafts.forEach(Draft::check);
    drafts.forEach(draft -> draft.saveTo(reel));
  }

  private void flag(Request request) {
    String key = request.verb() == Verb.MUTE ? Track.MUTE : Track.SOLO;
    int number = selection.trackOf(request);
    // A pad may mute a track that has yet to be recorded.
    for (Track track : number == 0 ? selection.tracksOf(request) : List.of(reel.track(number))) {
      reel.note(
          track.number(),
          key,
          request.state("state", track.settings().containsKey(key)) ? "on" : "");
    }
  }

  private void mark(Request request) {
    reel.note(
        0,
        Contents.MARKER + request.marker(),
        request.isOff("at") ? "" : String.valueOf(place(request.text("at"))));
  }

  private void turn(Entry.Mark direction, @Nullable String label) {
    if (label == null) {
      throw new IllegalArgumentException("there is nothing to " + Words.of(direction));
    }
    reel.apply(direction);
  }

  private void copy(Request request) {
    Region given = region(request);
    long end = Math.max(given.from() + 1, ruler.get().wholeBars(reel.contents().length()));
    Map<Integer, List<Item>> copied = new TreeMap<>();
    selection
        .tracksOf(request)
        .forEach(track -> copied.put(track.number(), new Draft(track).copy(given)));
    clip =
        new Clip(
            copied,
            request.has("to") ? given : new Region(given.from(), end),
            reel.contents().division());
  }

  private void paste(Request request) {
    if (clip == null) {
      throw new IllegalArgumentException("nothing has been copied; copy first");
    } else if (clip.division != reel.contents().division()) {
      throw new IllegalArgumentException(
          "the resolution has changed since the copy was made; copy again");
    }
    Region source = clip.region;
    long at = place(request.text("at"));
    int size = clip.tracks.values().stream().mapToInt(List::size).sum();
    int times = request.whole("times", 1, Math.max(1, MOST_PASTED / Math.max(1, size)));
    boolean replace = request.has("replace") ? request.state("replace", replacing) : replacing;
    int target = selection.trackOf(request);
    boolean single = clip.tracks.size() == 1;
    List<Draft> drafts = new ArrayList<>();
    clip.tracks.forEach(
        (number, items) -> {
          if (single || !request.has("track") || target == 0 || target == number) {
            Draft draft = new Draft(reel.track(single && target != 0 ? target : number));
            draft.erase(new Region(at, at + times * source.length()), event -> replace);
            for (int i = 0; i < times; i++) {
              draft.add(items, at - source.from() + i * source.length(), reel);
            }
            drafts.add(draft);
          }
        });
    if (drafts.isEmpty() && target != 0) {
      throw request.refusal("track", "one that was copied, or copy one track alone");
    }
    save(drafts);
  }

  private void shift(Draft draft, Region region, Request request) {
    long by = ruler.get().distance(request.text("by"), region.from());
    List<Item> moved = draft.copy(region);
    if (moved.stream().anyMatch(item -> item.end() != null && item.tick() + by < 0)) {
      throw request.refusal("by", "less, since a note would come before the start of the tape");
    }
    if (by != 0) {
      draft.erase(region, event -> true);
      draft.add(moved, by, reel);
    }
  }

  private static Event transposed(Event event, int semitones) {
    if (!(event instanceof Note || event instanceof PolyAftertouch)) {
      return event;
    }
    int key = event.number() + semitones;
    if (key < 0 || key > 127) {
      throw new IllegalArgumentException(
          "note "
              + event.number()
              + " would become "
              + key
              + ", outside 0 to 127; transpose by less");
    }
    return event instanceof Note note
        ? note.withKey(note.channel(), key)
        : new PolyAftertouch(0, Origin.UNKNOWN, event.channel(), key, ((Control) event).level());
  }
}
