package io.tactus.connector.tape.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The events of a track in order. It is immutable, and a change shares all the pieces that it
 * leaves alone, so that recording onto a long track is cheap and other threads may keep a copy.
 */
public final class EventList implements Iterable<TapeEvent> {
  public static final EventList EMPTY = new EventList(List.of());

  private static final int PIECE = 512;

  private final List<Piece> pieces;

  private EventList(List<Piece> pieces) {
    this.pieces = pieces;
  }

  public boolean isEmpty() {
    return pieces.isEmpty();
  }

  /** The tick of the last event, or 0. */
  public long lastTick() {
    return isEmpty() ? 0 : pieces.get(pieces.size() - 1).last().tick();
  }

  public Stream<TapeEvent> stream() {
    return pieces.stream().flatMap(piece -> Arrays.stream(piece.events));
  }

  @Override
  public Iterator<TapeEvent> iterator() {
    return new Cursor(0, 0);
  }

  /** The events at and after a tick. */
  public Iterable<TapeEvent> from(long tick) {
    int piece = firstWhere(pieces.size(), i -> pieces.get(i).last().tick() >= tick);
    TapeEvent[] events = piece < pieces.size() ? pieces.get(piece).events : new TapeEvent[0];
    int index = firstWhere(events.length, i -> events[i].tick() >= tick);
    return () -> new Cursor(piece, index);
  }

  /** The events from one tick to just before another. */
  public List<TapeEvent> between(long from, long to) {
    List<TapeEvent> found = new ArrayList<>();
    for (TapeEvent event : from(from)) {
      if (event.tick() >= to) {
        break;
      }
      found.add(event);
    }
    return found;
  }

  /**
   * The events before a tick that decide what is in force there: no notes, and few of the values
   * that later ones have replaced.
   *
   * @param lastOrder events that are newer than this do not count
   */
  public List<TapeEvent> settingsBefore(long tick, int lastOrder) {
    List<TapeEvent> settings = new ArrayList<>();
    for (Piece piece : pieces) {
      if (piece.events[0].tick() >= tick) {
        break;
      }
      piece.addSettings(tick, lastOrder, settings);
    }
    return Piece.latest(settings);
  }

  /** Those of these events that pass a test. */
  public EventList where(Predicate<TapeEvent> test) {
    return EMPTY.with(new ArrayList<>(stream().filter(test).toList()), new ArrayList<>());
  }

  /** This list with events added, and then one equal event taken out for each that is removed. */
  EventList with(List<TapeEvent> added, List<TapeEvent> removed) {
    added.sort(TapeEvent.BY_PLACE);
    removed.sort(TapeEvent.BY_PLACE);
    List<Piece> old = isEmpty() ? List.of(new Piece(List.of())) : pieces;
    List<Piece> result = new ArrayList<>(old.size() + 1);
    int adding = 0;
    int removing = 0;
    for (int i = 0; i < old.size(); i++) {
      TapeEvent next = i + 1 < old.size() ? old.get(i + 1).events[0] : null;
      int addTo = before(next, added, adding);
      int removeTo = before(next, removed, removing);
      if (addTo == adding && removeTo == removing && old.get(i).events.length > 0) {
        result.add(old.get(i));
        continue;
      }
      List<TapeEvent> events = new ArrayList<>(Arrays.asList(old.get(i).events));
      events.addAll(added.subList(adding, addTo));
      events.sort(TapeEvent.BY_PLACE);
      split(without(events, removed.subList(removing, removeTo)), result);
      adding = addTo;
      removing = removeTo;
    }
    return new EventList(result);
  }

  private static int before(@Nullable TapeEvent limit, List<TapeEvent> events, int start) {
    int end = limit == null ? events.size() : start;
    while (end < events.size() && TapeEvent.BY_PLACE.compare(events.get(end), limit) < 0) {
      end++;
    }
    return end;
  }

  private static List<TapeEvent> without(List<TapeEvent> events, List<TapeEvent> removed) {
    if (removed.isEmpty()) {
      return events;
    }
    List<TapeEvent> kept = new ArrayList<>();
    // Versions of one event share a place, so they are told apart by what they say.
    List<TapeEvent> here = new ArrayList<>();
    int next = 0;
    for (TapeEvent event : events) {
      if (!here.isEmpty() && TapeEvent.BY_PLACE.compare(here.get(0), event) != 0) {
        here.clear();
      }
      for (; next < removed.size(); next++) {
        int side = TapeEvent.BY_PLACE.compare(removed.get(next), event);
        if (side > 0) {
          break;
        } else if (side == 0) {
          here.add(removed.get(next));
        }
      }
      if (!here.remove(event)) {
        kept.add(event);
      }
    }
    return kept;
  }

  private static void split(List<TapeEvent> events, List<Piece> out) {
    for (int start = 0; start < events.size(); ) {
      int end = events.size() - start < 2 * PIECE ? events.size() : start + PIECE;
      out.add(new Piece(events.subList(start, end)));
      start = end;
    }
  }

  private static int firstWhere(int size, IntPredicate holds) {
    int low = 0;
    for (int high = size; low < high; ) {
      int middle = (low + high) >>> 1;
      if (holds.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private final class Cursor implements Iterator<TapeEvent> {
    private int piece;
    private int index;

    Cursor(int piece, int index) {
      this.piece = piece;
      this.index = index;
    }

    @Override
    public boolean hasNext() {
      return piece < pieces.size();
    }

    @Override
    public TapeEvent next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      TapeEvent[] events = pieces.get(piece).events;
      TapeEvent event = events[index++];
      if (index == events.length) {
        piece++;
        index = 0;
      }
      return event;
    }
  }
}
