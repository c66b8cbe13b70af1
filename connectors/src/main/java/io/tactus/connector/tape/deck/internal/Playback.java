package io.tactus.connector.tape.deck.internal;

import static java.util.Objects.requireNonNull;

import io.tactus.connector.smf.internal.Chase;
import io.tactus.connector.tape.internal.Contents;
import io.tactus.connector.tape.internal.EventList;
import io.tactus.connector.tape.internal.TapeEvent;
import io.tactus.connector.tape.internal.Track;
import io.tactus.event.Event;
import io.tactus.event.Meta;
import io.tactus.event.Origin;
import io.tactus.event.internal.Sounding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Plays the events of a tape in order, and knows what they have left sounding. */
final class Playback {
  private final String port;
  private final Consumer<Event> out;
  private final IntSupplier lastSettled;
  private final Map<String, Output> outputs = new LinkedHashMap<>();
  private final Map<Integer, Event> notes = new LinkedHashMap<>();
  private final PriorityQueue<Voice> waiting =
      new PriorityQueue<>(
          (a, b) ->
              a.tick() != b.tick()
                  ? Long.compare(a.tick(), b.tick())
                  : a.origin.track() - b.origin.track());
  private Map<Integer, Voice> voices = Map.of();

  /** A track that is heard, and how far it has been played. */
  private final class Voice {
    final Track track;
    final Origin origin;
    final int channel;
    final Output output;
    final Iterator<TapeEvent> events;
    @Nullable TapeEvent next;

    Voice(Track track, long from) {
      this.track = track;
      origin = Origin.of(port).withTrack(track.number()).withOutput(track.output());
      channel = track.channel();
      output = outputs.computeIfAbsent(origin.output(), unused -> new Output(out));
      events = track.events().from(from).iterator();
    }

    long tick() {
      return requireNonNull(next).tick();
    }

    void advance() {
      if (events.hasNext()) {
        next = events.next();
        waiting.add(this);
      }
    }

    Event say(TapeEvent event) {
      Event message = event.message().with(0, origin);
      return channel == 0 ? message : message.withChannel(channel);
    }
  }

  /** Only events up to the order {@code lastSettled} count towards what is in force at a place. */
  Playback(String port, Consumer<Event> out, IntSupplier lastSettled) {
    this.lastSettled = lastSettled;
    this.port = port;
    this.out = out;
  }

  /** Gets ready to play a tape from a tick. It sends nothing. */
  void cue(Contents tape, long from) {
    boolean solo = tape.tracks().stream().anyMatch(Track::isSolo);
    voices = new LinkedHashMap<>();
    waiting.clear();
    for (Track track : tape.tracks()) {
      if (solo ? track.isSolo() : !track.isMuted()) {
        Voice voice = new Voice(track, from);
        voices.put(track.number(), voice);
        voice.advance();
      }
    }
  }

  /** Goes on with a tape that has changed. A note sounds on only if its end is still to come. */
  void follow(Contents tape, long from, boolean rolling) {
    Map<Integer, Voice> before = voices;
    cue(tape, from);
    for (int press : List.copyOf(notes.keySet())) {
      if (!willEnd(press, requireNonNull(notes.get(press)), from)) {
        release(press);
      }
    }
    for (Voice voice : voices.values()) {
      Voice old = before.get(voice.origin.track());
      if (old == null || !old.origin.equals(voice.origin) || old.channel != voice.channel) {
        voice.output.join(inForce(List.of(voice), from));
      }
    }
    if (rolling) {
      hold(from);
    }
  }

  private boolean willEnd(int press, Event note, long from) {
    Voice voice = voices.get(note.origin().track());
    if (voice != null && voice.origin.equals(note.origin())) {
      for (TapeEvent event : voice.track.events().from(from)) {
        if (event.press() == press) {
          Event end = voice.say(event);
          return end.channel() == note.channel() && end.number() == note.number();
        }
      }
    }
    return false;
  }

  /** The tick of the next event, or {@link Long#MAX_VALUE}. */
  long nextTick() {
    return waiting.isEmpty() ? Long.MAX_VALUE : waiting.element().tick();
  }

  /** Plays what lies at or before a tick. The ends of notes that sound are never held back. */
  void playTo(long tick, BiPredicate<Integer, TapeEvent> heard) {
    while (nextTick() <= tick) {
      Voice voice = waiting.remove();
      TapeEvent event = requireNonNull(voice.next);
      if (event.endsNote()) {
        if (notes.remove(event.press()) != null) {
          out.accept(voice.say(event));
        }
      } else if (!(event.message() instanceof Meta) && heard.test(voice.track.number(), event)) {
        Event message = voice.say(event);
        if (event.startsNote()) {
          release(event.order());
          notes.put(event.order(), message);
          out.accept(message);
        } else {
          voice.output.play(message);
        }
      }
      voice.advance();
    }
  }

  private void release(int press) {
    Event note = notes.remove(press);
    if (note != null) {
      out.accept(Sounding.releaseOf(note, 0));
    }
  }

  /** Ends all notes, oldest first, and then the pedals and bends. */
  void silence() {
    List.copyOf(notes.keySet()).forEach(this::release);
    outputs.values().forEach(Output::release);
  }

  /** See {@link Output#restore}. */
  void restore(long tick, boolean all) {
    for (Output output : outputs.values()) {
      List<Voice> heard = voicesOf(output);
      output.restore(
          inForce(heard, tick), chase(heard, events -> events.between(tick, tick + 1)), all);
    }
  }

  /** See {@link Output#hold}. */
  void hold(long tick) {
    outputs.values().forEach(output -> output.hold(inForce(voicesOf(output), tick)));
  }

  private List<Voice> voicesOf(Output output) {
    return voices.values().stream().filter(voice -> voice.output.equals(output)).toList();
  }

  private Chase inForce(List<Voice> voices, long tick) {
    return chase(voices, events -> events.settingsBefore(tick, lastSettled.getAsInt()));
  }

  private Chase chase(List<Voice> voices, Function<EventList, List<TapeEvent>> part) {
    List<TapeEvent> settings = new ArrayList<>();
    for (Voice voice : voices) {
      for (TapeEvent event : part.apply(voice.track.events())) {
        if (event.order() <= lastSettled.getAsInt()) {
          settings.add(event.saying(voice.say(event)));
        }
      }
    }
    settings.sort(Comparator.comparingLong(TapeEvent::tick));
    Chase chase = new Chase();
    settings.forEach(event -> chase.see(event.message()));
    return chase;
  }
}
