package io.tactus.pipeline.json;

import io.tactus.text.internal.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers the problems of one pipeline. */
final class Report {
  private static final int MOST_ERRORS = 1000;
  private static final Comparator<Found> IN_FILE_ORDER =
      Comparator.<Found>comparingInt(found -> found.at.file().order())
          .thenComparingInt(found -> found.at.line())
          .thenComparingInt(found -> found.at.column());

  private final List<Found> errors = new ArrayList<>();
  private final List<Found> warnings = new ArrayList<>();

  private record Found(Node.Place at, String message) {}

  /** Ends the reading at once. It is no IllegalArgumentException, which would be one more error. */
  static final class GivenUpException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private GivenUpException(String message) {
      super(message);
    }
  }

  void error(Node.Place at, String message) {
    if (errors.size() >= MOST_ERRORS) {
      throw giveUp(at, "there are over " + MOST_ERRORS + " errors; mend these to see the rest");
    }
    errors.add(new Found(at, message));
  }

  /**
   * Reports an error after which reading on would take too much time or memory. Throw the result.
   */
  GivenUpException giveUp(Node.Place at, String message) {
    errors.add(new Found(at, message));
    return new GivenUpException(message);
  }

  /** Reports a value of the wrong kind. */
  void refuse(Node value, String wanted) {
    error(value.place(), value.shown() + " will not do; give " + wanted);
  }

  void missing(Node.Members parent, String key, String wanted) {
    error(parent.find(key), "it is missing; give " + wanted);
  }

  /** The node as an object, or null after reporting what was wanted instead. */
  Node.@Nullable Members object(@Nullable Node node, String wanted) {
    if (node != null && !(node instanceof Node.Members)) {
      refuse(node, wanted);
    }
    return node instanceof Node.Members members ? members : null;
  }

  /** The items of a list; none, after reporting it, if the node is something else. */
  List<Node> list(@Nullable Node node, String wanted) {
    if (node != null && !(node instanceof Node.Items)) {
      refuse(node, wanted + " in [ ]");
    }
    return node instanceof Node.Items list ? list.items() : List.of();
  }

  /**
   * Reports keys that are not known. Returns the known keys that they were probably meant to be.
   */
  Set<String> checkKeys(Node.Members node, List<String> known) {
    Set<String> meant = new HashSet<>();
    List<String> free = known.stream().filter(key -> !node.values().containsKey(key)).toList();
    for (String key : node.values().keySet()) {
      if (!known.contains(key)) {
        String cure = free.isEmpty() ? "remove it" : Words.suggest(key, free);
        error(node.keyPlace(key), "unknown key " + Words.quote(key) + "; " + cure);
        Optional.ofNullable(Words.nearest(key, free)).ifPresent(meant::add);
      }
    }
    return meant;
  }

  void warn(Node.Place at, String message) {
    warnings.add(new Found(at, message));
  }

  List<Problem> warnings() {
    return problems(warnings);
  }

  int errorCount() {
    return errors.size();
  }

  PipelineException failure() {
    return new PipelineException(problems(errors));
  }

  /** A fault in a chain is found at each use, and told once. */
  private static List<Problem> problems(List<Found> all) {
    return all.stream()
        .sorted(IN_FILE_ORDER)
        .map(
            found ->
                new Problem(
                    found.at.file().name(),
                    found.at.line(),
                    found.at.column(),
                    found.at.path(),
                    found.message))
        .distinct()
        .toList();
  }
}
