package io.tactus.pipeline.replay.internal;

import static java.util.Objects.requireNonNull;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.GeneratedSource;
import io.tactus.component.RuleStep;
import io.tactus.component.Source;
import io.tactus.component.Step;
import io.tactus.connector.file.internal.Export;
import io.tactus.connector.file.internal.FileFormat;
import io.tactus.connector.io.internal.EventStream;
import io.tactus.connector.io.internal.PortChooser;
import io.tactus.connector.log.internal.LogReader;
import io.tactus.event.Command;
import io.tactus.event.Event;
import io.tactus.event.Layout;
import io.tactus.event.Origin;
import io.tactus.graph.Delivery;
import io.tactus.graph.Pipeline;
import io.tactus.midi.internal.PackedTaker;
import io.tactus.run.internal.Bypass;
import io.tactus.run.internal.Ending;
import io.tactus.run.internal.Graph;
import io.tactus.run.internal.Notices;
import io.tactus.run.internal.RunLines;
import io.tactus.run.internal.Surroundings;
import io.tactus.run.internal.Wiring;
import io.tactus.time.Span;
import io.tactus.time.TempoMap;
import io.tactus.time.internal.Timeline;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Plays input files into a graph, merged by time, as fast as they can be read. */
public final class Player implements Closeable {
  /** A file, and the source that all of it is for, if that was said. */
  public record Input(@Nullable String source, Path file) {}

  private final CapturedReloads reloads;
  private final Map<String, Source> replaced = new HashMap<>();
  private Pipeline pipeline;
  private final List<Input> inputs;
  private final @Nullable Span until;
  private final Notices notices;
  private final MergedInputs files = new MergedInputs();
  private Consumer<Event> midiFile = event -> {};
  private @Nullable Bypass bypass;
  private @Nullable Throwable outputFailure;

  /** {@code folder} is that of the pipeline's file, if it has one. */
  public Player(
      Pipeline pipeline,
      @Nullable Path folder,
      List<Input> inputs,
      @Nullable Span until,
      Notices notices) {
    reloads = new CapturedReloads(folder);
    this.pipeline = pipeline;
    this.inputs = inputs;
    this.until = until;
    this.notices = notices;
  }

  /** The variables in the header of a capture. A pipe can be read only once, so it gives none. */
  public static Map<String, String> variablesOf(Path input) throws IOException {
    if (!Files.isRegularFile(input) || FileFormat.MIDI.names(input)) {
      return Map.of();
    }
    try (EventStream stream = FileFormat.read(input, PortChooser.AS_WRITTEN, toldLater -> {})) {
      return stream instanceof LogReader log ? log.variables() : Map.of();
    }
  }

  /** Runs to the end. If the consumer throws, so does this. */
  public void play(Consumer<Delivery> out) throws IOException {
    play(out, null);
  }

  /** Runs to the end, and sends what reaches the sinks to a file. Its failures are unchecked. */
  public void write(Export export) throws IOException {
    if (export.isMidiFile()) {
      play(delivery -> {}, export);
    } else {
      play(sent -> save(sent.event().with(sent.event().time(), Origin.of(sent.sink())), export));
    }
  }

  private static void save(Event event, Export export) {
    try {
      export.send(event);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void play(Consumer<Delivery> out, @Nullable Export song) throws IOException {
    Surroundings around = open();
    TempoMap tempo = pipeline.tempo() != null || !keepsTime() ? null : files.tempoMap();
    Consumer<Delivery> guarded = guarded(out);
    Wiring wiring =
        Wiring.virtual(
            delivery -> {
              guarded.accept(delivery);
              midiFile.accept(delivery.event());
            });
    Graph graph = new Graph(playable(), around, wiring, tempo);
    if (song != null) {
      feed(song, graph);
    }
    for (int i = 0; i < files.size(); i++) {
      if (files.head(i) instanceof Layout) {
        admit(i, graph, around);
      }
    }
    graph.start();

    long limit = until == null ? Timeline.NEVER : graph.timeAfter(until);
    for (int next = files.earliest(limit);
        next >= 0 && outputFailure == null;
        next = files.earliest(limit)) {
      admit(next, graph, around);
    }
    if (bypass != null) {
      bypass.tellGraph();
    }
    if (outputFailure == null) {
      graph.end(until == null ? ending(graph) : new Ending(limit, true));
    }
    if (outputFailure instanceof Error error) {
      throw error;
    } else if (outputFailure instanceof RuntimeException exception) {
      throw exception;
    }
    notices.summarize();
  }

  /** Has a MIDI file fed with what reaches the sinks, and with all else that it needs. */
  private void feed(Export song, Graph graph) {
    Consumer<Event> file = guarded(event -> save(event, song));
    PackedTaker packed = song.packed();
    if (packed != null
        && !keepsTime()
        && files.size() == 1
        && files.head(0) instanceof Layout layout) {
      bypass = Bypass.of(graph, layout.origin().port(), packed);
    }
    if (bypass != null) {
      files.offerTo(bypass);
      file = bypass.before(file);
    }
    midiFile = graph.feedMidiFile(file);
  }

  private Surroundings open() throws IOException {
    for (Input input : inputs) {
      Pipeline first = reloads.first(input.file());
      if (first != null && !first.equals(pipeline)) {
        notices.warn(
            input.file()
                + ": its run was reloaded, so it is replayed with the pipelines that it holds");
        pipeline = first;
      }
    }
    Surroundings around = new Surroundings(notices, pipeline.middleC(), List.of());
    openInputs(around);
    return around;
  }

  /** Whether anything may ask for the tempo, which costs a MIDI file a second reading. */
  private boolean keepsTime() {
    List<Step> steps = new ArrayList<>();
    pipeline.routes().forEach(route -> steps.addAll(route.steps()));
    pipeline
        .sources()
        .forEach(
            (name, source) -> {
              steps.addAll(source.steps());
              steps.addAll(pipeline.stepsAfter(name));
            });
    pipeline
        .sinks()
        .forEach(
            (name, sink) -> {
              steps.addAll(sink.steps());
              steps.addAll(pipeline.stepsBefore(name));
            });
    return until != null
        || inputs.size() > 1
        || playable().sources().values().stream().anyMatch(GeneratedSource.class::isInstance)
        || !steps.stream().allMatch(step -> step instanceof RuleStep rule && rule.isPlain());
  }

  /** The pipeline without the generated sources whose place an input takes. */
  private Pipeline playable() {
    Pipeline.Builder playable = pipeline.toBuilder();
    replaced.forEach(playable::source);
    return playable.build();
  }

  private void openInputs(Surroundings around) throws IOException {
    for (Input input : inputs) {
      String named = input.source();
      PortChooser chooser =
          named == null
              ? new SourceChooser(() -> pipeline.sources())
              : (port, type) -> Graph.RUN.equals(port) ? Graph.RUN : named;
      EventStream stream = FileFormat.read(input.file(), chooser, notices::warn);
      Event first = files.add(stream, around::pin);
      if (first == null && stream.ending() == null) {
        notices.warn(input.file() + ": the log has no events");
      }
      String source = named != null || first == null ? named : first.origin().port();
      // What a capture has for a generated source was played beside it, as from the console.
      boolean captured = stream instanceof LogReader log && log.isCapture();
      if (source != null
          && pipeline.sources().get(source) instanceof GeneratedSource generated
          && (named != null || !(generated.isEndless() || captured))) {
        replaced.put(source, Source.of(Observable.never()));
      }
    }
  }

  private void admit(int input, Graph graph, Surroundings around) throws IOException {
    Event event = requireNonNull(files.head(input));
    if (RunLines.is(event, RunLines.PIN)) {
      around.pin((Command) event);
    } else if (RunLines.is(event, RunLines.RELOAD)) {
      reload((Command) event, graph, around);
    } else if (bypass != null) {
      bypass.admit(event);
    } else if (!RunLines.is(event, RunLines.BEGAN_WITH)) {
      graph.admit(event);
    }
    files.advance(input);
  }

  private void reload(Command line, Graph graph, Surroundings around) throws IOException {
    pipeline = reloads.read(line);
    Pipeline next = playable();
    graph.timeline().advanceTo(Math.max(line.time(), graph.now()));
    graph.reload(
        next, around.load(line.word(2).equals("false") ? Map.of() : graph.toLoadFor(next)));
  }

  private Ending ending(Graph graph) {
    Optional<Ending> recorded = files.ending();
    if (recorded.isPresent() && recorded.get().time() >= graph.now()) {
      return recorded.get();
    }
    graph.timeline().drain();
    return new Ending(graph.now(), false);
  }

  /** A graph takes a failing sink for that sink's own affair; here it must reach the caller. */
  private <T> Consumer<T> guarded(Consumer<T> out) {
    return value -> {
      try {
        if (outputFailure == null) {
          out.accept(value);
        }
      } catch (RuntimeException | AssertionError e) {
        outputFailure = e;
      }
    };
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
