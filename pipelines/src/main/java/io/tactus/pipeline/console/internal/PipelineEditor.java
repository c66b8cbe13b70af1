package io.tactus.pipeline.console.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tactus.connector.io.internal.FileFailure;
import io.tactus.connector.websocket.internal.Door;
import io.tactus.pipeline.internal.FileWatch;
import io.tactus.pipeline.json.PipelineFile;
import io.tactus.pipeline.json.Problem;
import io.tactus.text.internal.Words;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads, checks and saves the files of the running pipeline, on threads that may block. */
final class PipelineEditor {
  /** A pipeline of 4 MB, with room for JSON's escapes. */
  private static final int LONGEST_BODY = 12 << 20;

  private static final int LONGEST_TEXT = 4 << 20;

  private final ConsoleSite site;

  PipelineEditor(ConsoleSite site) {
    this.site = site;
    site.reply(HttpMethod.GET, "/api/pipeline", Role.OWNER, 0, (request, body) -> read(request));
    site.reply(HttpMethod.PUT, "/api/pipeline", Role.OWNER, LONGEST_BODY, this::save);
    site.reply(
        HttpMethod.POST,
        "/api/check",
        Role.OWNER,
        LONGEST_BODY,
        (request, body) -> json(judge(chosen(request), text(RequestBody.json(body)))));
  }

  private FileWatch watch() {
    FileWatch watch = site.subject().watch();
    if (watch == null) {
      throw new RequestRefused(
          409,
          "this run does not reload a file, so there is none to edit; run a file without"
              + " --no-reload");
    }
    return watch;
  }

  private PipelineFile running() {
    return requireNonNull(site.subject().file().get());
  }

  /** The main file, and those that it includes from within its folder, by name. */
  private Map<String, Path> editable() {
    Map<String, Path> files = new LinkedHashMap<>();
    files.put(nameOf(watch().file()), watch().file());
    running().files().stream()
        .filter(file -> Confinement.holds(site.folder(), file))
        .forEach(file -> files.putIfAbsent(nameOf(file), file));
    return files;
  }

  private String nameOf(Path file) {
    return site.folder()
        .normalize()
        .relativize(file.toAbsolutePath().normalize())
        .toString()
        .replace(File.separatorChar, '/');
  }

  private Path chosen(RoutingContext request) {
    Map<String, Path> files = editable();
    String name = request.queryParams().get("file");
    return name == null
        ? watch().file()
        : requireNonNull(files.get(Words.known("file", name, files.keySet())));
  }

  private JsonObject read(RoutingContext request) throws IOException {
    Path file = chosen(request);
    String text = PipelineFile.Texts.FILES.read(file);
    return new JsonObject()
        .put("file", nameOf(file))
        .put("files", List.copyOf(editable().keySet()))
        .put("text", text)
        .put("version", version(text));
  }

  private static String version(String text) {
    return HexFormat.of().formatHex(Door.digest(text).toArray(), 0, 12);
  }

  private static String text(JsonObject body) {
    if (!(body.getValue("text") instanceof String text) || text.length() > LONGEST_TEXT) {
      throw new IllegalArgumentException("give the file's content, up to 4 MB, as \"text\"");
    }
    return text;
  }

  private EditGuard.Verdict judge(Path file, String text) throws IOException {
    return new EditGuard(site, watch(), running(), file, text).judge();
  }

  private JsonObject save(RoutingContext request, Buffer raw) throws IOException {
    Path file = chosen(request);
    JsonObject body = RequestBody.json(raw);
    String text = text(body);
    if (!(body.getValue("version") instanceof String base)) {
      throw new IllegalArgumentException(
          "give the \"version\" that came with the text that you edited");
    }
    FileWatch watch = watch();
    // The watch must not reload between the check and the save, nor again after it.
    synchronized (watch) {
      EditGuard.Verdict verdict = judge(file, text);
      if (!verdict.errors().isEmpty()) {
        throw new RequestRefused(
            422,
            "not saved; mend " + Words.plural(verdict.errors().size(), "error") + " first",
            json(verdict));
      }
      write(file, text, base);
      JsonObject answer = json(verdict).put("version", version(text));
      try {
        watch.reload();
      } catch (IOException | RuntimeException e) {
        String reason =
            watch.file()
                + ": saved but not reloaded, so the old pipeline plays on:\n"
                + Words.reason(e);
        site.run().surroundings().notices().warn(reason);
        throw new RequestRefused(502, site.discreet(reason), answer);
      }
      site.run().surroundings().notices().tell(watch.file() + ": reloaded");
      return answer;
    }
  }

  private static void write(Path file, String text, String base) throws IOException {
    String present = version(Files.exists(file) ? PipelineFile.Texts.FILES.read(file) : "");
    if (!present.equals(base)) {
      throw new RequestRefused(
          409,
          "not saved, since the file has changed on disk; load that, or save again with its"
              + " version",
          new JsonObject().put("version", present));
    }
    try {
      replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), text);
    } catch (IOException e) {
      throw FileFailure.of(file, e);
    }
  }

  /** In one step, and with the permissions that it had, since a pipeline may hold a password. */
  private static void replace(Path file, String text) throws IOException {
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    Path draft = Files.createTempFile(requireNonNull(file.getParent()), ".tactus-", ".tmp");
    try {
      Files.write(draft, text.getBytes(UTF_8), StandardOpenOption.WRITE, StandardOpenOption.SYNC);
      if (Files.exists(file)
          && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private JsonObject json(EditGuard.Verdict verdict) {
    return new JsonObject()
        .put("errors", json(verdict.errors()))
        .put("warnings", json(verdict.warnings()));
  }

  private List<JsonObject> json(List<Problem> problems) {
    return problems.stream()
        .map(
            problem ->
                new JsonObject()
                    .put("file", nameOf(Path.of(problem.file())))
                    .put("line", problem.line())
                    .put("column", problem.column())
                    .put("path", problem.path())
                    .put("message", problem.message()))
        .toList();
  }
}
