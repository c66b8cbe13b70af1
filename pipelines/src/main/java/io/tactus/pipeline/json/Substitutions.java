package io.tactus.pipeline.json;

import static java.util.Objects.requireNonNullElse;

import io.tactus.text.internal.Words;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills in {@code ${NAME}} and {@code ${NAME:-default}}. */
final class Substitutions {
  private static final Pattern USE = Pattern.compile("\\$\\$\\{|\\$\\{([^}]*)(}?)");

  /** What a capture has in place of a secret. */
  static final String HIDDEN = "kept-out-of-captures";

  private final Set<String> secret = new HashSet<>();
  private final Map<String, String> set;
  private final Map<String, String> environment;
  private final Map<String, String> used = new TreeMap<>();
  private long filledIn;

  Substitutions(Map<String, String> set, Map<String, String> environment) {
    this.set = set;
    this.environment = environment;
  }

  Substitutions copy() {
    return new Substitutions(set, environment);
  }

  /** Fills in a secret. The variables that it uses are not told by {@link #used}. */
  String fillSecret(String text) {
    USE.matcher(text)
        .results()
        .filter(use -> use.group(1) != null)
        .forEach(use -> secret.add(use.group(1).split(":-", 2)[0]));
    return fill(text);
  }

  String fill(String text) {
    return USE.matcher(text)
        .replaceAll(
            use -> {
              if (use.group(1) == null) {
                return Matcher.quoteReplacement("${");
              }
              if (use.group(2).isEmpty()) {
                throw new IllegalArgumentException(
                    Words.quote(text)
                        + " lacks a closing brace; write ${NAME}, or $${ for those very signs");
              }
              return Matcher.quoteReplacement(counted(value(use.group(1))));
            });
  }

  Map<String, String> used() {
    Map<String, String> told = new TreeMap<>(used);
    told.replaceAll((name, value) -> secret.contains(name) && !value.isEmpty() ? HIDDEN : value);
    return Collections.unmodifiableMap(told);
  }

  private String counted(String value) {
    filledIn += value.length();
    if (filledIn > FileSet.LONGEST) {
      throw new IllegalArgumentException("the values of ${NAME} come to over 4 MB here; use fewer");
    }
    return value;
  }

  private String value(String use) {
    String[] parts = use.split(":-", 2);
    String name = parts[0];
    String value = set.containsKey(name) ? set.get(name) : environment.get(name);
    // An empty value stands for the default, so that a replay takes it too, whatever is set there.
    used.put(name, requireNonNullElse(value, ""));
    if (parts.length == 2 && (value == null || value.isEmpty())) {
      return parts[1];
    }
    if (value == null) {
      throw new IllegalArgumentException(
          "${"
              + name
              + "} is not set; give --set "
              + name
              + "=VALUE, or write ${"
              + name
              + ":-default}");
    }
    return value;
  }
}
