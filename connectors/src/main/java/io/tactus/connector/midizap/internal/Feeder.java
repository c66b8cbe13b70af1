package io.tactus.connector.midizap.internal;

import io.tactus.component.Context;
import io.tactus.connector.midizap.internal.Effect.KeyMove;
import io.tactus.event.Button;
import io.tactus.event.Event;
import io.tactus.event.Origin;
import io.tactus.event.internal.Holds;
import io.tactus.event.internal.Sounding;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One source of input. It sends what that source causes, and knows what must end when it is lost.
 */
final class Feeder {
  /** 0 for the first input, 1 for the second. */
  final int port;

  /** The inputs that are down, oldest first. */
  final Map<Integer, Hold> holds = new LinkedHashMap<>();

  /** Kept only where a release can meet another layer than its press. */
  final @Nullable Strays strays;

  /** Where a Shuttle's ring is. */
  int ring;

  private final Patch patch;
  private final Consumer<Event> out;
  private final Sounding[] sounding = {new Sounding(), new Sounding()};
  private final Surplus surplus = new Surplus();
  private final Pause pause;
  private final List<DownKey> keys = new ArrayList<>();
  private final Origin[] outputs = new Origin[2];
  private Origin origin = Origin.UNKNOWN;
  private long time;

  /** The rules and the layer that a press met, and how many presses wait for a release. */
  record Hold(RuleTable table, int layer, int presses) {}

  private record DownKey(String key, int input) {}

  Feeder(String source, Patch patch, Context context, Consumer<Event> out) {
    this.port = source.equals(patch.in2()) ? 1 : 0;
    this.patch = patch;
    this.out = out;
    strays = patch.releaseInNewLayer() ? new Strays() : null;
    pause = new Pause(context, () -> sendOwedReleases(context.now()));
    aim();
  }

  /** Says which event the next outputs come of. */
  void answer(Event cause) {
    time = cause.time();
    if (!cause.origin().equals(origin)) {
      origin = cause.origin();
      aim();
    }
  }

  private void aim() {
    outputs[0] = bound(patch.out());
    outputs[1] = bound(patch.out2());
  }

  private Origin bound(@Nullable String sink) {
    return sink == null ? origin : origin.withOutput(sink);
  }

  private boolean has(int output) {
    return patch.midi() && (output == 0 || patch.out2() != null);
  }

  void send(int output, int id, int value) {
    if (has(output)) {
      Event event = MessageKind.of(id).event(time, outputs[output], id, value);
      sounding[output].update(event);
      out.accept(event);
    }
  }

  /** As {@link #send}, for what an input does. */
  void sendFor(Effects.Cause cause, int output, int id, int value) {
    send(output, id, value);
    if (MessageKind.of(id) == MessageKind.NOTE) {
      surplus.sent(new Voice(output, id), value != 0, MessageKind.of(cause.id) == MessageKind.NOTE);
    }
    if (strays != null
        && (cause.table.isLayered(cause.id) || strays.areWaiting())
        && holds.containsKey(cause.id)
        && Sounding.engages(MessageKind.of(id).event(time, origin, id, value))) {
      strays.begun(cause.id, cause.layer, new Voice(output, id));
    }
  }

  /** Call it after each channel message of the source. */
  void played() {
    pause.played(surplus.isDue() || (strays != null && strays.areWaiting()));
  }

  private void sendOwedReleases(long now) {
    time = now;
    if (strays != null) {
      strays.drain(
          voice -> {
            surplus.forget(voice);
            release(voice, Holds.MOST_PER_CONTROL);
          });
    }
    surplus.drain(this::release);
  }

  /** Releases a voice up to so many times, for as long as it sounds. */
  private void release(Voice voice, int times) {
    MessageKind kind = MessageKind.of(voice.id());
    Event release = kind.event(time, outputs[voice.output()], voice.id(), kind.rest());
    for (int i = 0; i < times && sounding[voice.output()].update(release); i++) {
      out.accept(release);
    }
  }

  void passOn(Event system) {
    if (has(port)) {
      out.accept(system.with(time, outputs[port]));
    }
  }

  /** Moves a key for an input. Each key that goes down comes up just once. */
  void move(KeyMove move, int input) {
    DownKey own = new DownKey(move.key(), input);
    if (keys.contains(own)) {
      lift(own);
    } else if (!move.down()) {
      keys.stream()
          .filter(other -> other.key().equals(move.key()))
          .findFirst()
          .ifPresent(this::lift);
    }
    if (move.down()) {
      keys.add(own);
      out.accept(new Button(time, bound(patch.keys()), move.key(), true));
    }
  }

  /** Lets go of the keys that an input still holds, whichever rule its release met. */
  void liftKeysOf(int input) {
    if (!keys.isEmpty()) {
      keys.stream().filter(key -> key.input() == input).toList().forEach(this::lift);
    }
  }

  private void lift(DownKey key) {
    keys.remove(key);
    out.accept(new Button(time, bound(patch.keys()), key.key(), false));
  }

  void releaseAll() {
    pause.cancel();
    List.copyOf(keys).forEach(this::lift);
    for (Sounding output : sounding) {
      output.releaseAll(time, out);
    }
  }
}
