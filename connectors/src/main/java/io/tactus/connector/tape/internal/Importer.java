package io.tactus.connector.tape.internal;

import io.tactus.connector.io.internal.EventStream;
import io.tactus.connector.smf.internal.TickClock;
import io.tactus.event.Event;
import io.tactus.event.Layout;
import io.tactus.event.Meta;
import io.tactus.event.Note;
import io.tactus.event.Origin;
import io.tactus.event.Parameter;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Turns a stream of events into the entries of a new tape. If the first is a {@link Layout}, the
 * tape gets that format and division, and events from that source keep their tracks. Otherwise it
 * is a take, with one track of 960 ticks a quarter note.
 */
public final class Importer {
  private static final Layout TAKE = new Layout(0, Origin.UNKNOWN, 0, Contents.DEFAULT_DIVISION, 1);
  private static final int BATCH = 4096;

  private final Consumer<Entry> out;
  private final List<Lane> lanes = new ArrayList<>();
  private Layout layout = TAKE;
  private TickClock clock = new TickClock(Contents.DEFAULT_DIVISION);
  private String label = Reel.TAKE;
  private boolean started;
  private int songs = 1;
  private int order;
  private int waiting;

  private static final class Lane {
    final Map<Integer, Deque<Integer>> presses = new HashMap<>();
    List<TapeEvent> events = new ArrayList<>();
  }

  public Importer(Consumer<Entry> out) {
    this.out = out;
  }

  /** A reel with all the events of a stream. Those with no MIDI form are left out. */
  public static Reel reelOf(EventStream events) throws IOException {
    Reel reel = new Reel();
    read(events, reel::apply);
    return reel;
  }

  static void read(EventStream events, Consumer<Entry> out) throws IOException {
    Importer importer = new Importer(out);
    for (Event event = events.next(); event != null; event = events.next()) {
      importer.accept(event);
    }
    importer.finish();
  }

  public void accept(Event event) {
    if (event instanceof Layout given && !started) {
      layout = given;
      label = Reel.CONVERSION;
      clock = new TickClock(given.division());
    }
    start();
    boolean own = event.origin().port().equals(layout.origin().port());
    if (event instanceof Parameter parameter) {
      parameter.parts().forEach(this::accept);
    } else if (TapeEvent.fits(event) && (own || !(event instanceof Meta))) {
      add(lane(own ? event.origin().track() : 0), clock.tickAt(event.time()), event);
    }
  }

  private void add(Lane lane, long tick, Event event) {
    if (tick > TapeEvent.LAST_TICK) {
      throw new IllegalArgumentException(
          "an event lies years from the start, beyond the end of any tape; count time from 0");
    }
    order = Math.incrementExact(order);
    Integer press = null;
    if (event instanceof Note note) {
      Deque<Integer> held =
          lane.presses.computeIfAbsent(
              note.channel() << 7 | note.number(), unused -> new ArrayDeque<>(2));
      if (note.isPress()) {
        held.add(order);
      } else {
        press = held.poll();
      }
    } else if (event instanceof Meta meta) {
      clock.follow(tick, meta);
      if (layout.format() == 2 && meta.kind() == Meta.END_OF_TRACK && songs < layout.tracks()) {
        songs++;
        clock.startSong(tick);
      }
    }
    lane.events.add(
        new TapeEvent(tick, tick, order, press == null ? 0 : press, event.with(0, Origin.UNKNOWN)));
    if (++waiting >= BATCH) {
      flush();
    }
  }

  /** Events of no track, such as a keyboard's, get a track of their own where the format allows. */
  private Lane lane(int number) {
    int track = number;
    if (number < 1 || number > layout.tracks()) {
      track = layout.format() == 1 ? Math.min(layout.tracks() + 1, Contents.MOST_TRACKS) : songs;
    }
    ensureTracks(track);
    return lanes.get(track - 1);
  }

  private void ensureTracks(int count) {
    if (lanes.size() < count) {
      set(Contents.TRACKS, count);
      while (lanes.size() < count) {
        lanes.add(new Lane());
      }
    }
  }

  private void start() {
    if (!started) {
      started = true;
      out.accept(new Entry.Step(label));
      set(Contents.FORMAT, layout.format());
      set(Contents.DIVISION, layout.division());
      ensureTracks(layout.tracks());
    }
  }

  private void set(String key, int value) {
    out.accept(new Entry.Setting(0, key, String.valueOf(value), false));
  }

  /** Hands on the events so far. */
  public void flush() {
    for (int i = 0; i < lanes.size() && waiting > 0; i++) {
      Lane lane = lanes.get(i);
      if (!lane.events.isEmpty()) {
        waiting -= lane.events.size();
        out.accept(new Entry.Events(i + 1, true, lane.events));
        lane.events = new ArrayList<>();
      }
    }
  }

  public void finish() {
    start();
    flush();
    out.accept(Entry.Mark.DONE);
  }
}
