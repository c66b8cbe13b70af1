package io.tactus.connector.midizap.internal;

import io.tactus.connector.midizap.internal.RuleHead.Mode;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules of some sections, by layer and input. An earlier section wins over a later one. */
final class RuleTable {
  private final List<Section> sections;
  private final BitSet layered = new BitSet();
  private final @Nullable Entry[] @Nullable [] layers = new Entry[RuleHead.LAYERS][];

  /** The rules for a rise and a fall of one input. A key or mod rule is both. */
  record Entry(Mode mode, @Nullable Translation rise, @Nullable Translation fall) {
    Translation only() {
      return Objects.requireNonNull(rise);
    }

    private Entry filledBy(Translation rule) {
      int direction = rule.head().direction();
      return rule.head().mode() != mode
          ? this
          : new Entry(
              mode,
              rise == null && direction >= 0 ? rule : rise,
              fall == null && direction <= 0 ? rule : fall);
    }
  }

  RuleTable(List<Section> sections) {
    this.sections = sections;
    sections.stream()
        .flatMap(Section::rules)
        .filter(rule -> rule.head().layer() != RuleHead.EVERY_LAYER || rule.callsMacro())
        .forEach(rule -> layered.set(rule.head().id()));
  }

  @Nullable Entry get(int layer, int id) {
    if (layers[layer] == null) {
      layers[layer] = build(layer);
    }
    return layers[layer][id];
  }

  /** Whether the layer can matter to an input at all. */
  boolean isLayered(int id) {
    return layered.get(id);
  }

  /** Whether an input may do one thing in one layer, and another in the other. */
  boolean differs(int id, int one, int other) {
    Entry entry = get(one, id);
    return one != other
        && (!Objects.equals(entry, get(other, id))
            || (entry != null && entry.rise != null && entry.rise.callsMacro()));
  }

  private @Nullable Entry[] build(int layer) {
    @Nullable Entry[] entries = new Entry[MessageKind.IDS];
    for (Section section : sections) {
      List<Translation> own = section.rules().filter(rule -> rule.head().layer() == layer).toList();
      Set<Integer> blanked =
          own.stream()
              .filter(Translation::isBlank)
              .map(rule -> rule.head().id())
              .collect(Collectors.toSet());
      Stream<Translation> borrowed =
          section
              .rules()
              .filter(
                  rule ->
                      rule.head().layer() == RuleHead.EVERY_LAYER
                          && !blanked.contains(rule.head().id()));
      for (Translation rule : Stream.concat(own.stream(), borrowed).toList()) {
        Entry entry = entries[rule.head().id()];
        if (!rule.isBlank()) {
          entries[rule.head().id()] =
              (entry == null ? new Entry(rule.head().mode(), null, null) : entry).filledBy(rule);
        }
      }
    }
    return entries;
  }
}
