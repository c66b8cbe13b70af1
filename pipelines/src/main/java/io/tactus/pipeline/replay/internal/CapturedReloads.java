package io.tactus.pipeline.replay.internal;

import static java.util.Objects.requireNonNullElse;

import io.tactus.connector.file.internal.FileFormat;
import io.tactus.connector.io.internal.FileFailure;
import io.tactus.connector.log.internal.LogLine;
import io.tactus.connector.log.internal.LogLines;
import io.tactus.connector.log.internal.LogParser;
import io.tactus.event.Command;
import io.tactus.graph.Pipeline;
import io.tactus.pipeline.json.PipelineFile;
import io.tactus.run.internal.Graph;
import io.tactus.run.internal.RunLines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The pipelines that a capture holds, if its run was reloaded. */
final class CapturedReloads {
  private static final String CAPTURE = "\"started\"";
  private static final String MARK = "\"" + RunLines.BEGAN_WITH + "\"";

  private final @Nullable Path folder;

  /** {@code folder} is where the pipeline's files are now; null for where they were then. */
  CapturedReloads(@Nullable Path folder) {
    this.folder = folder;
  }

  /** The pipeline that a capture's run began with, if that was reloaded. A pipe gives none. */
  @Nullable Pipeline first(Path input) throws IOException {
    if (!Files.isRegularFile(input) || FileFormat.MIDI.names(input)) {
      return null;
    }
    try (LogLines lines =
        new LogLines(FileFailure.read(input), input.toString(), toldLater -> {}, false)) {
      String line = lines.readLine();
      while (line != null && line.isEmpty()) {
        line = lines.readLine();
      }
      if (line == null || !line.substring(0, Math.min(64, line.length())).contains(CAPTURE)) {
        return null;
      }
      for (; line != null; line = lines.readLine()) {
        LogLine parsed = line.contains(MARK) && line.endsWith("}") ? LogParser.parse(line) : null;
        if (parsed != null
            && Graph.RUN.equals(parsed.port())
            && parsed.event() instanceof Command began) {
          return read(began);
        }
      }
    } catch (LogLines.BadLineException noLogOrToldLater) {
      return null;
    }
    return null;
  }

  /** The pipeline in a line of a capture. */
  Pipeline read(Command line) {
    if (line.word(0).isEmpty()) {
      throw new IllegalArgumentException(
          "the capture's run was reloaded with a pipeline that was built in Java, and holds no copy"
              + " of it");
    }
    Path base = requireNonNullElse(folder, Path.of(line.word(1)));
    return PipelineFile.parse(line.word(0), "the pipeline in the capture", base, Map.of())
        .pipeline();
  }
}
