package io.tactus.connector.midizap.internal;

import io.tactus.connector.midizap.internal.Effect.Way;
import io.tactus.connector.midizap.internal.RuleHead.Mode;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Carries out the right sides of rules, and keeps what they share: the layer and the outputs'
 * values.
 */
final class Effects {
  private static final int DEEPEST = 32;
  private static final int MOST_FOR_AN_INPUT = 65_536;
  static final int SIGN_BIT = 64;
  private static final int[] AT_REST =
      IntStream.range(0, MessageKind.IDS).map(id -> MessageKind.of(id).rest()).toArray();

  private final Consumer<String> warnings;
  private final Set<String> warned = new HashSet<>();
  private final int[][] outputValues = {atRest(), atRest()};

  /** For each token that sends changes only, and each layer: the last that it sent. */
  private final int[] lastSent;

  private final Set<Lit> lit = new LinkedHashSet<>();
  private int layer;
  private @Nullable Feeder shiftedBy;

  /** The input that is being translated, the layer that it met, and the table of its macros. */
  static final class Cause {
    final Feeder feeder;
    final RuleTable table;
    final int id;
    final int layer;
    private int depth;
    private int left = MOST_FOR_AN_INPUT;

    Cause(Feeder feeder, RuleTable table, int id, int layer) {
      this.feeder = feeder;
      this.table = table;
      this.id = id;
      this.layer = layer;
    }
  }

  private record Lit(int output, int id) {}

  Effects(int memories, Consumer<String> warnings) {
    this.warnings = warnings;
    lastSent = new int[memories * RuleHead.LAYERS];
    Arrays.fill(lastSent, -1);
  }

  /** A value for every message: that which it has at the start. */
  static int[] atRest() {
    return AT_REST.clone();
  }

  int layer() {
    return layer;
  }

  /** Takes note of a value that the device at an output has of its own accord. */
  void learn(int output, int id, int value) {
    outputValues[output][id] = value;
  }

  /** Leaves the layer, if a source that is now lost had entered it. */
  void unshift(Feeder lost) {
    if (lost.equals(shiftedBy) && layer != 0) {
      putOutLamps(lost);
      layer = 0;
    }
  }

  /** Macros are looked up in the layer of the cause, until the rule itself shifts. */
  void key(Cause cause, Translation rule, boolean down) {
    run(cause, rule, down ? rule.effects() : rule.release(), 0, cause.layer);
  }

  /** Fires a data rule once for each step, up or down. */
  void step(Cause cause, Translation rule, int steps) {
    for (int i = 0;
        i < Math.abs((long) steps) && cause.left >= 0 && !rule.effects().isEmpty();
        i++) {
      run(cause, rule, rule.effects(), Integer.signum(steps), layer);
    }
  }

  void divide(Cause cause, Translation rule, int value, int inLayer) {
    run(cause, rule, rule.effects(), value, inLayer);
  }

  /** {@code input} is the direction for a data rule, and the value for a mod rule. */
  private void run(Cause cause, Translation rule, List<Effect> effects, int input, int startLayer) {
    int inLayer = startLayer;
    for (int i = 0; i < effects.size(); i++) {
      if (--cause.left < 0) {
        warn(rule, "one input did over " + MOST_FOR_AN_INPUT + " things; the rest is left out");
        return;
      }
      Effect effect = effects.get(i);
      if (effect instanceof Effect.Fixed fixed) {
        send(cause, fixed.way(), fixed.id(), fixed.value(), inLayer);
      } else if (effect instanceof Effect.Part part) {
        sendPart(cause, rule.head(), part, input, inLayer);
      } else if (effect instanceof Effect.Nudge nudge) {
        nudge(cause, nudge, input, inLayer);
      } else if (effect instanceof Effect.SignBit turn) {
        int steps = turn.step() * input;
        int value = Math.min(Math.abs(steps), SIGN_BIT - 1) + (steps < 0 ? SIGN_BIT : 0);
        send(cause, turn.way(), turn.id(), value, inLayer);
      } else if (effect instanceof Effect.KeyMove move) {
        cause.feeder.move(move, cause.id);
      } else if (effect instanceof Effect.Shift shift) {
        shift(cause.feeder, shift.layer());
        inLayer = layer;
      } else if (effect instanceof Effect.Lamp lamp) {
        light(cause.feeder, lamp);
      }
    }
  }

  private void sendPart(Cause cause, RuleHead head, Effect.Part part, int input, int inLayer) {
    MessageKind kind = MessageKind.of(part.id());
    int quotient = input / head.step();
    int remainder = input % head.step();
    int offset =
        kind.hasNumber() ? head.offsets().applyAsInt(part.transposed() ? remainder : quotient) : 0;
    int value =
        kind == MessageKind.PROGRAM
            ? 0
            : part.values().applyAsInt(part.transposed() ? quotient : remainder);
    int number = MessageKind.number(part.id()) + offset;
    if (number < 0 || number > 127 || value < 0 || value > kind.most()) {
      return;
    }
    if (part.memory() >= 0) {
      int place = part.memory() * RuleHead.LAYERS + inLayer;
      int message = value << 7 | number;
      if (lastSent[place] == message) {
        return;
      }
      lastSent[place] = message;
    }
    send(cause, part.way(), part.id() + offset, value, inLayer);
  }

  private void nudge(Cause cause, Effect.Nudge nudge, int direction, int inLayer) {
    int[] values = outputValues[outputOf(cause.feeder, nudge.way())];
    int value = MessageKind.of(nudge.id()).clamp(values[nudge.id()] + direction * nudge.step());
    if (value != values[nudge.id()]) {
      values[nudge.id()] = value;
      send(cause, nudge.way(), nudge.id(), value, inLayer);
    }
  }

  private static int outputOf(Feeder feeder, Way way) {
    return way == Way.BACK ? 1 - feeder.port : feeder.port;
  }

  private void send(Cause cause, Way way, int id, int value, int inLayer) {
    if (way != Way.CALL) {
      cause.feeder.sendFor(cause, outputOf(cause.feeder, way), id, value);
      return;
    }
    RuleTable.Entry macro = cause.table.get(inLayer, id);
    if (macro == null || macro.mode() != Mode.MOD) {
      return;
    } else if (cause.depth == DEEPEST) {
      warn(macro.only(), "macros call each other over " + DEEPEST + " deep; break the circle");
      return;
    }
    cause.depth++;
    divide(cause, macro.only(), value, inLayer);
    cause.depth--;
  }

  private void shift(Feeder feeder, int to) {
    if (to != layer) {
      putOutLamps(feeder);
    }
    layer = to == layer ? 0 : to;
    shiftedBy = feeder;
  }

  private void light(Feeder feeder, Effect.Lamp lamp) {
    Lit light = new Lit(outputOf(feeder, Way.BACK), lamp.id());
    boolean on = layer == lamp.layer();
    if (on) {
      lit.add(light);
    } else {
      lit.remove(light);
    }
    feeder.send(light.output(), lamp.id(), on ? lamp.on() : MessageKind.of(lamp.id()).rest());
  }

  private void putOutLamps(Feeder feeder) {
    lit.forEach(
        light -> feeder.send(light.output(), light.id(), MessageKind.of(light.id()).rest()));
    lit.clear();
  }

  private void warn(Translation rule, String text) {
    if (warned.add(text)) {
      warnings.accept("in line " + rule.line() + " of the rules, " + text);
    }
  }
}
