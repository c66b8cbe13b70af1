package io.tactus.pipeline.importer.internal;

import io.tactus.pipeline.json.PipelineException;
import io.tactus.pipeline.json.PipelineFile;
import io.tactus.text.internal.Words;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A pipeline that is being put together. It gives names, and drops ports that no route uses. */
public final class ImportDraft {
  /** As many as a pipeline may have. */
  static final int MOST_ROUTES = 2048;

  private static final Pattern VARIABLE = Pattern.compile("\\$(\\w+)");

  private final Members settings = Members.of("version", 1);
  private final Members groups = new Members();
  private final Members variables = new Members();
  private final Map<String, Members> sources = new LinkedHashMap<>();
  private final Map<String, Members> sinks = new LinkedHashMap<>();
  private final List<Object> routes = new ArrayList<>();
  private final Set<String> routed = new HashSet<>();

  /** A name in lower case and with hyphens, which is not yet taken. */
  private static String fresh(String label, String otherwise, Predicate<String> taken) {
    String plain =
        Normalizer.normalize(Words.lower(label), Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .replaceAll("[^a-z0-9_]+", "-")
            .replaceAll("^-|-$", "");
    String name = plain.isEmpty() ? otherwise : plain;
    String unique = name;
    for (int i = 2; taken.test(unique); i++) {
      unique = name + "-" + i;
    }
    return unique;
  }

  public void tempo(double bpm) {
    settings.put("tempo", bpm);
  }

  /** Declares a group, and returns its name. */
  public String group(String label, boolean on) {
    String name = fresh(label, "group", groups.values()::containsKey);
    groups.put(name, on);
    return name;
  }

  /** Declares a variable, and returns its name, which an expression can read. */
  public String variable(String label, Object declaration) {
    String letters = fresh(label, "x", name -> false).replaceAll("[^a-z]", "");
    String name = letters.isEmpty() ? "x" : letters;
    String unique = name;
    for (int i = 2; variables.values().containsKey(unique); i++) {
      unique = name + i;
    }
    variables.put(unique, declaration);
    return unique;
  }

  /** Declares a source, and returns its name. */
  public String source(String label, Members source) {
    String name = fresh(label, "in", this::isPort);
    sources.put(name, source);
    return name;
  }

  /** Declares a sink, and returns its name. */
  public String sink(String label, Members sink) {
    String name =
        fresh(
            sources.containsKey(fresh(label, "out", any -> false)) ? label + " out" : label,
            "out",
            this::isPort);
    sinks.put(name, sink);
    return name;
  }

  private boolean isPort(String name) {
    return sources.containsKey(name) || sinks.containsKey(name);
  }

  /** The one source for a MIDI port. */
  public String input(String label, String port) {
    return named(sources, port)
        .orElseGet(() -> source(label, Members.of("type", "midi-in", "port", port)));
  }

  /** The one sink for a MIDI port. */
  public String output(String label, String port) {
    return named(sinks, port)
        .orElseGet(() -> sink(label, Members.of("type", "midi-out", "port", port)));
  }

  private static Optional<String> named(Map<String, Members> ports, String port) {
    return ports.entrySet().stream()
        .filter(
            each ->
                each.getValue().values().get("port") instanceof String known
                    && known.equalsIgnoreCase(port))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /**
   * Returns a source or sink if it would load, so that one bad address costs only its own rule.
   *
   * @param cause what is unfit if it would not
   */
  public Members checked(Members port, boolean isSource, ForeignValue cause) {
    Members other = Members.of("type", isSource ? "midi-out" : "midi-in", "port", "any");
    Members trial =
        Members.of(
            "variables",
            variablesIn(port),
            "sources",
            Members.of("in", isSource ? port : other),
            "sinks",
            Members.of("out", isSource ? other : port),
            "routes",
            List.of(Members.of("from", "in", "to", "out")));
    try {
      var unused = PipelineFile.parse(ReadableJson.of(List.of(), trial));
      return port;
    } catch (PipelineException e) {
      throw cause.unfit(e.problems().get(0).message());
    }
  }

  /** With all of them, each trial would take longer than the last. */
  private Members variablesIn(Members port) {
    Members named = new Members();
    VARIABLE
        .matcher(ReadableJson.of(List.of(), port))
        .results()
        .forEach(found -> named.put(found.group(1), variables.values().get(found.group(1))));
    return named;
  }

  /**
   * Adds a route under a comment, which may be empty. It returns the route, for further options.
   */
  public Members route(
      String comment, List<String> from, @Nullable String to, List<Members> steps) {
    routed.addAll(from);
    Optional.ofNullable(to).ifPresent(routed::add);
    Members route =
        Members.of(
            "from", from.size() == 1 ? from.get(0) : from,
            "to", to,
            "steps", steps.isEmpty() ? null : steps);
    routes.add(comment.isBlank() ? route : new Members.Commented(comment, route));
    return route;
  }

  /**
   * The pipeline. If nothing was carried over, it logs an input, so that there is one to add to.
   */
  public Members finish(ForeignFile file) {
    if (routes.size() > MOST_ROUTES) {
      throw file.refusal(
          0,
          "it needs "
              + routes.size()
              + " routes, and a pipeline may have "
              + MOST_ROUTES
              + "; split the file");
    } else if (routes.isEmpty()) {
      file.note(0, "nothing in it could be carried over, so this pipeline only logs an input");
      route("", List.of(anyInput()), sink("log", Members.of("type", "log")), List.of());
    }
    return settings
        .put("variables", variables.values().isEmpty() ? null : variables)
        .put("groups", groups.values().isEmpty() ? null : groups)
        .put("sources", used(sources))
        .put("sinks", used(sinks))
        .put("routes", new Members.Column(routes));
  }

  /** Declares a MIDI input that {@code --set PORT=...} chooses. */
  public String anyInput() {
    return source(
        "in", Members.of("type", "midi-in", "port", new Members.Settable("PORT", "Midi Through")));
  }

  private Members used(Map<String, Members> ports) {
    Members used = new Members();
    ports.forEach((name, port) -> used.put(name, routed.contains(name) ? port : null));
    return used;
  }
}
