package io.tactus.step;

import io.tactus.component.Context;
import io.tactus.component.Rule;
import io.tactus.component.RuleStep;
import io.tactus.spec.Component;
import io.tactus.spec.Option;

/** Puts messages on one channel. */
@Component(name = "channel", doc = "Puts every channel message on one channel.")
public record Channel(@Option(doc = "The channel.", min = 1, max = 16) int to) implements RuleStep {

  public static Channel to(int channel) {
    return new Channel(channel);
  }

  @Override
  public boolean isPlain() {
    return true;
  }

  @Override
  public Rule rule(Context context) {
    return (event, out) -> out.accept(event.withChannel(to));
  }
}
