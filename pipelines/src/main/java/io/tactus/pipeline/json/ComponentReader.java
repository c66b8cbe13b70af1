package io.tactus.pipeline.json;

import io.tactus.component.GeneratedSource;
import io.tactus.component.Step;
import io.tactus.graph.internal.NestingStep;
import io.tactus.pipeline.catalog.internal.Catalog;
import io.tactus.pipeline.catalog.internal.Kind;
import io.tactus.run.internal.VaryingSource;
import io.tactus.run.internal.VaryingStep;
import io.tactus.spec.internal.OptionSpec;
import io.tactus.text.internal.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads sources, sinks and steps. One whose options read variables is built to follow them. */
final class ComponentReader {
  private final Catalog catalog;
  private final Report report;
  private final Values values;
  private final Binder binder;

  ComponentReader(Catalog catalog, Report report, Values values, Findings findings) {
    this.catalog = catalog;
    this.report = report;
    this.values = values;
    binder = new Binder(report, values, findings, node -> read(node, Kind.STEP));
  }

  Binder binder() {
    return binder;
  }

  /** The steps in a list that are in order. */
  List<Step> steps(@Nullable Node node) {
    List<Node> listed = report.list(node, "a list of steps");
    List<Step> steps = new ArrayList<>();
    if (node != null && listed.size() > NestingStep.MOST_IN_A_ROW) {
      report.error(
          node.place(),
          "a route, source or sink may have "
              + NestingStep.MOST_IN_A_ROW
              + " steps, and this has "
              + listed.size()
              + "; use fewer");
      return steps;
    }
    for (Node step : listed) {
      if (read(step, Kind.STEP) instanceof Step built) {
        steps.add(built);
      }
    }
    return steps;
  }

  /** Whether a source's or sink's "steps" are the engine's to run, and not an option of its own. */
  static boolean takesSteps(Class<?> type) {
    return OptionSpec.of(type).stream().noneMatch(option -> option.name().equals("steps"));
  }

  /** A source, sink or step, or null if anything is wrong with it. */
  @Nullable Object read(Node node, Kind kind) {
    Node.Members members = report.object(node, "an object with \"" + kind.key() + "\"");
    Class<?> type = members == null ? null : type(members, kind);
    if (members == null || type == null) {
      return null;
    }
    List<String> otherKeys =
        kind == Kind.STEP
            ? List.of(kind.key())
            : takesSteps(type)
                ? List.of(kind.key(), "steps", ProfileReader.KEY)
                : List.of(kind.key(), ProfileReader.KEY);
    Set<String> read = new LinkedHashSet<>();
    Object built = values.variables().noting(read, () -> binder.bind(type, members, otherKeys));
    if (built == null || read.isEmpty()) {
      return built;
    }
    String written = values.noteNames() + values.resolved().json(members);
    Function<Map<String, Double>, Object> again =
        rebuilder(
            catalog,
            values.frozenWith(Map.of()),
            type,
            members,
            otherKeys,
            values.variables().declared());
    if (kind == Kind.STEP) {
      return new VaryingStep((Step) built, written, List.copyOf(read), again);
    } else if (kind == Kind.SOURCE && built instanceof GeneratedSource source) {
      return new VaryingSource(source, written, List.copyOf(read), again);
    }
    report.error(
        members.place(),
        "$"
            + read.iterator().next()
            + " may change, and this "
            + kind
            + " is opened once; give a number, or use the variable in a step");
    return null;
  }

  private static Function<Map<String, Double>, Object> rebuilder(
      Catalog catalog,
      Values values,
      Class<?> type,
      Node.Members node,
      List<String> otherKeys,
      Map<String, Double> declared) {
    return present -> {
      Map<String, Double> all = new HashMap<>(declared);
      all.putAll(present);
      Report faults = new Report();
      Object built =
          new ComponentReader(catalog, faults, values.frozenWith(all), new Findings())
              .binder.bind(type, node, otherKeys);
      if (built == null) {
        throw new IllegalArgumentException(
            "it keeps its last options, since " + faults.failure().problems().get(0).message());
      }
      return built;
    };
  }

  private @Nullable Class<?> type(Node.Members members, Kind kind) {
    Node named = members.get(kind.key());
    Class<?> plain = named instanceof Node.Scalar word ? catalog.find(kind, word.text()) : null;
    if (plain != null) {
      return plain;
    }
    Map<String, Class<?>> known = catalog.of(kind);
    if (named == null) {
      report.missing(members, kind.key(), Words.choices(known.keySet()));
      return null;
    }
    String name = values.text(named, Words.choices(known.keySet()), report);
    Class<?> type = name == null ? null : known.get(Words.lower(name));
    if (name != null && type == null) {
      String noun = kind == Kind.STEP ? "step" : kind + " type";
      report.error(named.place(), Words.unknown(noun, name, known.keySet()));
    }
    return type;
  }
}
