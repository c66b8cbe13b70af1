package io.tactus.show.internal;

import static java.util.Objects.requireNonNull;

import io.reactivex.rxjava3.disposables.Disposable;
import io.tactus.event.Command;
import io.tactus.text.internal.Words;
import io.tactus.time.internal.Timeline;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The logical state that all routes of a run share. Use it on the pipeline's thread only. */
public final class Show {
  /** Commands that give commands would otherwise hold time still for ever. */
  public static final int MOST_COMMANDS_AT_ONCE = 10_000;

  private final Timeline timeline;
  private final BiConsumer<String, Throwable> failures;
  private final Lamps lamps = new Lamps();
  private final Variables variables = new Variables();
  private final Map<String, List<Consumer<Command>>> listeners = new LinkedHashMap<>();
  private final Map<List<Object>, Object> shared = new HashMap<>();
  private final Set<Runnable> lastCalls = new LinkedHashSet<>();
  private long instant;
  private int atThisInstant;
  private int waiting;

  /** {@code failures} gets the name of each command that is refused, and why. */
  public Show(Timeline timeline, BiConsumer<String, Throwable> failures) {
    this.timeline = timeline;
    this.failures = failures;
  }

  /** See {@link Timeline#newTail}. */
  public Timeline.Tail newTail() {
    return timeline.newTail();
  }

  public Lamps lamps() {
    return lamps;
  }

  public Variables variables() {
    return variables;
  }

  /** Carries out a command once the event being handled has been down every route. */
  public void command(Command command) {
    atThisInstant = instant == timeline.now() ? atThisInstant + 1 : 1;
    instant = timeline.now();
    if (atThisInstant > MOST_COMMANDS_AT_ONCE) {
      failures.accept(
          command.name(),
          new IllegalStateException(
              "\""
                  + command.name()
                  + "\" is one of over "
                  + MOST_COMMANDS_AT_ONCE
                  + " commands at one instant; look for a route that answers its own command"));
      return;
    }
    waiting++;
    timeline.at(
        instant,
        false,
        () -> {
          waiting--;
          carryOut(command.with(timeline.now(), command.origin()));
        });
  }

  /** Carries out the commands that are waiting. */
  public void settle() {
    if (waiting > 0) {
      timeline.advanceTo(timeline.now());
    }
  }

  /** Shows a listener each command of a name. One that throws is reported, and stays a listener. */
  public Disposable listen(String name, Consumer<Command> listener) {
    List<Consumer<Command>> those =
        listeners.computeIfAbsent(name, unused -> new CopyOnWriteArrayList<>());
    those.add(listener);
    return Disposable.fromRunnable(() -> those.remove(listener));
  }

  private void carryOut(Command command) {
    List<Consumer<Command>> those = listeners.getOrDefault(command.name(), List.of());
    if (those.isEmpty()) {
      List<String> known =
          listeners.keySet().stream()
              .filter(name -> !CommandWords.RESERVED.contains(name) && !name.equals(command.name()))
              .toList();
      failures.accept(
          command.name(),
          new IllegalArgumentException(
              "nothing in the pipeline takes it; " + Words.suggest(command.name(), known)));
    }
    for (Consumer<Command> listener : those) {
      try {
        listener.accept(command);
      } catch (RuntimeException failure) {
        failures.accept(command.name(), failure);
      }
    }
  }

  /** Has a step told of each {@link #lastCall}. */
  public Disposable onLastCall(Runnable task) {
    lastCalls.add(task);
    return Disposable.fromRunnable(() -> lastCalls.remove(task));
  }

  /** Before a panic or a stop: has steps release what no sink can know to be held. */
  public void lastCall() {
    List.copyOf(lastCalls).forEach(Runnable::run);
  }

  public <T> T shared(Class<T> type, String name, Supplier<T> maker) {
    List<Object> key = List.of(type, name);
    // Not computeIfAbsent, since one shared thing may be made of others.
    if (!shared.containsKey(key)) {
      shared.put(key, maker.get());
    }
    return type.cast(requireNonNull(shared.get(key)));
  }
}
