package io.tactus.connector.midizap.internal;

import java.util.List;

/**
 * One rule.
 *
 * @param effects what a press does, or each firing of a data rule
 * @param release what the release of a key does
 * @param isBlank whether it is a data rule with no output, which midizap takes for no rule
 */
record Translation(
    int line, RuleHead head, List<Effect> effects, List<Effect> release, boolean isBlank) {
  boolean callsMacro() {
    return effects.stream()
        .anyMatch(effect -> effect instanceof Effect.Message call && call.way() == Effect.Way.CALL);
  }
}
