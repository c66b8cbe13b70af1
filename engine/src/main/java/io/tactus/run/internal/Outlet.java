package io.tactus.run.internal;

import io.tactus.component.Sink;
import io.tactus.component.Step;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.event.Note;
import io.tactus.event.PortState;
import io.tactus.event.internal.SentValues;
import io.tactus.event.internal.Sounding;
import io.tactus.midi.internal.ParameterSpeller;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where events leave the graph for one sink. It knows what sounds there. */
final class Outlet implements Consumer<Event> {
  private static final int ALL_SOUND_OFF = 120;
  private static final int ALL_NOTES_OFF = 123;
  private static final int SUSTAIN = 64;

  private final String name;
  private final Sink sink;
  private final boolean midiOnly;
  private final boolean midiFile;
  private final boolean hearsRoutesEnd;
  private final Fittings fittings;
  private final Wiring.Line line;
  private final @Nullable TempoFeed tempoFeed;
  private final Consumer<Event> connection;
  private final Consumer<Event> speller = new ParameterSpeller(this::deliver);
  private final Consumer<Event> sent;
  private final Sounding sounding = new Sounding();
  private List<Step> steps = List.of();
  private @Nullable Lane lane;
  private boolean ended;

  Outlet(String name, Sink sink, Wiring.Line line, Fittings fittings) {
    this.name = name;
    this.sink = sink;
    this.line = line;
    this.fittings = fittings;
    midiOnly = sink.isMidiOnly();
    midiFile = sink.isMidiFile();
    hearsRoutesEnd = sink.hearsRoutesEnd();
    tempoFeed = midiFile ? new TempoFeed(fittings.tempoMap, line) : null;
    connection = tempoFeed == null ? line : tempoFeed;
    sent = fittings.show.shared(SentValues.class, "sent", SentValues::new).of(name);
  }

  Sink sink() {
    return sink;
  }

  boolean isMidiFile() {
    return midiFile;
  }

  boolean hasSteps() {
    return lane != null;
  }

  boolean hearsRoutesEnd() {
    return hearsRoutesEnd;
  }

  boolean hasEnded() {
    return ended;
  }

  /** Puts steps before the sink. What sounds ends first, if they are new. */
  void setSteps(List<Step> wanted, Function<List<Step>, Lane> build) {
    if (!wanted.equals(steps) || (lane != null && lane.isClosed())) {
      releaseAll();
      if (lane != null) {
        lane.close();
      }
      steps = wanted;
      lane = wanted.isEmpty() ? null : build.apply(wanted);
    }
  }

  @Override
  public void accept(Event event) {
    if (ended) {
      return;
    }
    // Most events are notes, which need none of the tests below.
    if (event instanceof Note && lane == null) {
      sounding.update(event);
      send(event);
      return;
    }
    sent.accept(event);
    if (lane == null || event.type() == EventType.META) {
      speller.accept(event);
    } else {
      lane.accept(event);
    }
  }

  /** Sends an event that has been through the sink's own steps. */
  void afterSteps(Event event) {
    if (!ended) {
      speller.accept(event);
    }
  }

  private void deliver(Event event) {
    if (event instanceof PortState state) {
      if (!midiOnly && state.state() != PortState.State.ENDED) {
        send(state);
      }
    } else if (event.type() == EventType.META) {
      if (midiFile) {
        connection.accept(event);
      }
    } else if (midiOnly && !event.type().isMidi()) {
      fittings.notices.count(name, "events with no MIDI form ignored", 1);
    } else {
      sounding.update(event);
      send(event);
    }
  }

  private void send(Event event) {
    connection.accept(event);
    Watcher watcher = fittings.watcher;
    if (watcher != null) {
      watcher.delivered(name, event);
    }
  }

  void releaseAll() {
    if (lane != null) {
      lane.releaseAll();
    }
    sounding.releaseAll(fittings.timeline.now(), release -> rest(release, this::send));
  }

  private void rest(Event message, Consumer<Event> way) {
    Event spelt = steps.isEmpty() ? message : steps.get(steps.size() - 1).atRest(message);
    if (spelt != null) {
      way.accept(spelt);
    }
  }

  /**
   * Releases what sounds, and tells a MIDI device to be silent on every channel.
   *
   * @param everyNote whether to send a note-off for notes that this run did not start, too
   */
  void panic(boolean everyNote) {
    releaseAll();
    long now = fittings.timeline.now();
    for (int channel = 1; channel <= 16 && midiOnly && !midiFile; channel++) {
      for (int note = 0; note < 128 && everyNote; note++) {
        rest(Note.off(channel, note).at(now), this::deliver);
      }
      for (int controller : new int[] {SUSTAIN, ALL_NOTES_OFF, ALL_SOUND_OFF}) {
        rest(ControlChange.of(channel, controller, 0).at(now), this::deliver);
      }
    }
  }

  /** Releases what sounds, and lets nothing through after that. */
  void end() {
    if (!ended) {
      releaseAll();
      ended = true;
    }
  }

  /** Ends this while the run goes on. */
  void close() {
    end();
    if (lane != null) {
      lane.close();
    }
    if (tempoFeed != null) {
      tempoFeed.close();
    }
    line.close();
  }
}
