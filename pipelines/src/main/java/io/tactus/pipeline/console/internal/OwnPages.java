package io.tactus.pipeline.console.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.tactus.connector.io.internal.OutputFile;
import io.tactus.pipeline.json.PipelineFile;
import io.tactus.text.internal.Words;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.MimeMapping;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Serves the folder "pages" beside the pipeline's file. The rest of that file's folder has options
 * and recordings, which guests must not get. A page has no token but its visitor's.
 */
final class OwnPages {
  private static final String FOLDER = "pages";
  private static final String POLICY = "Content-Security-Policy";
  private static final int MOST_LISTED = 100;
  private static final Map<String, String> NEWER_TYPES =
      Map.of(
          "js",
          "text/javascript",
          "mjs",
          "text/javascript",
          "avif",
          "image/avif",
          "opus",
          "audio/ogg",
          "m4a",
          "audio/mp4");

  private final ConsoleSite site;

  OwnPages(ConsoleSite site) {
    this.site = site;
    site.route(HttpMethod.GET, "/api/pages", Role.GUEST)
        .handler(request -> Responses.finish(request, site.loop().blocking(this::list)));
    site.route(HttpMethod.GET, "/" + FOLDER + "/*", Role.GUEST).handler(this::serve);
  }

  /** Answers with a file, as the type that its name says. */
  static void send(RoutingContext request, Path file) {
    String name = Words.lower(String.valueOf(file.getFileName()));
    String extension = name.substring(name.lastIndexOf('.') + 1);
    String type =
        NEWER_TYPES.getOrDefault(
            extension,
            requireNonNullElse(
                MimeMapping.mimeTypeForExtension(extension), "application/octet-stream"));
    request
        .response()
        .putHeader("Content-Type", type.startsWith("text/") ? type + "; charset=utf-8" : type)
        .sendFile(file.toAbsolutePath().toString())
        .onFailure(
            gone ->
                request.fail(
                    new RequestRefused(404, Words.quote(name) + " cannot be read; put it back")));
  }

  private void serve(RoutingContext request) {
    String path = request.normalizedPath().substring(FOLDER.length() + 1).replace("+", "%2B");
    if (path.isEmpty()) {
      request.next();
      return;
    }
    String name =
        URLDecoder.decode(path.substring(1) + (path.endsWith("/") ? "index.html" : ""), UTF_8);
    MultiMap headers = request.response().headers();
    headers.set(
        POLICY,
        headers
            .get(POLICY)
            .replace("style-src 'self'", "style-src 'self' 'unsafe-inline'; font-src 'self'"));
    site.loop()
        .blocking(() -> fitToSend(name))
        .onFailure(request::fail)
        .onSuccess(file -> send(request, file));
  }

  private Path fitToSend(String name) {
    Path file =
        find(name)
            .orElseThrow(
                () ->
                    new RequestRefused(
                        404,
                        "there is no page "
                            + Words.quote(name)
                            + "; put it in the folder \"pages\" beside the pipeline's file"));
    try {
      // To send a recording would drop this process's lock on it.
      OutputFile.checkIdle(file);
    } catch (IOException e) {
      throw new RequestRefused(
          409, Words.quote(name) + " is being recorded; ask when that has ended");
    }
    return file;
  }

  /** Links are followed before the check, so that none leads out. */
  private Optional<Path> find(String name) {
    PipelineFile pipeline = site.subject().file().get();
    if (pipeline == null || pipeline.files().isEmpty() || name.matches("(?s)(.*[/\\\\])?\\..*")) {
      return Optional.empty();
    }
    try {
      Path root = site.folder().toRealPath().resolve(FOLDER);
      Path file = root.resolve(name).toRealPath();
      return Optional.of(file)
          .filter(found -> found.startsWith(root) && Files.isRegularFile(found));
    } catch (IOException | InvalidPathException missing) {
      return Optional.empty();
    }
  }

  private JsonObject list() throws IOException {
    Path root = site.folder().resolve(FOLDER);
    try (Stream<Path> files = Files.isDirectory(root) ? Files.list(root) : Stream.empty()) {
      return new JsonObject()
          .put(
              "pages",
              files
                  .map(file -> String.valueOf(file.getFileName()))
                  .filter(name -> name.endsWith(".html") && find(name).isPresent())
                  .sorted()
                  .limit(MOST_LISTED)
                  .toList());
    }
  }
}
