package io.tactus.pipeline.json;

import io.tactus.pattern.Range;
import io.tactus.pipeline.catalog.internal.ValueKind;
import io.tactus.spec.OptionException;
import io.tactus.spec.Refers;
import io.tactus.spec.internal.OptionSpec;
import io.tactus.text.internal.Words;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a record from a JSON object by its option annotations, and reports every fault on the way.
 */
final class Binder {
  private final Report report;
  private final Values values;
  private final Steps steps;
  private final Findings findings;

  /** Builds the steps that stand in an option of another. */
  interface Steps {
    @Nullable Object read(Node node);
  }

  Binder(Report report, Values values, Findings findings, Steps steps) {
    this.report = report;
    this.values = values;
    this.findings = findings;
    this.steps = steps;
  }

  /**
   * The record, or null if anything is wrong with it. {@code otherKeys} are the caller's to read.
   */
  @Nullable Object bind(Class<?> type, Node.Members node, List<String> otherKeys) {
    int before = report.errorCount();
    Object built = salvage(type, node, otherKeys);
    return report.errorCount() == before ? built : null;
  }

  /** As {@link #bind}, but faulty options are left at their defaults where they have any. */
  @Nullable Object salvage(Class<?> type, Node.Members node, List<String> otherKeys) {
    List<OptionSpec> options = OptionSpec.of(type);
    List<String> keys =
        Stream.concat(options.stream().map(OptionSpec::name), otherKeys.stream()).toList();
    Set<String> faulty = report.checkKeys(node, keys);
    Map<String, Object> given = new HashMap<>();
    for (OptionSpec option : options) {
      Node written = node.get(option.name());
      Object value = written == null ? null : option(option, written);
      if (value != null) {
        given.put(option.name(), value);
      } else if ((written != null || option.isRequired())
          && faulty.add(option.name())
          && written == null) {
        report.missing(node, option.name(), ValueKind.wanted(option));
      }
    }
    // Each faulty option is left out in turn, so that the record's own checks reach the others.
    while (options.stream()
        .allMatch(option -> !option.isRequired() || given.containsKey(option.name()))) {
      try {
        Object built = construct(type, options, given);
        findings.note(built, node);
        if (built instanceof Refers) {
          findings.note(PlayerCommands.check(given, node, report), node);
        }
        return built;
      } catch (OptionException e) {
        String name = e.option().split("\\.", 2)[0];
        boolean wasGiven = given.remove(name) != null;
        if (wasGiven || faulty.isEmpty()) {
          report.error(node.find(e.option()), e.problem());
        }
        faulty.add(name);
        if (!wasGiven) {
          break;
        }
      } catch (RuntimeException e) {
        report.error(node.place(), Words.reason(e));
        break;
      }
    }
    return null;
  }

  private Object construct(Class<?> type, List<OptionSpec> options, Map<String, Object> given) {
    @Nullable Object[] arguments = new Object[options.size()];
    for (int i = 0; i < arguments.length; i++) {
      OptionSpec option = options.get(i);
      arguments[i] = given.get(option.name());
      if (arguments[i] == null && option.hasDefault()) {
        Object orElse = values.orElse(option);
        arguments[i] = option.isList() ? List.of(orElse) : orElse;
      } else if (arguments[i] == null && option.isList()) {
        arguments[i] = List.of();
      }
    }
    try {
      Class<?>[] types =
          options.stream().map(option -> option.component().getType()).toArray(Class<?>[]::new);
      Constructor<?> canonical = type.getDeclaredConstructor(types);
      canonical.setAccessible(true);
      return canonical.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof RuntimeException refusal) {
        throw refusal;
      }
      throw new IllegalStateException(type.getName() + " must be a record", e);
    }
  }

  private @Nullable Object option(OptionSpec option, Node node) {
    boolean pair =
        !option.isList() && ValueKind.of(option) == ValueKind.RANGE && node instanceof Node.Items;
    if (!option.isList() && !pair) {
      return value(option, node);
    }
    List<Node> items = Node.oneOrMany(node);
    if ((items.isEmpty() && !mayBeEmpty(option)) || (pair && items.size() != 2)) {
      String cure =
          pair ? "give its two ends, such as [0, 127]" : "give it something, or remove it";
      report.error(
          node.place(), "the list has " + Words.plural(items.size(), "item") + "; " + cure);
      return null;
    }
    List<@Nullable Object> parsed = new ArrayList<>();
    items.forEach(item -> parsed.add(value(option, item)));
    if (parsed.contains(null)) {
      return null;
    }
    return pair && parsed.get(0) instanceof Range low && parsed.get(1) instanceof Range high
        ? new Range(low.from(), high.to())
        : parsed;
  }

  /** An empty list of patterns or values would read as "none", and mean "any". */
  private static boolean mayBeEmpty(OptionSpec option) {
    return ValueKind.of(option) == ValueKind.STEP
        || List.of("args", "headers").contains(option.name());
  }

  private @Nullable Object value(OptionSpec option, Node node) {
    ValueKind kind = ValueKind.of(option);
    if (kind == ValueKind.STEP) {
      return steps.read(node);
    }
    if (kind == ValueKind.OBJECT && node instanceof Node.Members members) {
      return bind(option.valueType(), members, List.of());
    }
    if (kind == ValueKind.OBJECT
        || !(node instanceof Node.Scalar scalar)
        || !Scalars.suits(kind, scalar.token())) {
      report.refuse(node, ValueKind.wanted(option));
      return null;
    }
    try {
      return values.of(option, scalar);
    } catch (IllegalArgumentException e) {
      report.error(
          node.place(), e instanceof OptionException range ? range.problem() : Words.reason(e));
      return null;
    }
  }
}
