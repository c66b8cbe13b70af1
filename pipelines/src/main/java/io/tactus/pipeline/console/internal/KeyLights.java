package io.tactus.pipeline.console.internal;

import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.Note;
import io.tactus.event.NoteNames;
import io.tactus.event.Origin;
import io.tactus.event.PortState;
import io.tactus.music.Chord;
import io.tactus.music.HeldChord;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/**
 * Which keys each player holds, and how often each key was struck. The pipeline's thread only sets
 * bits here; chords are worked out when somebody looks.
 */
final class KeyLights {
  private static final int KEYS = 128;
  private static final int DRUMS = 10;
  private static final int MOST_PLAYERS = 256;

  /** A key stays lit this long at least, so that a page sees the shortest note. */
  private static final long GLIMPSE_NANOS = TimeUnit.MILLISECONDS.toNanos(45);

  private final Map<Origin, Hands> players = new LinkedHashMap<>();
  private final long[] strikes = new long[KEYS];
  private HeldChord chord = HeldChord.NONE;

  /** For each key, a bit for each channel on which it is down. */
  private static final class Hands {
    final int[] down = new int[KEYS];
    final long[] litUntil = new long[KEYS];

    Hands() {
      Arrays.fill(litUntil, System.nanoTime());
    }
  }

  /** Takes an event as it enters the run. */
  void see(Event event) {
    if (event instanceof Note note) {
      play(note);
    } else if (event instanceof ControlChange change && change.endsAllNotes()) {
      lift(event.origin().port(), 1 << change.channel());
    } else if (event instanceof PortState state && state.isLoss()) {
      lift(event.origin().port(), -1);
    }
  }

  private synchronized void play(Note note) {
    Origin player = note.origin();
    Hands hands = players.get(player);
    if (hands == null) {
      if (players.size() == MOST_PLAYERS) {
        players.remove(players.keySet().iterator().next());
      }
      hands = new Hands();
      players.put(player, hands);
    }
    if (note.isPress()) {
      hands.down[note.number()] |= 1 << note.channel();
      hands.litUntil[note.number()] = System.nanoTime() + GLIMPSE_NANOS;
      strikes[note.number()]++;
    } else {
      hands.down[note.number()] &= ~(1 << note.channel());
    }
  }

  private synchronized void lift(String source, int channels) {
    players.forEach(
        (player, hands) -> {
          if (player.port().equals(source)) {
            Arrays.setAll(hands.down, key -> hands.down[key] & ~channels);
          }
        });
  }

  /** Puts out every light, since a key that is stuck would spoil each chord from now on. */
  synchronized void liftAll() {
    players.clear();
  }

  /** Call it from one thread. */
  JsonObject picture(NoteNames names) {
    List<Map.Entry<Origin, Hands>> all;
    synchronized (this) {
      all = players.entrySet().stream().map(Map.Entry::copyOf).toList();
    }
    // Read without the lock, which the pipeline's thread must not wait for. The next look mends
    // whatever this one finds half done.
    long now = System.nanoTime();
    List<JsonObject> holding = new ArrayList<>();
    Set<Integer> pitched = new TreeSet<>();
    for (Map.Entry<Origin, Hands> player : all) {
      Hands hands = player.getValue();
      List<Integer> lit =
          IntStream.range(0, KEYS)
              .filter(key -> hands.down[key] != 0 || hands.litUntil[key] - now > 0)
              .boxed()
              .toList();
      lit.stream().filter(key -> (hands.down[key] & ~(1 << DRUMS)) != 0).forEach(pitched::add);
      if (!lit.isEmpty()) {
        holding.add(
            new JsonObject()
                .put("source", player.getKey().port())
                .put("track", player.getKey().track())
                .put("notes", lit));
      }
    }
    follow(pitched);
    return new JsonObject()
        .put("players", holding)
        .put("chord", chord.chord().map(Chord::name).orElse(null))
        .put("notes", chord.held().names(names))
        .put("strikes", Arrays.stream(strikes).boxed().toList());
  }

  private void follow(Set<Integer> pitched) {
    List<Integer> before = chord.held().numbers();
    before.stream()
        .filter(key -> !pitched.contains(key))
        .forEach(key -> chord = chord.with(Note.off(1, key)));
    pitched.stream()
        .filter(key -> !before.contains(key))
        .forEach(key -> chord = chord.with(Note.on(1, key, 64)));
  }
}
