package io.tactus.pipeline.console.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import io.tactus.connector.io.internal.FileFailure;
import io.tactus.connector.io.internal.LenientJson;
import io.tactus.pipeline.json.PipelineFile;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Moves definitions into a case's folder, with copies of the files that their replay reads. */
final class CaseFiles {
  private final Path target;
  private final Map<Path, String> copies = new HashMap<>();

  CaseFiles(Path target) {
    this.target = target;
  }

  /** A definition whose paths were relative to a folder, as the case must have it. */
  String adopt(String definition, Path folder, boolean pretty) throws IOException {
    List<Path> paths = PipelineFile.parse(definition, "the pipeline", folder, Map.of()).paths();
    Set<String> recordings = recordings(definition);
    StringWriter text = new StringWriter();
    try (JsonParser in = LenientJson.FACTORY.createParser(definition);
        JsonGenerator out = LenientJson.FACTORY.createGenerator(text)) {
      if (pretty) {
        out.setPrettyPrinter(
            new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
      }
      for (JsonToken token = in.nextToken(); token != null; token = in.nextToken()) {
        Path file =
            token == JsonToken.VALUE_STRING && isRead(in, recordings)
                ? among(paths, folder, in.getText())
                : null;
        if (file != null && Files.isRegularFile(file)) {
          out.writeString(copy(file));
        } else {
          out.copyCurrentEventExact(in);
        }
      }
    }
    return text.toString();
  }

  /** Where the files of "record" steps are named, as JSON pointers. */
  private static Set<String> recordings(String definition) throws IOException {
    Set<String> places = new HashSet<>();
    try (JsonParser in = LenientJson.FACTORY.createParser(definition)) {
      for (JsonToken token = in.nextToken(); token != null; token = in.nextToken()) {
        if ("op".equals(in.currentName()) && Words.lower(in.getText()).equals("record")) {
          places.add(in.getParsingContext().pathAsPointer().head() + "/file");
        }
      }
    }
    return places;
  }

  /** A replay opens no sink, no recording, and nothing such as a private key. */
  private static boolean isRead(JsonParser in, Set<String> recordings) throws IOException {
    String key = in.currentName();
    String place = in.getParsingContext().pathAsPointer().toString();
    return "profile".equals(key)
        || ("file".equals(key) && !place.startsWith("/sinks/") && !recordings.contains(place));
  }

  private static @Nullable Path among(List<Path> paths, Path folder, String written) {
    Path named = folder.resolve(written.replace("$${", "${")).normalize();
    return paths.stream().filter(path -> path.normalize().equals(named)).findFirst().orElse(null);
  }

  private String copy(Path file) throws IOException {
    String name = copies.get(file);
    if (name == null) {
      name = "files/" + (copies.size() + 1) + "/" + file.getFileName();
      Files.createDirectories(target.resolve(name).getParent());
      // Files.copy would drop this process's lock on a deck's tape.
      try (InputStream in = FileFailure.read(file)) {
        Files.copy(in, target.resolve(name));
      }
      copies.put(file, name);
    }
    return name.replace("${", "$${");
  }
}
