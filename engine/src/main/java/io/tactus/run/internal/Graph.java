package io.tactus.run.internal;

import static java.util.Objects.requireNonNullElse;

import io.tactus.component.GeneratedSource;
import io.tactus.event.Command;
import io.tactus.event.Event;
import io.tactus.event.Layout;
import io.tactus.graph.Pipeline;
import io.tactus.graph.Variable;
import io.tactus.show.internal.Show;
import io.tactus.show.internal.Variables;
import io.tactus.time.Meter;
import io.tactus.time.Span;
import io.tactus.time.TempoMap;
import io.tactus.time.Transport;
import io.tactus.time.internal.Timeline;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A pipeline wired up on a timeline. It has no thread or clock of its own: whoever drives it admits
 * inputs and advances time, always from the same thread.
 */
public final class Graph {
  /** The port of inputs that are commands to the run itself. */
  public static final String RUN = "@run";

  private final Fittings fittings;
  private final Timeline timeline;
  private final Attachments attachments;
  private final Ports ports;
  private final Strands strands;
  private final Generators generators;
  private final SetList setList;
  private final Map<String, GeneratedSource.Generator> waiting;
  private final List<Consumer<Event>> outsideFiles = new ArrayList<>();

  /** The generated source whose tempo map the run follows, if there is one. */
  private @Nullable String conductor;

  /**
   * Loads the generated sources, opens the sinks and builds the routes.
   *
   * @param inputTempo the tempo map of a file that the driver will play in, if there is one
   */
  public Graph(Pipeline pipeline, Surroundings around, Wiring wiring, @Nullable TempoMap inputTempo)
      throws IOException {
    around.setLive(wiring.isLive());
    waiting = around.load(Generators.of(pipeline));
    Double tempo = pipeline.tempo();
    TempoMap map =
        tempo != null ? TempoMap.steady(tempo) : inputTempo != null ? inputTempo : conduct(waiting);
    map = map == null ? new TempoMap() : map;
    Meter meter = pipeline.meter();
    if (meter != null) {
      map.setMeter(0, meter);
    }
    fittings = new Fittings(pipeline, around.notices(), map);
    timeline = fittings.timeline;
    attachments = new Attachments(fittings, wiring);
    ports = new Ports(fittings, wiring, attachments);
    strands = new Strands(fittings, ports, attachments);
    generators = new Generators(fittings, ports, attachments);
    setList = new SetList(fittings, ports, strands);
    new Desk(fittings, ports, strands, setList).listen();
    wire(Map.of());
  }

  /** The tempo map of the first source that offers one. */
  private @Nullable TempoMap conduct(Map<String, GeneratedSource.Generator> loaded) {
    for (Map.Entry<String, GeneratedSource.Generator> source : loaded.entrySet()) {
      TempoMap map = source.getValue().tempoMap();
      if (map != null) {
        conductor = source.getKey();
        source.getValue().tempoIsFollowed();
        return map;
      }
    }
    return null;
  }

  private void wire(Map<String, Variable> declaredBefore) throws IOException {
    Variables variables = fittings.show.variables();
    fittings
        .pipeline
        .variables()
        .forEach(
            (name, variable) -> {
              Variable before = declaredBefore.get(name);
              boolean kept = before != null && before.value() == variable.value();
              variables.declare(
                  name,
                  kept ? variables.get(name) : variable.value(),
                  variable.min(),
                  variable.max());
            });
    try {
      ports.follow(fittings.pipeline);
      strands.follow(fittings.pipeline.routes());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    outsideFiles.forEach(this::feedFileEvents);
    setList.follow();
  }

  /** Has a MIDI file outside the graph fed with tempo and file events. Returns the way into it. */
  public Consumer<Event> feedMidiFile(Consumer<Event> file) {
    TempoFeed feed = new TempoFeed(fittings.tempoMap, file);
    outsideFiles.add(feed);
    feedFileEvents(feed);
    return feed;
  }

  private void feedFileEvents(Consumer<Event> file) {
    ports.gates().values().forEach(gate -> gate.feedFileEvents(file));
  }

  /** Starts the generated sources at time 0. */
  public void start() throws IOException {
    start(waiting);
    waiting.clear();
  }

  private void start(Map<String, GeneratedSource.Generator> loaded) throws IOException {
    try {
      loaded.forEach(generators::start);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** The generated sources that would have to be loaded for another pipeline. */
  public Map<String, GeneratedSource> toLoadFor(Pipeline next) {
    return generators.missing(next);
  }

  /** Whether another pipeline would stop a generated source that writes a file. */
  boolean stopsWriter(Pipeline next) {
    return generators.stopsWriter(next);
  }

  /**
   * Goes on as another pipeline. What is the same in both keeps its state.
   *
   * @param loaded those of {@link #toLoadFor} that are to start now
   */
  public void reload(Pipeline next, Map<String, GeneratedSource.Generator> loaded)
      throws IOException {
    Pipeline before = fittings.pipeline;
    if (conductor != null
        && !Objects.equals(before.sources().get(conductor), next.sources().get(conductor))) {
      conductor = null;
    }
    generators.keepOnly(next);
    fittings.pipeline = next;
    Double tempo = next.tempo();
    TempoMap song = tempo == null && conductor == null ? conduct(loaded) : null;
    if (song != null) {
      fittings.transport.setSong(song);
    } else if (!Objects.equals(tempo, before.tempo()) && (tempo != null || conductor == null)) {
      fittings.transport.setTempo(requireNonNullElse(tempo, TempoMap.DEFAULT_TEMPO));
    }
    Meter meter = next.meter();
    if (!Objects.equals(meter, before.meter()) || (song != null && meter != null)) {
      fittings.transport.setMeter(requireNonNullElse(meter, Meter.COMMON));
    }
    wire(before.variables());
    start(loaded);
    timeline.advanceTo(now());
  }

  /**
   * Admits an input from the source that its origin names, after the timers that are due by then.
   * Returns it as stamped: never earlier than the last event.
   */
  public Event admit(Event input) {
    String port = input.origin().port();
    Gate gate = input instanceof Command && port.equals(RUN) ? null : ports.gate(port);
    // A file's layout must reach recordings before anything that is due at time 0.
    if (!(input instanceof Layout)) {
      timeline.advanceTo(Math.max(input.time(), now()));
    }
    Event stamped = input.at(now());
    if (gate == null) {
      fittings.show.command((Command) stamped);
    } else {
      gate.accept(stamped);
    }
    fittings.show.settle();
    return stamped;
  }

  /** Whether an input would be admitted. That of a source which a reload has taken out is not. */
  public boolean takes(Event input) {
    String port = input.origin().port();
    return ports.gates().containsKey(port) || (input instanceof Command && port.equals(RUN));
  }

  public Pipeline pipeline() {
    return fittings.pipeline;
  }

  Ports ports() {
    return ports;
  }

  Strands strands() {
    return strands;
  }

  public Show show() {
    return fittings.show;
  }

  public Transport transport() {
    return fittings.transport;
  }

  /** The active scene, if the pipeline has any. */
  public @Nullable String scene() {
    return setList.scene();
  }

  /** Shows every event from now on to a watcher, in place of any other; null for none. */
  public void watch(@Nullable Watcher watcher) {
    fittings.watcher = watcher;
  }

  public Timeline timeline() {
    return timeline;
  }

  public long now() {
    return timeline.now();
  }

  /** When a duration that starts now is over. */
  public long timeAfter(Span span) {
    return span.after(now(), fittings.transport);
  }

  /** Whether a generated source has yet to end. */
  boolean isGenerating() {
    return generators.isPlaying();
  }

  /** Brings time to an ending. Each sink then releases what sounds. */
  public void end(Ending ending) {
    if (ending.stopped()) {
      timeline.advanceToJustBefore(ending.time());
      fittings.show.lastCall();
    } else {
      timeline.advanceTo(ending.time());
    }
    endNow();
  }

  /** Has each sink release what sounds, and runs nothing more. */
  public void endNow() {
    // A source has its last say first: a clock's Stop, or the end of a take.
    generators.close();
    ports.everyOutlet().forEach(Outlet::end);
    strands.close();
  }
}
