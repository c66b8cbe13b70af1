package io.tactus.pipeline.replay;

import static java.util.Objects.requireNonNull;

import io.tactus.connector.file.internal.Export;
import io.tactus.graph.Delivery;
import io.tactus.graph.Pipeline;
import io.tactus.pipeline.json.PipelineFile;
import io.tactus.pipeline.replay.internal.Player;
import io.tactus.run.internal.Notices;
import io.tactus.run.internal.RunFailure;
import io.tactus.text.internal.Words;
import io.tactus.time.Span;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a pipeline in virtual time, on the calling thread. It opens no device or socket and records
 * nothing. It ends just before {@link #until}; else where a capture ended; else when the input and
 * the pending timers are spent. What still sounds is released at that moment.
 */
public final class Replay {
  private final Pipeline pipeline;
  private final @Nullable Path folder;
  private final List<Player.Input> inputs = new ArrayList<>();
  private BiConsumer<String, @Nullable Throwable> warnings = Notices::log;
  private @Nullable Span until;

  private Replay(Pipeline pipeline, @Nullable Path folder) {
    this.folder = folder;
    this.pipeline = pipeline;
  }

  public static Replay of(Pipeline pipeline) {
    return new Replay(pipeline, null);
  }

  public static Replay of(PipelineFile file) {
    return new Replay(file.pipeline(), Path.of(file.edition().folder()));
  }

  /** Reads a pipeline file with the variables that a capture was made with, and plays that in. */
  public static Replay of(Path pipelineFile, Path input) throws IOException {
    return of(PipelineFile.read(pipelineFile, Player.variablesOf(input))).input(input);
  }

  /** Plays in a log or a MIDI file. Events that name no source go to the only one that fits. */
  public Replay input(Path file) {
    inputs.add(new Player.Input(null, file));
    return this;
  }

  /** Plays a whole log or MIDI file into one source, in place of whatever that would play. */
  public Replay input(String source, Path file) {
    inputs.add(new Player.Input(Words.known("source", source, pipeline.sources().keySet()), file));
    return this;
  }

  /** Ends just before a time such as "60s" or "8bars". */
  public Replay until(String duration) {
    until = Span.parse(duration);
    return this;
  }

  /** Sends warnings to a listener instead of to the logger "io.tactus". */
  public Replay onWarning(BiConsumer<String, @Nullable Throwable> listener) {
    warnings = listener;
    return this;
  }

  /** Runs, and returns what reached the sinks. */
  public List<Delivery> run() throws IOException {
    List<Delivery> output = new ArrayList<>();
    run(output::add);
    return output;
  }

  /** Runs, and hands on what reaches the sinks as it does, so that memory stays flat. */
  public void run(Consumer<Delivery> out) throws IOException {
    try (Player player = player()) {
      player.play(out);
    }
  }

  /**
   * Runs, and writes what reaches the sinks to a log or a MIDI file. A MIDI file that is made from
   * another keeps its tracks, division and meta events.
   *
   * @param replace whether a file that holds something may be replaced
   */
  public void write(Path file, boolean replace) throws IOException {
    try (Player player = player();
        Export export = new Export(file, replace)) {
      player.write(export);
      export.commit(message -> warnings.accept(message, null));
    } catch (UncheckedIOException e) {
      throw new RunFailure("output", requireNonNull(e.getCause()));
    }
  }

  private Player player() {
    return new Player(pipeline, folder, inputs, until, new Notices(warnings, false));
  }
}
