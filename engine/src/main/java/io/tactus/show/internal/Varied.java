package io.tactus.show.internal;

import io.tactus.spec.internal.OptionSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The options of one component in one run, as the variables that they read have them. */
public final class Varied {
  private final Variables variables;
  private final List<String> names;
  private final Function<Map<String, Double>, Object> build;
  private final Consumer<Throwable> failures;
  private Map<String, Double> values = Map.of();
  private Object present;
  private long seen = -1;
  private boolean followsItself;
  private boolean followed;

  /**
   * The copy at work, if it follows all but its patterns; and the last options that had the same.
   */
  private @Nullable Object bound;

  private @Nullable Object alike;

  /**
   * Prepares to follow some variables.
   *
   * @param first the component as the file's own values have it
   * @param build makes the component for other values; it throws if they do not go together
   */
  public Varied(
      Variables variables,
      List<String> names,
      Object first,
      Function<Map<String, Double>, Object> build,
      Consumer<Throwable> failures) {
    this.variables = variables;
    this.names = names;
    this.present = first;
    this.build = build;
    this.failures = failures;
  }

  /** The same instance for as long as the variables stay, or make no sense. */
  public Object present() {
    if (seen != variables.changes()) {
      seen = variables.changes();
      Map<String, Double> now = new HashMap<>();
      names.forEach(name -> now.put(name, variables.get(name)));
      if (!now.equals(values)) {
        boolean first = values.isEmpty();
        values = now;
        try {
          Object fresh = build.apply(now);
          present = first || !fresh.equals(present) ? fresh : present;
        } catch (IllegalArgumentException failure) {
          failures.accept(failure);
        }
      }
    }
    return present;
  }

  Object forItself() {
    followsItself = true;
    return present();
  }

  /** Whether the component has asked for its options. */
  public boolean followsItself() {
    return followsItself;
  }

  /** Says that the component's rule is swapped when its options change. */
  public void follow() {
    followed = true;
  }

  /**
   * Says that a copy follows its options, but must be built anew when a pattern among them changes.
   */
  public void followButForPatterns(Object copy) {
    bound = copy;
    alike = copy;
  }

  /** Whether the copy at work can go on with the options as they are now. */
  @SuppressWarnings("ReferenceEquality") // See present.
  public boolean isFollowed() {
    if (bound == null) {
      return followed || followsItself;
    }
    Object now = present();
    if (now != alike && patterns(now).equals(patterns(bound))) {
      alike = now;
    }
    return now == alike;
  }

  /** The options that are patterns, or other records that may hold some. */
  private static List<Optional<Object>> patterns(Object component) {
    return OptionSpec.of(component.getClass()).stream()
        .filter(option -> !OptionSpec.of(option.valueType()).isEmpty())
        .map(option -> Optional.ofNullable(option.valueIn(component)))
        .toList();
  }
}
