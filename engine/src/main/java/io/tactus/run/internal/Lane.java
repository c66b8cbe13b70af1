package io.tactus.run.internal;

import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.Note;
import io.tactus.event.Origin;
import io.tactus.event.Packet;
import io.tactus.event.PolyAftertouch;
import io.tactus.event.PortState;
import io.tactus.event.internal.ControlId;
import io.tactus.event.internal.NotePacket;
import io.tactus.event.internal.RouteMark;
import io.tactus.event.internal.Sounding;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Steps at work, behind a door. With the door shut they take no new presses, but each release still
 * follows its press; once a source holds nothing here, the steps are told that it has ended, so
 * that they let go of what they latched.
 */
public final class Lane implements Consumer<Event> {
  private final Consumer<Event> entry;

  /**
   * The first steps, if they are plain. Keys that go its way are not in {@link #held} till it
   * tells.
   */
  private final @Nullable Shortcut front;

  private final List<Context> contexts = new ArrayList<>();
  private final LongSupplier clock;
  private final Consumer<Event> out;
  private final Sounding held = Sounding.perSource();

  /** The sources whose events have come in since their last end. */
  private final Set<String> heard = new LinkedHashSet<>();

  private final Set<String> ending = new HashSet<>();

  /** For each source, the losses on their way through the steps: true for a real one. */
  private final Map<String, Deque<Boolean>> losses = new HashMap<>();

  private final Set<ControlId> pedalsOffZero = new HashSet<>();

  private Consumer<Event> whenLetGo = end -> {};
  private Runnable whenDrained = () -> {};
  private @Nullable String lastHeard;
  private boolean open = true;
  private boolean picky;
  private boolean closed;

  /** Builds the steps, each with the context for its place. */
  public Lane(
      List<Step> steps, IntFunction<Context> contextAt, LongSupplier clock, Consumer<Event> out) {
    this.clock = clock;
    this.out = out;
    IntStream.range(0, steps.size()).mapToObj(contextAt).forEach(contexts::add);
    Consumer<Event> row = Row.of(steps, contexts, new Exit());
    front = row instanceof Shortcut shortcut ? shortcut : null;
    entry = front == null ? row : front::passThroughSteps;
  }

  /** Shows a listener each end of a source that this lane made up, once it is through the steps. */
  void whenLetGo(Consumer<Event> listener) {
    whenLetGo = listener;
  }

  /** Says that presses may have gone elsewhere, so that their releases must not come in. */
  void bePicky() {
    picky = true;
  }

  @Override
  public void accept(Event event) {
    if (!open) {
      linger(event);
    } else if (event instanceof PortState state && state.isLoss()) {
      recallKeys();
      lose(state, true);
    } else {
      hear(event.origin().port());
      if (front == null || !ending.isEmpty() || !front.take(event)) {
        admit(event);
      }
    }
  }

  private void admit(Event event) {
    if (Shortcut.concernsKeys(event)) {
      recallKeys();
    }
    boolean ends = held.update(event);
    if (!picky || isOurs(event, ends)) {
      pass(event);
    }
  }

  private void recallKeys() {
    if (front != null) {
      front.tellSteps(held::update);
    }
  }

  /** Takes an event only if it belongs to a press that came in earlier. */
  void linger(Event event) {
    if (event instanceof PortState state && state.isLoss()) {
      if (heard.contains(state.origin().port())) {
        lose(endOf(state.origin(), state.time()), true);
      } else if (!closed) {
        out.accept(endOf(state.origin(), state.time()));
      }
    } else if (event instanceof PolyAftertouch touch) {
      if (held.holds(Note.off(touch.channel(), touch.number()).with(0, touch.origin()))) {
        pass(event);
      }
    } else if (event instanceof Packet) {
      NotePacket packet = NotePacket.of(event);
      if (packet != null && held.holds(packet.key())) {
        pass(event);
      }
    } else if (event instanceof ControlChange change && change.endsAllNotes()) {
      held.drain(note -> isEndedBy(change, note))
          .forEach(note -> pass(Sounding.releaseOf(note, change.time())));
      endIfIdle(event.origin().port());
    } else if (!Sounding.engages(event) && held.update(event)) {
      pass(event);
    }
  }

  void setOpen(boolean now) {
    if (open != now) {
      open = now;
      ending.clear();
      pedalsOffZero.clear();
      if (!open) {
        letGo(source -> true);
      }
    }
  }

  /** Tells the steps that some sources have ended, each as soon as it holds nothing here. */
  void letGo(Predicate<String> sources) {
    recallKeys();
    for (String source : heard.stream().filter(sources).toList()) {
      ending.add(source);
      endIfIdle(source);
    }
  }

  /** Shuts the door for good. The task runs once all that came in has come out. */
  void retire(Runnable task) {
    whenDrained = task;
    setOpen(false);
    checkDrained();
  }

  /** Releases what is held, and has the steps let go, at once. */
  void releaseAll() {
    recallKeys();
    held.releaseAll(now(), entry);
    letGo(source -> true);
  }

  /** Stops the steps and their timers. What they had put off is never sent. */
  public void close() {
    closed = true;
    contexts.forEach(context -> context.backstage().close());
  }

  /** Whether a source comes this way, and so will be told when it no longer does. */
  boolean carries(String source) {
    return open && heard.contains(source);
  }

  boolean isClosed() {
    return closed;
  }

  private void hear(String source) {
    if (!source.equals(lastHeard)) {
      lastHeard = source;
      heard.add(source);
    }
  }

  private boolean isOurs(Event event, boolean endsAPress) {
    if (event instanceof ControlChange change && change.isPedal()) {
      ControlId pedal = ControlId.of(change);
      return change.level() == 0 ? pedalsOffZero.remove(pedal) || endsAPress : remember(pedal);
    }
    return endsAPress || !event.isRelease();
  }

  private boolean remember(ControlId pedal) {
    pedalsOffZero.add(pedal);
    return true;
  }

  private void pass(Event event) {
    if (event instanceof ControlChange change && change.endsAllNotes()) {
      var unused = held.drain(note -> isEndedBy(change, note));
    }
    entry.accept(event);
    if (!ending.isEmpty()) {
      endIfIdle(event.origin().port());
    }
  }

  private void endIfIdle(String source) {
    if (ending.contains(source) && !held.any(press -> press.origin().port().equals(source))) {
      lose(endOf(Origin.of(source), now()), false);
    }
  }

  private void lose(PortState state, boolean real) {
    String source = state.origin().port();
    lastHeard = null;
    // Other routes may have left a knob or stick of that source down here.
    if (!RouteMark.isOn(state) && !held.any(press -> press.origin().port().equals(source))) {
      heard.remove(source);
      ending.remove(source);
    }
    losses.computeIfAbsent(source, unused -> new ArrayDeque<>()).add(real);
    entry.accept(state);
  }

  private void leave(PortState state) {
    Deque<Boolean> awaited = losses.get(state.origin().port());
    if (awaited == null || awaited.remove()) {
      out.accept(state);
    } else {
      whenLetGo.accept(state);
    }
    losses.values().removeIf(Deque::isEmpty);
    checkDrained();
  }

  private void checkDrained() {
    if (!open && heard.isEmpty() && losses.isEmpty()) {
      whenDrained.run();
    }
  }

  private long now() {
    return clock.getAsLong();
  }

  private static boolean isEndedBy(ControlChange allNotesOff, Event press) {
    return press instanceof Note
        && press.channel() == allNotesOff.channel()
        && press.origin().port().equals(allNotesOff.origin().port());
  }

  private static PortState endOf(Origin origin, long time) {
    return new PortState(time, origin, PortState.State.ENDED);
  }

  /** A class, since a method reference would use up one more of the levels that Java inlines. */
  private final class Exit implements Consumer<Event> {
    @Override
    public void accept(Event event) {
      if (closed) {
        return;
      }
      if (event instanceof PortState state && state.isLoss()) {
        leave(state);
      } else {
        out.accept(event);
      }
    }
  }
}
