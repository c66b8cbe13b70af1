package io.tactus.pipeline.json;

import static java.util.Objects.requireNonNullElseGet;

import io.tactus.component.Sink;
import io.tactus.component.Source;
import io.tactus.component.Step;
import io.tactus.event.NoteNames;
import io.tactus.graph.Pipeline;
import io.tactus.graph.Route;
import io.tactus.pipeline.catalog.internal.Catalog;
import io.tactus.pipeline.catalog.internal.Kind;
import io.tactus.pipeline.catalog.internal.Settings;
import io.tactus.spec.OptionException;
import io.tactus.spec.Reference;
import io.tactus.text.internal.Words;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Walks the top level of a pipeline, once its includes and chains have been put in place. */
final class PipelineReader {
  private final Catalog catalog = new Catalog();
  private final Findings findings = new Findings();
  private final Pipeline.Builder pipeline = Pipeline.builder();
  private final Map<Reference.Kind, Collection<String>> declared =
      new EnumMap<>(Reference.Kind.class);
  private final Report report;
  private final Node.Members top;
  private final FileSet files;

  PipelineReader(Report report, Node.Members top, FileSet files) {
    this.files = files;
    this.report = report;
    this.top = top;
  }

  /** Null if the report has errors. */
  @Nullable Pipeline read(Values plain) {
    Binder early = new ComponentReader(catalog, report, plain, findings).binder();
    NoteNames noteNames = settings(early);
    Declarations declarations = new Declarations(report, pipeline);
    declarations.read(top, early);
    declared.putAll(declarations.names());
    Values values = plain.with(noteNames, new VariableUses(declarations.variables(), false));
    ComponentReader components = new ComponentReader(catalog, report, values, findings);
    ProfileReader profiles =
        new ProfileReader(report, plain.with(noteNames, plain.variables()), files);
    DeclaredPorts sources =
        ports("sources", Kind.SOURCE, Reference.Kind.SOURCE, components, profiles);
    DeclaredPorts sinks = ports("sinks", Kind.SINK, Reference.Kind.SINK, components, profiles);
    sources
        .built()
        .forEach(
            (name, source) ->
                pipeline
                    .source(name, (Source) source)
                    .stepsAfter(name, array(sources.stepsAfter(name))));
    sinks
        .built()
        .forEach(
            (name, sink) ->
                pipeline
                    .sink(name, (Sink) sink)
                    .stepsBefore(name, array(sinks.stepsBefore(name, sources))));
    RouteReader reader = new RouteReader(report, values, components, findings);
    List<Route> routes =
        reader.read(report.list(required("routes", "a list of routes"), "a list of routes"));
    routes.forEach(pipeline::route);
    reader.check(declared, sources, sinks);
    findings.checkNames(declared, report);
    sources.warnOfUnused(
        name ->
            findings.names(Reference.Kind.SOURCE, name)
                || routes.stream().anyMatch(route -> route.sources().contains(name)));
    sinks.warnOfUnused(
        name ->
            findings.names(Reference.Kind.SINK, name)
                || routes.stream().anyMatch(route -> route.sinks().contains(name)));
    return report.errorCount() == 0 ? build(reader) : null;
  }

  /** The builder has checks of its own, on the pipeline as a whole. */
  private @Nullable Pipeline build(RouteReader routes) {
    try {
      return pipeline.build();
    } catch (OptionException e) {
      report.error(
          requireNonNullElseGet(routes.find(e.option()), () -> top.find(e.option())), e.problem());
      return null;
    }
  }

  private NoteNames settings(Binder binder) {
    if (!(binder.salvage(Settings.class, top, Settings.OTHER_KEYS) instanceof Settings settings)) {
      return NoteNames.C4;
    }
    Optional.ofNullable(settings.tempo()).ifPresent(pipeline::tempo);
    Optional.ofNullable(settings.meter()).ifPresent(pipeline::meter);
    pipeline.middleC(settings.middleC()).seed(settings.seed());
    return settings.middleC();
  }

  private DeclaredPorts ports(
      String key,
      Kind kind,
      Reference.Kind named,
      ComponentReader components,
      ProfileReader profiles) {
    String wanted = "an object that names each " + kind;
    Node node = kind == Kind.SOURCE ? required(key, wanted) : top.get(key);
    Node.Members all = report.object(node, wanted);
    DeclaredPorts ports = new DeclaredPorts(kind, report, profiles);
    if (all != null) {
      ports.read(all, components, findings);
    }
    // Where the list itself cannot be read, every use of it would be one more error.
    if (all != null || (node == null && kind == Kind.SINK && !isMisspelt(key))) {
      declared.put(named, ports.names());
    }
    return ports;
  }

  private @Nullable Node required(String key, String wanted) {
    Node node = top.get(key);
    if (node == null && !isMisspelt(key)) {
      report.missing(top, key, wanted);
    }
    return node;
  }

  /** Whether another key, which has been reported as unknown, was meant to be this one. */
  private boolean isMisspelt(String key) {
    return top.values().keySet().stream()
        .filter(other -> !Settings.OTHER_KEYS.contains(other))
        .anyMatch(other -> Words.nearest(other, List.of(key)) != null);
  }

  private static Step[] array(List<Step> steps) {
    return steps.toArray(Step[]::new);
  }
}
