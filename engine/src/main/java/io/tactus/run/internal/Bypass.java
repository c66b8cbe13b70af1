package io.tactus.run.internal;

import static java.util.Objects.requireNonNull;

import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.Note;
import io.tactus.event.Origin;
import io.tactus.graph.Pipeline;
import io.tactus.graph.Route;
import io.tactus.midi.internal.PackedTaker;
import io.tactus.midi.internal.ShortMessages;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Takes the usual notes and controllers of a MIDI file past a whole graph that is one plain route,
 * as {@link Shortcut} takes events past a row of steps. It makes no events, and so is at full speed
 * long before Java has compiled the graph. Before anything unusual, the graph is told in silence of
 * the keys that are down. What comes out is the same either way.
 */
public final class Bypass implements PackedTaker {
  private static final int KEYS = 16 * 128;

  /** Outcomes other than a message. */
  private static final int UNKNOWN = 0;

  private static final int DROPPED = -1;
  private static final int UNUSUAL = -2;

  private final Graph graph;
  private final PlainRules rules;
  private final PackedTaker out;

  /** By the first two bytes of a press or a controller, then by the third. */
  private final int[] @Nullable [] outcomes = new int[0xC000][];

  /** For each key that is down here: its press, who pressed it, and what came of it. */
  private final int[] presses = new int[KEYS];

  private final @Nullable Origin[] origins = new Origin[KEYS];
  private final int[] sent = new int[KEYS];

  /** Those keys in a ring, from {@code newer[KEYS]}, the oldest. */
  private final int[] newer = new int[KEYS + 1];

  private final int[] older = new int[KEYS + 1];

  /**
   * For each key, at least how often the graph has it down, and how often it sounds at the sink.
   */
  private final int[] told = new int[KEYS];

  private final int[] sounding = new int[KEYS];
  private boolean silent;

  private Bypass(Graph graph, PlainRules rules, PackedTaker out) {
    this.graph = graph;
    this.rules = rules;
    this.out = out;
    newer[KEYS] = KEYS;
    older[KEYS] = KEYS;
  }

  /**
   * The bypass for one source of a graph in which nothing else plays; null if the graph is not so
   * plain.
   *
   * @param out takes every message that it is given
   */
  public static @Nullable Bypass of(Graph graph, String source, PackedTaker out) {
    Pipeline pipeline = graph.pipeline();
    PlainRules rules = graph.strands().onlyPlainRules();
    if (rules == null || !pipeline.scenes().isEmpty() || !pipeline.groups().isEmpty()) {
      return null;
    }
    Route route = pipeline.routes().get(0);
    boolean direct =
        route.sources().contains(source) && route.sinks().size() == 1 && !graph.ports().haveSteps();
    return direct ? new Bypass(graph, rules, out) : null;
  }

  @Override
  public boolean take(Origin origin, long tick, int message) {
    int outcome =
        switch (message >> 20) {
          case 0x8 -> release(origin, message);
          case 0x9 -> (message & 0x7F) == 0 ? release(origin, message) : press(origin, message);
          case 0xB -> outcome(origin, message);
          default -> UNUSUAL;
        };
    return outcome == DROPPED || (outcome != UNUSUAL && out.take(origin, tick, outcome));
  }

  private int press(Origin origin, int message) {
    int key = keyOf(message);
    int outcome = origins[key] != null || told[key] > 0 ? UNUSUAL : outcome(origin, message);
    if (outcome == UNUSUAL || (outcome != DROPPED && sounding[keyOf(outcome)] > 0)) {
      return UNUSUAL;
    }
    presses[key] = message;
    origins[key] = origin;
    sent[key] = outcome;
    link(older[KEYS], key);
    link(key, KEYS);
    if (outcome != DROPPED) {
      sounding[keyOf(outcome)]++;
    }
    return outcome;
  }

  @SuppressWarnings("ReferenceEquality") // Each track has one origin.
  private int release(Origin origin, int message) {
    int key = keyOf(message);
    if (origins[key] != origin) {
      return UNUSUAL;
    }
    forget(key);
    // It keeps its own spelling and velocity, on the channel and key that the press went to.
    return sent[key] == DROPPED ? DROPPED : (message & 0xF0_00FF) | (sent[key] & 0x0F_FF00);
  }

  private void forget(int key) {
    origins[key] = null;
    link(older[key], newer[key]);
    if (sent[key] != DROPPED) {
      sounding[keyOf(sent[key])]--;
    }
  }

  private void link(int first, int second) {
    newer[first] = second;
    older[second] = first;
  }

  private int outcome(Origin origin, int message) {
    int[] row = outcomes[message >> 8];
    if (row == null) {
      row = new int[128];
      outcomes[message >> 8] = row;
    }
    if (row[message & 0x7F] == UNKNOWN) {
      row[message & 0x7F] = learn(decode(origin, message));
    }
    return row[message & 0x7F];
  }

  private int learn(Event event) {
    if (event instanceof ControlChange change && !change.isKnob()) {
      return UNUSUAL;
    }
    Event made = rules.apply(event);
    return made == null ? DROPPED : ShortMessages.encode(made);
  }

  /** Admits to the graph an event of the file that did not come this way. */
  public void admit(Event event) {
    if (Shortcut.concernsKeys(event)) {
      tellGraph();
    }
    count(event, told);
    graph.admit(event);
  }

  /** Tells the graph of the keys that are down. Call it before the graph ends. */
  public void tellGraph() {
    silent = true;
    for (int key = newer[KEYS]; key != KEYS; key = newer[KEYS]) {
      Event press = decode(requireNonNull(origins[key]), presses[key]);
      forget(key);
      told[key]++;
      graph.admit(press);
    }
    silent = false;
  }

  /** The way that what leaves the graph must take to the file. */
  public Consumer<Event> before(Consumer<Event> file) {
    return event -> {
      count(event, sounding);
      if (!silent) {
        file.accept(event);
      }
    };
  }

  private static void count(Event event, int[] keys) {
    if (event instanceof Note note) {
      int key = (note.channel() - 1) * 128 + note.number();
      keys[key] = Math.max(0, keys[key] + (note.isPress() ? 1 : -1));
    }
  }

  private static int keyOf(int message) {
    return (message >> 9 & 0x780) | (message >> 8 & 0x7F);
  }

  private static Event decode(Origin origin, int message) {
    return ShortMessages.decode(0, origin, message >> 16, message >> 8 & 0x7F, message & 0x7F);
  }
}
