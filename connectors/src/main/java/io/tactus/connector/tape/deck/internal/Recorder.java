package io.tactus.connector.tape.deck.internal;

import io.tactus.component.Context;
import io.tactus.connector.tape.edit.internal.Draft;
import io.tactus.connector.tape.edit.internal.Editor;
import io.tactus.connector.tape.edit.internal.Grid;
import io.tactus.connector.tape.edit.internal.Region;
import io.tactus.connector.tape.edit.internal.Request;
import io.tactus.connector.tape.edit.internal.Ruler;
import io.tactus.connector.tape.internal.Contents;
import io.tactus.connector.tape.internal.EventList;
import io.tactus.connector.tape.internal.Reel;
import io.tactus.connector.tape.internal.TapeEvent;
import io.tactus.connector.tape.internal.TimeChanges;
import io.tactus.connector.tape.internal.Track;
import io.tactus.event.Event;
import io.tactus.event.Note;
import io.tactus.event.PortState;
import io.tactus.time.Span;
import io.tactus.time.Transport;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides what becomes of the deck's input: part of a take, or a memory that may yet be kept. */
final class Recorder {
  /** A key that goes down this long before a take starts is meant for its first beat. */
  private static final long EARLY_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final Reel reel;
  private final Head head;
  private final Editor editor;
  private final Inputs inputs;
  private final Context context;
  private final Memory memory;

  /** Events that have just been heard live. Any that lie ahead of the head wait for a pass. */
  private final Set<Integer> justPlayed = new HashSet<>();

  private @Nullable Take take;
  private @Nullable Grid grid;
  private @Nullable Region loop;
  private Set<Integer> replacing = Set.of();
  private long takeStart;
  private int lastOldOrder;
  private int lastSettledOrder;

  Recorder(Reel reel, Head head, Editor editor, Inputs inputs, Context context, long memoryNanos) {
    this.reel = reel;
    this.head = head;
    this.editor = editor;
    this.inputs = inputs;
    this.context = context;
    memory = new Memory(memoryNanos);
  }

  boolean isTaking() {
    return take != null;
  }

  @Nullable Grid grid() {
    return grid;
  }

  void quantize(@Nullable Grid to) {
    grid = to;
  }

  /** Says which loop the head is in. */
  void within(@Nullable Region region) {
    loop = region;
  }

  void begin(long tick) {
    take = new Take(reel);
    takeStart = tick;
    lastOldOrder = reel.lastOrder();
    lastSettledOrder = lastOldOrder;
    replacing = new TreeSet<>();
    if (editor.isReplacing()) {
      inputs.tracks().forEach(track -> replacing.add(trackOf(track)));
    }
    for (Memory.Moment early : memory.takeHeld(context.now() - EARLY_NANOS, context.now())) {
      hear(early.track(), early.event());
    }
  }

  void end(long tick) {
    if (take != null) {
      take.release(head.spot(tick), input -> true);
      eraseOld(tick);
      take.finish(head.spot(tick));
      IntStream.rangeClosed(lastSettledOrder + 1, reel.lastOrder()).forEach(justPlayed::add);
      take = null;
    }
  }

  /** Call it before the head goes back. Only the first pass of a take replaces. */
  void wrap(Region region) {
    if (take != null) {
      eraseOld(region.to());
      long travel = head.spot(region.to()).travel();
      lastSettledOrder =
          take.wrap(new Take.Spot(region.to() - 1, travel), new Take.Spot(region.from(), travel));
    }
  }

  private void eraseOld(long to) {
    for (int track : replacing) {
      EventList old =
          reel.track(track).events().where(event -> Math.abs(event.order()) <= lastOldOrder);
      Draft draft = new Draft(new Track(track, Map.of(), old));
      draft.erase(new Region(takeStart, to), event -> true);
      draft.saveTo(reel);
    }
    replacing = Set.of();
  }

  /**
   * The order of the last event that is older than this pass. A newer pedal may have yet to come
   * up.
   */
  int lastSettled() {
    return take == null ? Integer.MAX_VALUE : lastSettledOrder;
  }

  /** Whether an event of the tape is to be played now. */
  boolean isHeard(int track, TapeEvent event) {
    if (justPlayed.remove(event.order())) {
      return false;
    }
    return event.order() <= lastSettled()
        && (!replacing.contains(track) || Output.lets(event.message()));
  }

  /** The head has jumped, so no note is about to be heard twice. */
  void forgetJustPlayed() {
    justPlayed.clear();
  }

  /** A new pass plays all, except the notes that quantizing has just moved from its end to here. */
  void forgetBehind(Contents tape, Region region) {
    Set<Integer> wrapped = new HashSet<>();
    for (Track track : justPlayed.isEmpty() ? List.<Track>of() : tape.tracks()) {
      for (TapeEvent event : track.events().between(region.from(), region.from() + 1)) {
        if (event.played() > region.from() + region.length() / 2) {
          wrapped.add(event.order());
        }
      }
    }
    justPlayed.retainAll(wrapped);
  }

  void hear(int track, Event event) {
    head.note();
    long tick = loop == null ? head.tick() : Math.min(head.tick(), loop.to() - 1);
    if (take == null) {
      memory.add(
          new Memory.Moment(event, track, tick, context.transport().isPlaying(), head.rate()));
      return;
    }
    long placed = record(take, trackOf(track), event, head.spot(tick), loop);
    boolean wrapped = loop != null && placed == loop.from() && tick > placed + loop.length() / 2;
    if (event instanceof Note && event.isPress() && wrapped) {
      justPlayed.add(reel.lastOrder());
    }
  }

  private long record(Take into, int track, Event event, Take.Spot spot, @Nullable Region region) {
    long tick = spot.tick();
    if (event instanceof PortState) {
      into.release(spot, input -> input.origin().port().equals(event.origin().port()));
      return tick;
    }
    if (grid != null && event instanceof Note && event.isPress()) {
      tick = grid.place(tick, head.ruler());
      if (region != null && region.holds(spot.tick()) && !region.holds(tick)) {
        tick = region.from();
      }
    }
    if (!(event instanceof Note && event.isRelease())) {
      stampTempo();
    }
    into.record(track, event, spot, tick);
    return tick;
  }

  /**
   * The first thing recorded gives a tape the run's tempo and meter, so that it plays back alike.
   */
  void stampTempo() {
    if (!reel.hasHadMusic()) {
      Transport transport = context.transport();
      double tempo = Math.max(Transport.MIN_TEMPO, transport.tempo());
      reel.stamp(TimeChanges.tempo(tempo));
      reel.stamp(TimeChanges.meter(transport.meterAt(context.now())));
    }
  }

  /**
   * Makes a take of the memory. What was played along with the tape stays where it was played.
   * Anything else is laid out from the head, or if that has run past the end, from the next bar.
   */
  void keep(Request request) {
    Transport transport = context.transport();
    long now = context.now();
    long since =
        request.has("last")
            ? now
                - Span.parse(request.text("last")).nanos(transport.tempo(), transport.meterAt(now))
            : 0;
    int only = request.has("track") ? editor.trackOf(request) : 0;
    long at = request.has("at") ? editor.place(request.text("at")) : -1;
    List<Memory.Moment> moments =
        memory.takeSince(since, now).stream()
            .dropWhile(moment -> moment.event().isRelease() || moment.event() instanceof PortState)
            .toList();
    if (moments.isEmpty()) {
      throw new IllegalArgumentException("nothing has been played that is not on the tape already");
    }
    Memory.Moment last = moments.get(0);
    Ruler ruler = head.ruler();
    long length = reel.contents().length();
    boolean along =
        at < 0 && last.rolling() && (loop != null || last.tick() < ruler.wholeBars(length));
    if (at < 0) {
      at =
          last.rolling()
              ? ruler.wholeBars(length) + last.tick() - ruler.barStart(last.tick())
              : head.tick();
    }
    Take kept = new Take(reel);
    Take.Spot spot = new Take.Spot(along ? last.tick() : at, 0);
    double travel = 0;
    for (Memory.Moment moment : moments) {
      travel += (double) (moment.time() - last.time()) * last.rate();
      long moved = Math.round(travel) - spot.travel();
      Take.Spot next =
          new Take.Spot(
              along && moment.rolling() ? moment.tick() : spot.tick() + moved, Math.round(travel));
      if (next.tick() < spot.tick()) {
        kept.wrap(spot, next);
      }
      spot = next;
      last = moment;
      record(
          kept,
          only != 0 ? only : trackOf(moment.track()),
          moment.event(),
          spot,
          along ? loop : null);
    }
    long rest = Math.round((double) (now - last.time()) * last.rate());
    kept.finish(new Take.Spot(spot.tick() + rest, spot.travel() + rest));
  }

  /** The track for a step that names one, or that with 0 names none. */
  int trackOf(int own) {
    return own != 0 ? own : Math.max(1, editor.selected());
  }
}
