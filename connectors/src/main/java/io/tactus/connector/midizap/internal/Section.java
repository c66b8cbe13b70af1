package io.tactus.connector.midizap.internal;

import io.tactus.connector.action.internal.Regex;
import io.tactus.text.internal.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules under one heading. */
final class Section {
  private static final Pattern HEADING = Pattern.compile("\\[([^]]*)](.*)", Pattern.DOTALL);
  private static final Pattern POSIX_CLASS = Pattern.compile("\\[:\\p{Alpha}+:]");

  /** What a section is for. Those for the first input are tried in this order. */
  enum Role {
    WINDOW,
    MIDI,
    DEFAULT,
    MIDI2
  }

  final Role role;
  final String heading;
  private final @Nullable Regex windows;
  private final Map<Integer, List<Translation>> rules = new HashMap<>();

  /** Reads a heading, or throws IllegalArgumentException. */
  Section(String line) {
    Matcher parts = HEADING.matcher(line);
    RuleHead.require(parts.matches(), "the heading lacks its closing bracket; add one");
    String name = parts.group(1).strip().toUpperCase(Locale.ROOT);
    String regex = parts.group(2).strip();
    if (name.matches("MIDI2?") && (regex.isEmpty() || regex.startsWith("#"))) {
      role = Role.valueOf(name);
      heading = "[" + name + "]";
    } else {
      role = regex.isEmpty() ? Role.DEFAULT : Role.WINDOW;
      heading = ("[" + parts.group(1) + "] " + regex).strip();
    }
    windows = role == Role.WINDOW ? posix(regex) : null;
  }

  /** Letter case is ignored, as in the rest of a file. */
  private static Regex posix(String regex) {
    String classes = POSIX_CLASS.matcher(regex).replaceAll(found -> Words.lower(found.group()));
    return Regex.parse("(?i)" + classes.replaceAll("(?<!\\\\)\\\\[<>]", "\\\\b"));
  }

  boolean fits(String window) {
    return windows != null && windows.isFoundIn(window);
  }

  /** Throws IllegalArgumentException if an earlier rule has this one's place. */
  void checkFree(RuleHead head) {
    for (Translation earlier : rules.getOrDefault(head.id(), List.of())) {
      // To midizap, a rule with no prefix is one of layer 0 that the other layers borrow.
      boolean sameLayer = Math.max(0, earlier.head().layer()) == Math.max(0, head.layer());
      RuleHead.require(
          !sameLayer || head.complements(earlier.head()),
          "has a rule already, in line " + earlier.line() + "; remove one of them");
    }
  }

  void add(Translation rule) {
    rules.computeIfAbsent(rule.head().id(), id -> new ArrayList<>()).add(rule);
  }

  Stream<Translation> rules() {
    return rules.values().stream().flatMap(List::stream);
  }
}
