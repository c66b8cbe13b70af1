package io.tactus.pipeline.catalog.internal;

import static java.util.Objects.requireNonNull;

import io.tactus.component.Step;
import io.tactus.run.internal.VaryingStep;
import io.tactus.spec.Component;
import io.tactus.spec.Components;
import io.tactus.spec.internal.OptionSpec;
import io.tactus.step.show.Branch;
import io.tactus.text.internal.Words;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Every component on the class path, by kind and name. Loading them all would delay each start, so
 * Tactus's own are loaded a list at a time, until the one that is wanted turns up.
 */
public final class Catalog {
  private static final String OWN_STEPS = "io.tactus.step.";
  private static final String OWN_CONNECTORS = "io.tactus.connector.";
  private static final String OWN_CONSOLE = "io.tactus.pipeline.console.";

  private final Map<Kind, Map<String, Class<?>>> components = new EnumMap<>(Kind.class);
  private final List<Components> unread = ComponentLists.find();
  private final boolean foreign;

  public Catalog() {
    foreign = !unread.stream().allMatch(Catalog::isOwn);
    if (foreign) {
      // Only then can a name be taken twice, which must not go unnoticed.
      readAll();
    }
  }

  /** Whether any component is not Tactus's own. */
  public boolean hasForeignComponents() {
    return foreign;
  }

  /** The components of one kind, by name. */
  public Map<String, Class<?>> of(Kind kind) {
    readAll();
    return known(kind);
  }

  /** The component of exactly this name, if there is one. */
  public synchronized @Nullable Class<?> find(Kind kind, String name) {
    String likely = kind == Kind.STEP ? OWN_STEPS : OWN_CONNECTORS;
    while (!known(kind).containsKey(name) && !unread.isEmpty()) {
      read(unread.stream().filter(list -> isIn(list, likely)).findFirst().orElse(unread.get(0)));
    }
    return known(kind).get(name);
  }

  public static Component about(Class<?> type) {
    return requireNonNull(
        type.getAnnotation(Component.class), () -> type.getName() + " lacks @Component");
  }

  /** Whether a step does more than change events, so that a route may end with it. */
  public static boolean hasSideEffect(Step step) {
    if (step instanceof Branch branch) {
      return branch.branches().stream()
          .flatMap(way -> way.steps().stream())
          .anyMatch(Catalog::hasSideEffect);
    }
    // The steps of a profile are no components.
    Component about =
        (step instanceof VaryingStep varying ? varying.first() : step)
            .getClass()
            .getAnnotation(Component.class);
    return about != null && about.sideEffect();
  }

  private static boolean isOwn(Components list) {
    return isIn(list, OWN_STEPS) || isIn(list, OWN_CONNECTORS) || isIn(list, OWN_CONSOLE);
  }

  private static boolean isIn(Components list, String prefix) {
    return list.getClass().getName().startsWith(prefix);
  }

  private Map<String, Class<?>> known(Kind kind) {
    return components.computeIfAbsent(kind, unused -> new TreeMap<>());
  }

  private synchronized void readAll() {
    for (Components list : List.copyOf(unread)) {
      read(list);
      list.list().forEach(Catalog::checkOptions);
    }
  }

  private void read(Components list) {
    unread.remove(list);
    list.list().forEach(this::add);
  }

  private static void checkOptions(Class<? extends Record> type) {
    if (OptionSpec.of(type).size() != type.getRecordComponents().length) {
      throw new IllegalStateException(type.getName() + " needs @Option on each of its components");
    }
  }

  private void add(Class<? extends Record> type) {
    for (Kind kind : Kind.values()) {
      String name = Words.lower(about(type).name());
      Class<?> earlier = kind.includes(type) ? known(kind).putIfAbsent(name, type) : null;
      if (earlier != null && !earlier.equals(type)) {
        throw new IllegalStateException(
            earlier.getName()
                + " and "
                + type.getName()
                + " are both the "
                + kind
                + " \""
                + name
                + "\"; rename one");
      }
    }
  }
}
