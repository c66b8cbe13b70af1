package io.tactus.step.note;

import io.reactivex.rxjava3.core.Observable;
import io.reactivex.rxjava3.disposables.CompositeDisposable;
import io.reactivex.rxjava3.disposables.Disposable;
import io.tactus.component.Context;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.Note;
import io.tactus.event.PortState;
import io.tactus.event.internal.Holds;
import io.tactus.event.internal.Sounding;
import io.tactus.step.internal.KeyEvents;
import io.tactus.time.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The base of the note steps that must see releases. Each note that it starts and each timer that
 * it sets belongs to a press, so that All Notes Off can end them all. A loss ends what would hold
 * for ever, and is passed on once the timers are spent. It never sounds a note twice over: the
 * earlier one is released first.
 *
 * <p>As it stands it passes every note. A step overrides what it does otherwise.
 */
class Player<T> {
  /** The most presses that may be down, sounding or waiting in one step. */
  static final int MOST_STROKES = 512;

  final Context context;
  private final T step;
  private final List<Stroke> strokes = new ArrayList<>();
  private final List<Voice> voices = new ArrayList<>();
  private final Farewells farewells = new Farewells(this::forget, this::send);
  private Consumer<Event> out = event -> {};
  private boolean warned;

  Player(T step, Context context) {
    this.step = step;
    this.context = context;
    // A step that has not asked would be built anew, without its keys, when a variable changes.
    context.options(step);
  }

  /** Puts events through a new player for each subscriber. */
  static Observable<Event> playing(Observable<Event> events, Supplier<Player<?>> maker) {
    return Observable.create(
        out -> {
          Player<?> player = maker.get();
          player.out = out::onNext;
          CompositeDisposable all = new CompositeDisposable(Disposable.fromRunnable(player::close));
          out.setDisposable(all);
          all.add(
              events
                  .doOnComplete(player::close)
                  .subscribe(player::accept, out::tryOnError, out::onComplete));
        });
  }

  /** A key has gone down. */
  void pressed(Stroke stroke) {
    play(stroke, stroke.press);
  }

  /** A key has come up. Here, each of its notes ends as much later as it began. */
  void released(Stroke stroke) {
    for (Voice voice : List.copyOf(stroke.voices)) {
      stopAfter(voice, voice.note().time() - stroke.press.time());
    }
  }

  /** Some presses may have been forgotten, with their notes and timers. */
  void forgot() {}

  /** A source is lost. Its presses are gone, but for those that wait for a timer. */
  void lost(String port) {}

  /** Any event that is neither about a key nor a loss. */
  void other(Event event) {
    send(event);
  }

  /** A release, key pressure or per-note packet that belongs to no known press. */
  void stray(Event event) {
    if (!event.isRelease() || sounding(event) == null) {
      send(event);
    }
  }

  /** There is pressure or a per-note packet for the key that a voice sounds for. */
  void touched(Voice voice, Event touch) {
    send(KeyEvents.moved(touch, voice.note().channel(), voice.note().number()));
  }

  /** Whether an All Notes Off is meant for a press. */
  boolean reaches(ControlChange allNotesOff, Stroke stroke) {
    return stroke.press.channel() == allNotesOff.channel();
  }

  final T options() {
    return context.options(step);
  }

  /** The keys that are down, oldest first. */
  final List<Stroke> down() {
    return strokes.stream().filter(Stroke::isDown).toList();
  }

  /** The notes that sound and pass a test, oldest first. */
  final List<Voice> voices(Predicate<Voice> test) {
    return voices.stream().filter(test).toList();
  }

  /** The voice that sounds on an event's channel and note. */
  final @Nullable Voice sounding(Event key) {
    for (Voice voice : voices) {
      if (Voice.sameKey(voice.note(), key)) {
        return voice;
      }
    }
    return null;
  }

  /** Starts a note now. */
  final void play(Stroke stroke, Note note) {
    stop(sounding(note));
    Voice voice = new Voice(stroke, note.with(context.now(), stroke.press.origin()));
    voices.add(voice);
    stroke.voices.add(voice);
    send(voice.note());
    if (stroke.release != null) {
      stopAfter(voice, stroke.release.time() - stroke.press.time());
    }
  }

  /** Ends a note now, unless it has ended. */
  final void stop(@Nullable Voice voice) {
    if (voice != null && voice.stroke().voices.remove(voice)) {
      voices.remove(voice);
      send(voice.release(context.now()));
    }
  }

  final void stop(List<Voice> ending) {
    List.copyOf(ending).forEach(this::stop);
  }

  private void stopAfter(Voice voice, long wait) {
    if (wait == 0) {
      stop(voice);
    } else {
      at(voice.stroke(), context.now() + wait, () -> stop(voice));
    }
  }

  /** Runs a task at a time, unless the press is forgotten first. */
  final void at(Stroke stroke, long time, Runnable task) {
    schedule(stroke, due -> context.at(time, due), task);
  }

  /** Runs a task after a duration, unless the press is forgotten first. */
  final void after(Stroke stroke, Span span, Runnable task) {
    schedule(stroke, due -> context.after(span, due), task);
  }

  private void schedule(Stroke stroke, Function<Runnable, Disposable> start, Runnable task) {
    CompositeDisposable timer = new CompositeDisposable();
    timer.add(
        start.apply(
            () -> {
              stroke.timers.delete(timer);
              task.run();
              farewells.sendDue();
            }));
    stroke.timers.add(timer);
  }

  final void send(Event event) {
    out.accept(event.at(context.now()));
  }

  private void accept(Event event) {
    farewells.hear(event);
    Event key = KeyEvents.keyOf(event);
    if (event instanceof Note note) {
      strokes.removeIf(Stroke::isSpent);
      if (note.isPress()) {
        press(note);
      } else {
        release(note);
      }
    } else if (key != null) {
      if (strokes.stream().anyMatch(stroke -> !stroke.isSpent() && stroke.isOn(key))) {
        voices(voice -> voice.stroke().isOn(key)).forEach(voice -> touched(voice, event));
      } else {
        stray(event);
      }
    } else if (event instanceof PortState state && state.isLoss()) {
      lose(state);
    } else {
      if (event instanceof ControlChange change && change.endsAllNotes()) {
        forget(stroke -> reaches(change, stroke));
      }
      other(event);
    }
    farewells.sendDue();
  }

  private void lose(PortState state) {
    forget(stroke -> stroke.isFrom(state) && !stroke.isWaiting());
    List<Stroke> ringing = strokes.stream().filter(stroke -> stroke.isFrom(state)).toList();
    ringing.stream().filter(Stroke::isDown).forEach(stroke -> lift(stroke.press));
    lost(state.origin().port());
    farewells.add(state, ringing);
  }

  private void lift(Note press) {
    release((Note) Sounding.releaseOf(press, context.now()));
  }

  private void press(Note note) {
    if (strokes.stream().filter(old -> old.isDown() && old.isOn(note)).count()
        >= Holds.MOST_PER_CONTROL) {
      lift(note);
    }
    if (strokes.size() >= MOST_STROKES) {
      if (!warned) {
        warned = true;
        context.warn(
            "over " + MOST_STROKES + " notes at once, so the oldest are ended; thin out its input");
      }
      forget(strokes.get(0)::equals);
    }
    Stroke stroke = new Stroke(note);
    strokes.add(stroke);
    pressed(stroke);
  }

  private void release(Note note) {
    for (Stroke stroke : strokes) {
      if (stroke.isDown() && stroke.isOn(note)) {
        stroke.release = note;
        released(stroke);
        return;
      }
    }
    stray(note);
  }

  private void forget(Predicate<Stroke> test) {
    strokes.stream().filter(test).forEach(stroke -> stroke.timers.dispose());
    strokes.removeIf(Stroke::isForgotten);
    stop(voices(voice -> voice.stroke().isForgotten()));
    forgot();
  }

  private void close() {
    forget(stroke -> true);
  }
}
