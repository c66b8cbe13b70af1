package io.tactus.pipeline.json;

import static java.util.Objects.requireNonNull;

import io.tactus.connector.profile.internal.ControlEntry;
import io.tactus.connector.profile.internal.Profile;
import io.tactus.connector.profile.internal.ProfileBuilder;
import io.tactus.spec.OptionException;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the {@code profile} of a source or sink. A file's content takes the place of its path in
 * the pipeline, so that a capture holds the profile as it was.
 */
final class ProfileReader {
  static final String KEY = "profile";

  private static final int DEEPEST = 16;

  /** Messages about a profile come after those about the pipeline's own files. */
  private static final int LATE = 1000;

  private static final String WANTED =
      "a shipped profile such as \"x-touch\", the path of a file, or an object";

  private final Report report;
  private final Values values;
  private final FileSet files;
  private final Binder binder;
  private final Map<String, Profile> shipped = new HashMap<>();
  private final Deque<Path> open = new ArrayDeque<>();

  ProfileReader(Report report, Values values, FileSet files) {
    this.report = report;
    this.values = values;
    this.files = files;
    binder = new Binder(report, values, new Findings(), node -> null);
  }

  /** The profile under a key. Null if there is none, or if anything is wrong with it. */
  @Nullable Profile read(Node.Members owner, String key) {
    Node node = owner.get(key);
    if (node instanceof Node.Members inline) {
      return build(inline);
    }
    String name = node == null ? null : values.text(node, WANTED, report);
    if (node == null || name == null) {
      return null;
    }
    try {
      if (Profile.SHIPPED.contains(Words.lower(name))) {
        return shipped(Words.lower(name));
      }
      Path file = files.locate(node, name);
      if (open.contains(file) || open.size() >= DEEPEST) {
        throw new IOException(
            file + " extends itself, or over " + DEEPEST + " profiles; cut one link");
      }
      values.resolved().paths().add(file);
      Node.Members top = parse(textOf(name, file), files.describe(node, name, LATE + open.size()));
      if (top == null) {
        return null;
      }
      owner.values().put(key, top);
      open.push(file);
      Profile profile = build(top);
      open.pop();
      return profile;
    } catch (IOException | InvalidPathException e) {
      report.error(node.place(), Words.reason(e));
      return null;
    }
  }

  private String textOf(String name, Path file) throws IOException {
    try {
      return files.read(file);
    } catch (IOException e) {
      if (name.matches("[^./\\\\]*")) {
        throw new IOException(Words.unknown("shipped profile or file", name, Profile.SHIPPED), e);
      }
      throw e;
    }
  }

  private @Nullable Profile shipped(String name) throws IOException {
    if (!shipped.containsKey(name)) {
      Node.File where = new Node.File(name, Path.of(""), LATE);
      // It does not count towards the pipeline's size, since a capture holds only its name.
      Node top = NodeParser.parse(Profile.shippedText(name), where, report, uncounted -> {});
      shipped.put(name, requireNonNull(build((Node.Members) requireNonNull(top))));
    }
    return shipped.get(name);
  }

  private Node.@Nullable Members parse(String text, Node.File file) {
    if (text.isBlank()) {
      report.error(
          new Node.Place(file, 1, 1, ""), "the file is empty; a profile needs \"controls\"");
      return null;
    }
    return files.parse(text, file, "an object with \"controls\"");
  }

  private @Nullable Profile build(Node.Members top) {
    int before = report.errorCount();
    Object heading =
        binder.bind(Profile.Heading.class, top, List.of("extends", "controls", "$schema"));
    top.values().remove("$schema");
    Profile base = read(top, "extends");
    if (base == null && top.get("extends") != null) {
      return null;
    }
    if (heading != null && base == null && top.get("controls") == null) {
      report.missing(top, "controls", "a list of controls");
    }
    ProfileBuilder builder =
        new ProfileBuilder(
            base, heading instanceof Profile.Heading given ? given.mackieId() : null);
    for (Node item : report.list(top.get("controls"), "a list of controls")) {
      Node.Members control =
          report.object(
              item,
              "a control, such as {\"name\": \"play\", \"kind\": \"button\", \"number\": 41}");
      try {
        if (control != null
            && binder.bind(ControlEntry.class, control, List.of()) instanceof ControlEntry entry) {
          builder.add(entry);
        }
      } catch (OptionException e) {
        report.error(requireNonNull(control).find(e.option()), e.problem());
      }
    }
    return report.errorCount() == before ? builder.build() : null;
  }
}
