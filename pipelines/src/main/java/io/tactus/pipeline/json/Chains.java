package io.tactus.pipeline.json;

import com.fasterxml.jackson.core.JsonToken;
import io.tactus.connector.io.internal.LenientJson;
import io.tactus.text.internal.Words;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts the steps of a named chain in place of each {@code {"op": "chain"}} that uses it. */
final class Chains {
  private static final int DEEPEST = 32;
  private static final int MOST_LEVELS =
      LenientJson.FACTORY.streamReadConstraints().getMaxNestingDepth();
  private static final Pattern USE = Pattern.compile("\\$\\$\\{|\\$\\{([^}]*)}");

  private final Report report;
  private final Values values;
  private final Map<String, Chain> chains = new LinkedHashMap<>();
  private final Set<String> used = new HashSet<>();
  private final Deque<String> open = new ArrayDeque<>();
  private long nodes;
  private long characters;

  private record Chain(Node.Place place, Map<String, Node> params, List<Node> steps) {}

  Chains(Report report, Values values) {
    this.report = report;
    this.values = values;
  }

  /** The pipeline without its chains. */
  Node.Members expand(Node.Members top) {
    Node.Members declared = report.object(top.get("chains"), "an object that names each chain");
    if (declared != null) {
      declared.values().forEach((name, chain) -> declare(name, declared.keyPlace(name), chain));
    }
    Node.Members rest = top.map((key, value) -> key.equals("chains") ? value : walk(key, value, 2));
    rest.values().remove("chains");
    chains.forEach(
        (name, chain) -> {
          // A file of chains is a library, of which a pipeline takes what it needs.
          if (!used.contains(name) && chain.place.file().order() == 0) {
            report.warn(chain.place, "no route uses this chain");
          }
        });
    return rest;
  }

  private void declare(String name, Node.Place place, Node node) {
    Node steps = node;
    Node.Members params = null;
    if (node instanceof Node.Members members) {
      boolean misspelt = report.checkKeys(members, List.of("params", "steps")).contains("steps");
      params = report.object(members.get("params"), "an object of defaults, such as {\"up\": 12}");
      steps = members.get("steps");
      if (steps == null && !misspelt) {
        report.missing(members, "steps", "a list of steps");
      }
    }
    chains.put(
        name,
        new Chain(
            place,
            params == null ? Map.of() : params.values(),
            report.list(steps, "a list of steps")));
  }

  /** {@code level} counts the brackets around a value in the result, with its own. */
  private Node walk(String key, Node node, int level) {
    checkLevel(node, level);
    if (key.equals("steps") && (node instanceof Node.Items || isUse(node))) {
      return new Node.Items(
          node.place(),
          Node.oneOrMany(node).stream().flatMap(step -> steps(step, level + 1).stream()).toList());
    } else if (node instanceof Node.Items list) {
      return list.map(item -> walk("", item, level + 1));
    }
    return node instanceof Node.Members members
        ? members.map((inner, value) -> walk(inner, value, level + 1))
        : node;
  }

  private void checkLevel(Node node, int level) {
    if (level > MOST_LEVELS && !(node instanceof Node.Scalar)) {
      throw report.giveUp(
          node.place(),
          "with the chains in place, brackets are nested over "
              + MOST_LEVELS
              + " deep here; nest fewer");
    }
  }

  private static boolean isUse(Node node) {
    return node instanceof Node.Members members
        && members.get("op") instanceof Node.Scalar op
        && Words.lower(op.text()).equals("chain");
  }

  private List<Node> steps(Node step, int level) {
    if (!isUse(step)) {
      return List.of(walk("", step, level));
    }
    Node.Members use = (Node.Members) step;
    String name = nameOf(use);
    Chain chain = name == null ? null : chains.get(name);
    Map<String, Node> args = chain == null ? null : arguments(use, chain);
    if (name == null || chain == null || args == null || !mayEnter(name, use)) {
      return List.of();
    }
    open.addLast(name);
    List<Node> steps =
        chain.steps.stream().flatMap(each -> steps(fill(each, args, 1), level).stream()).toList();
    open.removeLast();
    return steps;
  }

  private @Nullable String nameOf(Node.Members use) {
    boolean misspelt = report.checkKeys(use, List.of("op", "name", "with")).contains("name");
    Node named = use.get("name");
    if (named == null && !misspelt) {
      report.missing(use, "name", "the name of a chain");
    }
    String name = named == null ? null : values.text(named, "the name of a chain", report);
    if (name != null && !chains.containsKey(name)) {
      report.error(
          use.find("name"),
          chains.isEmpty()
              ? "no chain " + Words.quote(name) + "; declare it in \"chains\" at the top"
              : Words.unknown("chain", name, chains.keySet()));
    }
    used.add(name);
    return name;
  }

  private boolean mayEnter(String name, Node.Members use) {
    if (open.contains(name)) {
      String path =
          open.stream().dropWhile(outer -> !outer.equals(name)).collect(Collectors.joining(" -> "));
      report.error(
          use.find("name"),
          "the chains use each other in a circle, " + path + " -> " + name + "; cut one link");
    } else if (open.size() >= DEEPEST) {
      report.error(use.find("name"), "chains are nested over " + DEEPEST + " deep here; join some");
    } else {
      return true;
    }
    return false;
  }

  private @Nullable Map<String, Node> arguments(Node.Members use, Chain chain) {
    int before = report.errorCount();
    Map<String, Node> args = new HashMap<>(chain.params);
    Node.Members given = report.object(use.get("with"), "an object of values, such as {\"up\": 7}");
    Set<String> misspelt =
        given == null ? Set.of() : report.checkKeys(given, List.copyOf(chain.params.keySet()));
    args.putAll(given == null ? Map.of() : given.values());
    args.forEach(
        (param, value) -> {
          if (value instanceof Node.Scalar scalar
              && scalar.token() == JsonToken.VALUE_NULL
              && !misspelt.contains(param)) {
            report.error(
                use.find("with." + param),
                "the chain has no default for " + Words.quote(param) + "; give it in \"with\"");
          }
        });
    return report.errorCount() == before ? args : null;
  }

  /**
   * A string that is just {@code ${name}} becomes the whole value, which may be a list or an
   * object.
   */
  private Node fill(Node node, Map<String, Node> args, int level) {
    checkLevel(node, level);
    count(node, 1, 0);
    if (node instanceof Node.Members members) {
      members.values().keySet().forEach(key -> count(node, 0, key.length()));
      return members.map((key, value) -> fill(value, args, level + 1));
    } else if (node instanceof Node.Items list) {
      return list.map(item -> fill(item, args, level + 1));
    }
    Node.Scalar scalar = (Node.Scalar) node;
    count(node, 0, scalar.text().length());
    Matcher uses = USE.matcher(scalar.text());
    Node whole = uses.matches() && uses.group(1) != null ? args.get(uses.group(1)) : null;
    if (whole != null) {
      return fill(whole, Map.of(), level);
    }
    String text =
        uses.replaceAll(
            use -> {
              Node arg = use.group(1) == null ? null : args.get(use.group(1));
              if (arg != null && !(arg instanceof Node.Scalar)) {
                report.refuse(arg, "text or a number, since it goes into " + scalar.shown());
              }
              String part = arg instanceof Node.Scalar value ? value.text() : use.group();
              count(node, 0, part.length());
              return Matcher.quoteReplacement(part);
            });
    return new Node.Scalar(scalar.place(), scalar.token(), text);
  }

  /** Chains within chains can double in size at each level. */
  private void count(Node node, int moreNodes, int moreCharacters) {
    nodes += moreNodes;
    characters += moreCharacters;
    if (nodes > LenientJson.MOST_TOKENS || characters > FileSet.LONGEST) {
      throw report.giveUp(
          node.place(),
          "the chains come to over "
              + LenientJson.MOST_TOKENS
              + " values, or over 4 MB; nest fewer");
    }
  }
}
