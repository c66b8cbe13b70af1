package io.tactus.step.note;

import io.tactus.component.Context;
import io.tactus.component.Rule;
import io.tactus.component.RuleStep;
import io.tactus.event.Event;
import io.tactus.music.Key;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.step.internal.KeyEvents;
import java.util.function.Consumer;

/** Keeps notes in a key. */
@Component(
    name = "scale",
    doc = "Forces notes into a [key](#keys-and-chords), and can move them along its scale.")
public record ScaleStep(
    @Option(doc = "The tonic and scale.") Key key,
    @Option(
            doc = "What becomes of other notes. Of two that are as near, `nearest` is the lower.",
            orElse = "nearest")
        Outside outside,
    @Option(doc = "Steps along the scale; 2 is a third up.", orElse = "0", min = -127, max = 127)
        int shift)
    implements RuleStep {

  /** What becomes of a note that is not in the scale. */
  public enum Outside {
    NEAREST,
    DOWN,
    UP,
    DROP
  }

  /** A key such as "D dorian". */
  public static ScaleStep of(String key) {
    return new ScaleStep(Key.parse(key), Outside.NEAREST, 0);
  }

  @Override
  public Rule rule(Context context) {
    return (event, out) -> context.options(this).force(event, out);
  }

  private void force(Event event, Consumer<Event> out) {
    Event played = KeyEvents.keyOf(event);
    if (played == null) {
      out.accept(event);
    } else if (outside != Outside.DROP || key.contains(played.number())) {
      Notes.move(event, played.channel(), key.shift(snap(played.number()), shift), 1, out);
    }
  }

  private int snap(int note) {
    int snapped =
        switch (outside) {
          case DOWN -> key.atOrBelow(note);
          case UP -> key.atOrAbove(note);
          default -> key.nearest(note);
        };
    return snapped < 0 ? key.atOrAbove(note) : snapped > 127 ? key.atOrBelow(note) : snapped;
  }
}
