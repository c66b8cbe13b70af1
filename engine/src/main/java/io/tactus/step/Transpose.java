package io.tactus.step;

import io.tactus.component.Context;
import io.tactus.component.Rule;
import io.tactus.component.RuleStep;
import io.tactus.event.Event;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.step.internal.KeyEvents;

/** Moves notes up or down. */
@Component(
    name = "transpose",
    doc =
        "Moves notes, with their pressure and per-note messages. A note that is pushed out of 0 to"
            + " 127 is dropped with its release.")
public record Transpose(
    @Option(doc = "How far up, or if negative, down.", min = -127, max = 127) int semitones)
    implements RuleStep {

  public static Transpose by(int semitones) {
    return new Transpose(semitones);
  }

  @Override
  public boolean isPlain() {
    return true;
  }

  @Override
  public Rule rule(Context context) {
    return (event, out) -> {
      Event key = KeyEvents.keyOf(event);
      if (key == null) {
        out.accept(event);
        return;
      }
      int moved = key.number() + semitones;
      if (moved >= 0 && moved <= 127) {
        out.accept(KeyEvents.moved(event, key.channel(), moved));
      }
    };
  }
}
