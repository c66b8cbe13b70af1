package io.tactus.cli.internal;

import io.tactus.connector.file.internal.FileFormat;
import io.tactus.pipeline.PipelineVerticle;
import io.tactus.pipeline.json.PipelineFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tactus run}. */
@Command(
    name = "run",
    description =
        "Runs a pipeline live, until Ctrl-C or until its sources end. Saving its file reloads it.")
final class RunCommand implements Tactus.Action {
  @Parameters(paramLabel = "PIPELINE", description = "The pipeline file.")
  Path pipeline;

  @Option(
      names = "--for",
      paramLabel = "DURATION",
      description = "Stop after a time such as 10s or 8bars.")
  @Nullable String length;

  @Option(
      names = "--capture",
      paramLabel = "LOG",
      description = "Write every input to a log that replays to the same output.")
  @Nullable Path capture;

  @Option(names = "--no-reload", description = "Do not reload the pipeline when its file is saved.")
  boolean noReload;

  @Mixin SetOption set = new SetOption();
  @Mixin AllowOption allow = new AllowOption();
  @Mixin ConsoleOption console = new ConsoleOption();
  @Mixin ClusterOptions cluster = new ClusterOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    PipelineFile file = set.read(pipeline, Map.of(), terminal);
    allow.allowance().check(file.pipeline());
    PipelineVerticle verticle =
        noReload || !Files.isRegularFile(pipeline)
            ? new PipelineVerticle(file)
            : PipelineVerticle.watching(pipeline, set.values);
    verticle.provide(allow.allowance()).onNews(terminal::say);
    console.apply(verticle, file);
    if (length != null) {
      verticle.stopAfter(length);
    }
    if (capture != null) {
      if (FileFormat.MIDI.names(capture)) {
        throw new IllegalArgumentException(capture + ": a capture is an event log; name it .jsonl");
      }
      verticle.capture(capture);
    }
    return new Performance(terminal, file.pipeline(), verticle)
        .in(cluster)
        .play(pipeline + ": ready");
  }
}
