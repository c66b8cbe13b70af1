package io.tactus.connector.tape.internal;

import io.tactus.event.Meta;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * A tape and its history. It changes only by {@link #apply}, so its journal rebuilds it exactly,
 * undo and redo included. Use it from one thread.
 */
public final class Reel {
  /** The label of a step that is worth having in part. Any other is whole or not at all. */
  public static final String TAKE = "take";

  /** Like a take, but it made the tape, so there is nothing to go back to. */
  static final String CONVERSION = "conversion";

  private final Map<Integer, Lane> lanes = new HashMap<>();
  private final Deque<Done> undoable = new ArrayDeque<>();
  private final Deque<Done> redoable = new ArrayDeque<>();
  private final Queue<Entry> journal = new ConcurrentLinkedQueue<>();
  private volatile @Nullable Queue<Entry> unwritten;
  private @Nullable Contents contents;
  private @Nullable String waitingStep;
  private boolean stepIsOpen;
  private boolean hadMusic;
  private int lastOrder;
  private int tempoChanges;

  /** A step, as the entries that make it and those that take it back. */
  private record Done(String label, List<Entry> forward, List<Entry> backward) {}

  /** Changes wait until someone looks, so that opening a tape merges each track only once. */
  private static final class Lane {
    Map<String, String> settings = Map.of();
    EventList events = EventList.EMPTY;
    List<TapeEvent> added = new ArrayList<>();
    List<TapeEvent> removed = new ArrayList<>();

    EventList events() {
      if (!added.isEmpty() || !removed.isEmpty()) {
        events = events.with(added, removed);
        added = new ArrayList<>();
        removed = new ArrayList<>();
      }
      return events;
    }
  }

  /** Every entry since this was first called, for a journal to take on its own thread. */
  public Queue<Entry> unwritten() {
    Queue<Entry> entries = unwritten;
    if (entries == null) {
      entries = new ConcurrentLinkedQueue<>();
      unwritten = entries;
    }
    return entries;
  }

  /** Every entry so far. Any thread may ask, so they may end in the middle of a step. */
  List<Entry> entries() {
    return new ArrayList<>(journal);
  }

  public Contents contents() {
    if (contents == null) {
      List<Track> tracks = new ArrayList<>();
      for (int number = 1; number <= trackCount(); number++) {
        tracks.add(track(number));
      }
      contents = new Contents(lane(0).settings, List.copyOf(tracks));
    }
    return contents;
  }

  /** A track, which is empty if the tape has yet to have so many. */
  public Track track(int number) {
    return new Track(number, lane(number).settings, lane(number).events());
  }

  /** Whether anything but meta events has ever been on the tape. */
  public boolean hasHadMusic() {
    return hadMusic;
  }

  /**
   * Puts a meta event at the top, out of the reach of undo, unless the tape has one of its kind.
   */
  public void stamp(Meta meta) {
    if (!stepIsOpen
        && contents().tracks().stream()
            .flatMap(track -> track.events().stream())
            .noneMatch(event -> event.isMeta(meta.kind()))) {
      note(0, Contents.TRACKS, String.valueOf(Math.max(1, trackCount())));
      apply(new Entry.Events(1, true, List.of(TapeEvent.of(0, -nextOrder(), meta))));
    }
  }

  public int trackCount() {
    return Integer.parseInt(lane(0).settings.getOrDefault(Contents.TRACKS, "0"));
  }

  /** A number that changes whenever the tempo map may have. */
  public int tempoChanges() {
    return tempoChanges;
  }

  /** The order of the newest event. */
  public int lastOrder() {
    return lastOrder;
  }

  public int nextOrder() {
    lastOrder = Math.incrementExact(lastOrder);
    return lastOrder;
  }

  /** What undo would take back, if anything. */
  public @Nullable String undoLabel() {
    return undoable.isEmpty() ? null : undoable.getLast().label;
  }

  public @Nullable String redoLabel() {
    return redoable.isEmpty() ? null : redoable.getLast().label;
  }

  /** Starts a step. One that changes nothing leaves no trace. */
  public void begin(String label) {
    finish();
    waitingStep = label;
  }

  public void finish() {
    waitingStep = null;
    if (stepIsOpen) {
      apply(Entry.Mark.DONE);
    }
  }

  public void add(int track, List<TapeEvent> events) {
    if (!events.isEmpty()) {
      ensureTracks(track);
      change(new Entry.Events(track, true, events));
    }
  }

  public void remove(int track, List<TapeEvent> events) {
    if (!events.isEmpty()) {
      change(new Entry.Events(track, false, events));
    }
  }

  /** Changes a setting as part of the current step. */
  public void set(int track, String key, String value) {
    if (!lane(track).settings.getOrDefault(key, "").equals(value)) {
      ensureTracks(track);
      change(new Entry.Setting(track, key, value, true));
    }
  }

  /** Changes a setting that undo leaves alone. */
  public void note(int track, String key, String value) {
    if (!lane(track).settings.getOrDefault(key, "").equals(value)) {
      apply(new Entry.Setting(track, key, value, false));
    }
  }

  /** Makes tracks until there are so many, as part of the current step. */
  public void ensureTracks(int count) {
    if (count > trackCount()) {
      set(0, Contents.TRACKS, String.valueOf(count));
      if (count > 1 && "0".equals(lane(0).settings.get(Contents.FORMAT))) {
        set(0, Contents.FORMAT, "1");
      }
    }
  }

  private void change(Entry entry) {
    if (waitingStep != null) {
      apply(new Entry.Step(waitingStep));
      waitingStep = null;
    }
    apply(entry);
  }

  public void apply(Entry entry) {
    journal.add(entry);
    Queue<Entry> entries = unwritten;
    if (entries != null) {
      entries.add(entry);
    }
    if (entry instanceof Entry.Step step) {
      undoable.add(new Done(step.label(), new ArrayList<>(), new ArrayList<>()));
      redoable.clear();
      stepIsOpen = true;
    } else if (entry instanceof Entry.Mark mark) {
      if (stepIsOpen && CONVERSION.equals(undoLabel())) {
        undoable.clear();
      }
      stepIsOpen = false;
      if (mark == Entry.Mark.UNDO && !undoable.isEmpty()) {
        redoable.add(undoable.removeLast());
        List<Entry> backward = redoable.getLast().backward;
        for (int i = backward.size() - 1; i >= 0; i--) {
          perform(backward.get(i));
        }
      } else if (mark == Entry.Mark.REDO && !redoable.isEmpty()) {
        undoable.add(redoable.removeLast());
        undoable.getLast().forward.forEach(this::perform);
      }
    } else {
      Entry opposite = perform(entry);
      if (stepIsOpen && !(entry instanceof Entry.Setting setting && !setting.undoable())) {
        undoable.getLast().forward.add(entry);
        undoable.getLast().backward.add(opposite);
      }
    }
  }

  /** Returns the entry that takes this one back. */
  private Entry perform(Entry entry) {
    contents = null;
    if (entry instanceof Entry.Events change) {
      Lane lane = lane(change.track());
      (change.added() ? lane.added : lane.removed).addAll(change.events());
      for (TapeEvent event : change.events()) {
        lastOrder = Math.max(lastOrder, Math.abs(event.order()));
        hadMusic |= !(event.message() instanceof Meta);
        tempoChanges += event.message() instanceof Meta meta && Contents.keepsTime(meta) ? 1 : 0;
      }
      return new Entry.Events(change.track(), !change.added(), change.events());
    }
    Entry.Setting setting = (Entry.Setting) entry;
    Lane lane = lane(setting.track());
    Map<String, String> settings = new HashMap<>(lane.settings);
    String old =
        setting.value().isEmpty()
            ? settings.remove(setting.key())
            : settings.put(setting.key(), setting.value());
    lane.settings = Map.copyOf(settings);
    tempoChanges += setting.key().equals(Contents.DIVISION) ? 1 : 0;
    return new Entry.Setting(setting.track(), setting.key(), old == null ? "" : old, true);
  }

  /** Ends the notes, pedals and bends of a take that was cut off with them held. */
  public void mend() {
    if (stepIsOpen) {
      List<Entry> take = List.copyOf(undoable.getLast().forward);
      LooseEnds.of(take, Math.min(contents().division(), Contents.DEFAULT_DIVISION), this);
      finish();
    }
  }

  /** Whether a step counts as far as it goes. */
  static boolean countsInPart(Entry.Step step) {
    return step.label().equals(TAKE) || step.label().equals(CONVERSION);
  }

  private Lane lane(int track) {
    return lanes.computeIfAbsent(track, unused -> new Lane());
  }
}
