package io.tactus.connector.midizap.internal;

import io.tactus.connector.midizap.internal.Effect.Way;
import io.tactus.connector.midizap.internal.RuleFile.Finding;
import io.tactus.connector.midizap.internal.RuleHead.Mode;
import io.tactus.connector.midizap.internal.Section.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a file of rules needs of its pipeline, and which of its rules will not do as they say. */
public final class Survey {
  private final RuleFile file;

  public Survey(RuleFile file) {
    this.file = file;
  }

  /** Whether anything in it is of the language at all. */
  public boolean isOfTheLanguage() {
    return !file.directives().jack().isEmpty()
        || file.lines().stream().anyMatch(line -> !line.text().isEmpty());
  }

  public boolean watchesWindows() {
    return file.sections().stream().anyMatch(section -> section.role == Role.WINDOW);
  }

  public boolean pressesKeys() {
    return effects().anyMatch(Effect.KeyMove.class::isInstance);
  }

  public boolean shifts() {
    return effects().anyMatch(Effect.Shift.class::isInstance);
  }

  /** The line of the first rule for one layer that can come between a press and its release. */
  public OptionalInt firstStrandingLine() {
    return rules()
        .filter(rule -> rule.head().layer() != RuleHead.EVERY_LAYER)
        .filter(rule -> MessageKind.of(rule.head().id()) != MessageKind.PROGRAM)
        .mapToInt(Translation::line)
        .min();
  }

  public boolean sendsMidi() {
    return file.directives().passes(0)
        || file.directives().passesSystem(0)
        || effects().anyMatch(effect -> effect instanceof Effect.Message);
  }

  /** The lines of the rules that need a second pair of ports. */
  public List<Integer> secondPortLines() {
    return linesOf(
        Role.MIDI2,
        effect -> effect instanceof Effect.Message message && message.way() == Way.BACK);
  }

  /** The lines of the rules that need a MIDI output. */
  public List<Integer> midiLines() {
    return linesOf(
        Role.MIDI,
        effect -> effect instanceof Effect.Message message && message.way() == Way.ONWARD);
  }

  private List<Integer> linesOf(Role role, Predicate<Effect> test) {
    return file.sections().stream()
        .flatMap(
            section ->
                section
                    .rules()
                    .filter(rule -> section.role == role || effects(rule).anyMatch(test)))
        .map(Translation::line)
        .toList();
  }

  public List<Finding> doubts() {
    Set<Integer> macros =
        rules()
            .filter(rule -> rule.head().mode() == Mode.MOD)
            .map(rule -> rule.head().id())
            .collect(Collectors.toSet());
    List<Finding> doubts = new ArrayList<>(file.advice());
    for (Translation rule : rules().toList()) {
      if (effects(rule).anyMatch(effect -> callsNothing(rule.head(), effect, macros))) {
        doubts.add(
            new Finding(
                rule.line(),
                "it calls a macro that has no mod rule, which sends nothing; define it as in \"M0[]"
                    + " C5\""));
      }
      if (rule.isBlank()) {
        doubts.add(
            new Finding(
                rule.line(),
                "a data rule with no output counts as no rule; write NOP to swallow its input"));
      }
    }
    file.sections().forEach(section -> unevenEncoders(section, doubts));
    return doubts;
  }

  private static boolean callsNothing(RuleHead head, Effect effect, Set<Integer> macros) {
    if (!(effect instanceof Effect.Message call) || call.way() != Way.CALL) {
      return false;
    }
    boolean mayBeOffset =
        effect instanceof Effect.Part part
            && (part.transposed()
                || head.step() <= MessageKind.of(head.id()).most()
                || head.offsets().applyAsInt(0) != 0);
    return !mayBeOffset && !macros.contains(call.id());
  }

  private static void unevenEncoders(Section section, List<Finding> doubts) {
    List<Translation> encoders =
        section.rules().filter(rule -> rule.head().mode() == Mode.ENCODER).toList();
    Map<List<Integer>, Integer> fallSteps = new HashMap<>();
    for (Translation rule : encoders) {
      if (rule.head().direction() < 0) {
        fallSteps.put(List.of(rule.head().id(), rule.head().layer()), rule.head().step());
      }
    }
    for (Translation rule : encoders) {
      RuleHead head = rule.head();
      int step = fallSteps.getOrDefault(List.of(head.id(), head.layer()), 1);
      if (head.direction() > 0 && head.step() != step) {
        doubts.add(
            new Finding(
                rule.line(),
                "as in midizap, an encoder has the step of its < rule both ways, which is "
                    + step));
      }
    }
  }

  private Stream<Translation> rules() {
    return file.sections().stream().flatMap(Section::rules);
  }

  private Stream<Effect> effects() {
    return rules().flatMap(Survey::effects);
  }

  private static Stream<Effect> effects(Translation rule) {
    return Stream.concat(rule.effects().stream(), rule.release().stream());
  }
}
