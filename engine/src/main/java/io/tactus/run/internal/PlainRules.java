package io.tactus.run.internal;

import io.tactus.component.Context;
import io.tactus.component.Rule;
import io.tactus.component.RuleStep;
import io.tactus.component.Step;
import io.tactus.event.Event;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A row of {@linkplain RuleStep#isPlain plain} steps, as one function of a press or a knob. */
final class PlainRules {
  private final Rule[] rules;
  private final Consumer<Event> keeper = this::keep;
  private @Nullable Event made;

  /** Each step must be one that {@link #isPlain}. */
  PlainRules(List<Step> steps, List<Context> contexts) {
    rules = new Rule[steps.size()];
    for (int i = 0; i < rules.length; i++) {
      rules[i] = ((RuleStep) steps.get(i)).rule(contexts.get(i));
    }
  }

  /** Whether a step is plain, and no variable can change it. */
  static boolean isPlain(Step step, Context context) {
    return step instanceof RuleStep rule
        && rule.isPlain()
        && context.backstage().show().variables().variedOf(rule) == null;
  }

  /** What the steps make of an event; null if they drop it. */
  @Nullable Event apply(Event input) {
    Event event = input;
    for (int i = 0; i < rules.length && event != null; i++) {
      made = null;
      rules[i].apply(event, keeper);
      event = made;
    }
    return event;
  }

  private void keep(Event event) {
    made = event;
  }
}
