package io.tactus.pipeline;

import io.tactus.pipeline.json.PipelineFile;
import io.tactus.pipeline.json.Problem;
import io.tactus.run.internal.Edition;
import io.tactus.text.internal.Words;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a verticle is to run.
 *
 * @param file null for a pipeline that was built in Java
 */
record Definition(Edition edition, @Nullable PipelineFile file) {
  static Definition of(PipelineFile file) {
    return new Definition(file.edition(), file);
  }

  /** A verticle's config is a pipeline, or names the file of one. This may read from disk. */
  static Definition of(JsonObject config) throws IOException {
    if (!(config.getValue("file") instanceof String file) || config.containsKey("routes")) {
      return of(PipelineFile.parse(config.encodePrettily(), "config", Path.of(""), Map.of()));
    }
    for (String key : config.fieldNames()) {
      if (!key.equals("file") && !key.equals("set")) {
        throw new IllegalArgumentException(
            "config: " + Words.unknown("key", key, List.of("file", "set")));
      }
    }
    return of(PipelineFile.read(Path.of(file), valuesOf(config.getValue("set"))));
  }

  Map<String, String> variables() {
    return file == null ? Map.of() : file.variables();
  }

  List<Problem> warnings() {
    return file == null ? List.of() : file.warnings();
  }

  private static Map<String, String> valuesOf(@Nullable Object set) {
    Map<String, String> values = new HashMap<>();
    if (set instanceof JsonObject given) {
      given.stream()
          .filter(entry -> entry.getValue() != null)
          .forEach(entry -> values.put(entry.getKey(), entry.getValue().toString()));
    } else if (set != null) {
      throw new IllegalArgumentException(
          "config: set: "
              + Words.quote(set.toString())
              + " will not do; give an object, such as {\"TEMPO\": 96}");
    }
    return values;
  }
}
