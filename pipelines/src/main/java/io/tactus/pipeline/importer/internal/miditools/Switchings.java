package io.tactus.pipeline.importer.internal.miditools;

import io.tactus.pipeline.importer.internal.ForeignValue;
import io.tactus.pipeline.importer.internal.ImportDraft;
import io.tactus.text.internal.Words;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The groups that stand for rule groups, for disabled rules and for port mappings. */
final class Switchings {
  private final ImportDraft draft;
  private final Map<Part, String> groups = new HashMap<>();
  private final Set<Part> parts = new HashSet<>();
  private final Set<String> switchedGroups = new HashSet<>();
  private final Set<String> switchedMappings = new HashSet<>();
  private final Map<String, ForeignValue> mappingsByName = new HashMap<>();
  private final Map<ForeignValue, String> mappingGroups = new HashMap<>();

  /** The rules of a rule group that start on, or those that start off. */
  private record Part(String group, boolean enabled) {}

  Switchings(ForeignValue project, ImportDraft draft) {
    this.draft = draft;
    List<ForeignValue> rules = project.get("rules").rules();
    survey(rules, rule -> parts.add(partOf(rule)));
    survey(rules, this::noteWhatItSwitches);
    survey(
        project.get("mappings").rules(),
        mapping -> namesOf(mapping).forEach(name -> mappingsByName.putIfAbsent(name, mapping)));
  }

  /** The group that a rule needs to be on, if it can ever be off. */
  @Nullable String gateOfRule(ForeignValue rule) {
    Part part = partOf(rule);
    return part.enabled && !switchedGroups.contains(part.group) ? null : groupOf(part);
  }

  /** MIDI Tools switches each rule of a group by itself, so those that start off are kept apart. */
  private String groupOf(Part part) {
    boolean apart = !part.enabled && parts.contains(new Part(part.group, true));
    return groups.computeIfAbsent(
        part, key -> draft.group(apart ? part.group + " disabled" : part.group, part.enabled));
  }

  private static Part partOf(ForeignValue rule) {
    return new Part(Words.lower(rule.get("ruleGroup").text("all")), rule.get("enabled").flag(true));
  }

  /** The groups that make up the rule group that an action names. */
  List<String> ofRuleGroup(ForeignValue named) {
    String name = Words.lower(named.text());
    List<String> found =
        Stream.of(true, false)
            .map(enabled -> new Part(name, enabled))
            .filter(parts::contains)
            .map(this::groupOf)
            .toList();
    if (found.isEmpty()) {
      throw named.unfit("no rule is in the group " + Words.quote(named.text()));
    }
    return found;
  }

  /** The group that a port mapping needs to be on, if it can ever be off. */
  @Nullable String gateOfMapping(ForeignValue mapping) {
    return mapping.get("opened").flag(false)
            && namesOf(mapping).noneMatch(switchedMappings::contains)
        ? null
        : groupOf(mapping);
  }

  private String groupOf(ForeignValue mapping) {
    return mappingGroups.computeIfAbsent(
        mapping,
        key ->
            draft.group(
                mapping.get("nickname").text("mapping"), mapping.get("opened").flag(false)));
  }

  /** The group of the port mapping that an action names. */
  List<String> ofMapping(ForeignValue named) {
    ForeignValue mapping = mappingsByName.get(Words.lower(named.text()));
    if (mapping == null) {
      throw named.unfit("there is no mapping " + Words.quote(named.text()));
    }
    return List.of(groupOf(mapping));
  }

  private static Stream<String> namesOf(ForeignValue mapping) {
    return Stream.of("mappingId", "nickname").map(key -> Words.lower(mapping.get(key).text("")));
  }

  private void noteWhatItSwitches(ForeignValue rule) {
    RuleActions.Kind kind = RuleActions.Kind.of(rule);
    String name = Words.lower(rule.get("actionValue").text(""));
    if (kind.way(RuleActions.Kind.ENABLE_GROUP) != null) {
      switchedGroups.add(name);
    } else if (kind.way(RuleActions.Kind.ENABLE_MAPPING) != null) {
      switchedMappings.add(name);
    }
  }

  private static void survey(List<ForeignValue> entries, Consumer<ForeignValue> visitor) {
    for (ForeignValue entry : entries) {
      try {
        visitor.accept(entry);
      } catch (ForeignValue.Unfit e) {
        // It counts for nothing here, and is reported in its own turn.
      }
    }
  }
}
