package io.tactus.pipeline.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonToken;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Merges the files that a pipeline includes into it. What they hold comes before its own. */
final class Includes {
  private static final int DEEPEST = 16;
  private static final int MOST_FILES = 256;

  /** Each wrong name is compared with all that are declared, to suggest one. */
  private static final int MOST_NAMES = 4096;

  private static final Set<String> BY_NAME =
      Set.of("sources", "sinks", "chains", "variables", "groups");
  private static final Set<String> IN_ORDER = Set.of("routes", "scenes");

  private final Report report;
  private final Values values;
  private final FileSet files;
  private final Set<Path> seen = new HashSet<>();

  private final Map<Path, String> open = new LinkedHashMap<>();
  private int included;

  Includes(Report report, Values values, FileSet files) {
    this.report = report;
    this.values = values;
    this.files = files;
  }

  /** The pipeline of a file, with all that it includes. */
  Node.Members merge(Node.Members top, Path file) {
    seen.add(identity(file));
    open.put(identity(file), top.place().file().name());
    Node.Members all = new Node.Members(top.place(), new LinkedHashMap<>(), new HashMap<>());
    for (Node named : Node.oneOrMany(top.get("include"))) {
      Node.Members part = read(named);
      if (part != null) {
        add(all, part);
      }
    }
    add(all, top);
    all.values().remove("include");
    all.values().forEach(this::limit);
    open.remove(identity(file));
    return all;
  }

  private void limit(String key, Node node) {
    int count =
        node instanceof Node.Members named ? named.values().size() : Node.oneOrMany(node).size();
    if (count > MOST_NAMES && (BY_NAME.contains(key) || key.equals("scenes"))) {
      throw report.giveUp(
          node.place(),
          "a pipeline may have "
              + MOST_NAMES
              + " "
              + key
              + ", and this has "
              + count
              + "; use fewer");
    }
  }

  private Node.@Nullable Members read(Node named) {
    String name = values.text(named, "the path of a pipeline file", report);
    if (name == null) {
      return null;
    }
    try {
      Path file = files.locate(named, name);
      if (open.containsKey(identity(file))) {
        String path = String.join(" -> ", open.values()) + " -> " + file;
        throw new IOException(
            "the files include each other in a circle, " + path + "; cut one link");
      }
      if (seen.contains(identity(file))) {
        return null;
      }
      if (open.size() > DEEPEST || included >= MOST_FILES) {
        throw new IOException(
            "a pipeline may include " + MOST_FILES + " files, " + DEEPEST + " deep; join some");
      }
      Node.File where = files.describe(named, name, ++included);
      Node.Members top =
          files.parse(files.read(file), where, "an object with the parts to include");
      return top == null ? null : merge(top, file);
    } catch (IOException | InvalidPathException e) {
      report.error(named.place(), Words.reason(e));
      return null;
    }
  }

  private void add(Node.Members all, Node.Members part) {
    part.values()
        .forEach(
            (key, value) -> {
              all.keys().put(key, part.keyPlace(key));
              all.values()
                  .merge(
                      key,
                      key.equals("groups") ? asObject(value) : value,
                      (earlier, later) -> join(key, earlier, later));
            });
  }

  /** A list of groups is short for an object in which each is on. */
  private Node asObject(Node groups) {
    if (groups instanceof Node.Members) {
      return groups;
    }
    Node.Members all = new Node.Members(groups.place(), new LinkedHashMap<>(), new HashMap<>());
    for (Node group : Node.oneOrMany(groups)) {
      String name =
          values.text(group, "a group's name, or an object such as {\"shift\": false}", report);
      if (name != null) {
        all.values().put(name, new Node.Scalar(group.place(), JsonToken.VALUE_TRUE, "true"));
        all.keys().put(name, group.place());
      }
    }
    return all;
  }

  private Node join(String key, Node earlier, Node later) {
    if (IN_ORDER.contains(key)) {
      return new Node.Items(
          later.place(),
          Stream.of(earlier, later)
              .flatMap(node -> report.list(node, "a list of " + key).stream())
              .toList());
    }
    if (!BY_NAME.contains(key)) {
      return later;
    }
    Node.Members all = new Node.Members(later.place(), new LinkedHashMap<>(), new HashMap<>());
    for (Node node : List.of(earlier, later)) {
      Node.Members part = report.object(node, "an object that names each of the " + key);
      for (String name : part == null ? Set.<String>of() : part.values().keySet()) {
        Node.Place place = requireNonNull(part).keyPlace(name);
        Node.Place first = all.keys().putIfAbsent(name, place);
        all.values().putIfAbsent(name, part.get(name));
        if (first != null) {
          report.error(
              place,
              Words.quote(name)
                  + " is in "
                  + first.file().name()
                  + " too, on line "
                  + first.line()
                  + "; remove or rename one");
        }
      }
    }
    return all;
  }

  private static Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException absent) {
      return file.toAbsolutePath().normalize();
    }
  }
}
