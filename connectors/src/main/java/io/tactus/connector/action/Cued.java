package io.tactus.connector.action;

import io.tactus.connector.action.internal.Template;
import io.tactus.event.EventType;
import io.tactus.pattern.Pattern;
import io.tactus.spec.OptionException;
import io.tactus.spec.Reference;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One action of a sink or step, and what sets it off. */
interface Cued {
  String ON = "The events that set it off. Without it: all but clock, system messages and states.";
  String WHEN = "[Which of those events](actions.md#what-sets-an-action-off) count.";
  String ACTIONS =
      "Several actions, each with the options of one. All that match are done, in order.";

  List<Pattern> USUAL =
      Stream.of(EventType.values())
          .filter(
              type ->
                  !Set.of(EventType.CLOCK, EventType.SYSTEM, EventType.STATE, EventType.META)
                      .contains(type))
          .map(Pattern::of)
          .toList();

  List<Pattern> on();

  When when();

  List<Template> templates();

  default List<Pattern> controls() {
    return on().isEmpty() ? USUAL : on();
  }

  /** The variables that the templates of some actions read. */
  static List<Reference> variablesOf(List<? extends Cued> actions) {
    return actions.stream()
        .flatMap(action -> action.templates().stream())
        .flatMap(template -> template.variables().stream())
        .distinct()
        .map(name -> new Reference("type", Reference.Kind.VARIABLE, name))
        .toList();
  }

  /**
   * Refuses a sink that has no action, or has both a list and options that belong in it.
   *
   * @param main the option that a sink with one action must have
   * @param hasOthers whether any other option of an action stands in the sink itself
   */
  static void checkOneForm(
      String main, @Nullable Object given, boolean hasOthers, List<?> actions) {
    if (given == null && actions.isEmpty()) {
      throw new OptionException(
          main, "there is nothing to do; give \"" + main + "\", or a list of \"actions\"");
    }
    if (!actions.isEmpty() && (given != null || hasOthers)) {
      throw new OptionException(
          "actions", "the sink also has the options of a single action; move those into this list");
    }
  }
}
