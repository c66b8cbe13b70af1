package io.tactus.interop.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tactus.cli.internal.Tactus;
import io.tactus.connector.stdio.Stdio;
import io.tactus.pipeline.PipelineVerticle;
import io.tactus.pipeline.console.ConsoleLinks;
import io.tactus.pipeline.internal.RunHandle;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.json.JsonObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A pipeline file that runs in this process, with a console on loopback. */
public final class ConsoleRun implements AutoCloseable {
  public static final Duration PATIENCE = Duration.ofSeconds(90);

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public final Path file;
  public final PipelineVerticle verticle;
  public final RunHandle live = new RunHandle();
  public final List<String> warnings = new CopyOnWriteArrayList<>();
  private final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final PipedOutputStream typed = new PipedOutputStream();
  private final String id;

  /** Saves a pipeline in a folder, and runs it. Its "stdin" stays open and silent. */
  public ConsoleRun(Path folder, String pipeline) throws IOException {
    this(folder, pipeline, Map.of(), verticle -> verticle.console(0));
  }

  public ConsoleRun(
      Path folder, String pipeline, Map<String, String> set, Consumer<PipelineVerticle> options)
      throws IOException {
    file = Files.writeString(folder.resolve("live.json"), pipeline);
    verticle =
        PipelineVerticle.watching(file, set)
            .provide(new Stdio(new PipedInputStream(typed), printed))
            .onNews(news -> {})
            .onWarning((message, failure) -> warnings.add(message));
    options.accept(verticle.provide(live));
    try {
      id = join(vertx.deployVerticle(verticle));
    } catch (CompletionException e) {
      var unused = vertx.close();
      throw e;
    }
  }

  public ConsoleLinks links() {
    return verticle.consoleLinks().orElseThrow();
  }

  /** The lines that "stdout" and "monitor" sinks have printed. */
  public List<String> printed() {
    return printed.toString(UTF_8).lines().toList();
  }

  /** Waits until lines that hold these texts have been printed, in this order. */
  public void awaitPrinted(String... texts) {
    await()
        .atMost(PATIENCE)
        .untilAsserted(() -> assertThat(printed.toString(UTF_8)).containsSubsequence(texts));
  }

  public HttpResponse<String> asOwner(String method, String path, String body) {
    return send(links().owner(), method, path, body);
  }

  public HttpResponse<String> asGuest(String method, String path, String body) {
    return send(links().guest(), method, path, body);
  }

  /** What the owner gets for a request that must succeed. */
  public JsonObject json(String method, String path, String body) {
    HttpResponse<String> response = asOwner(method, path, body);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return new JsonObject(response.body());
  }

  public static HttpResponse<String> send(URI link, String method, String path, String body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(link.resolve(path))
            .timeout(PATIENCE)
            .method(method, HttpRequest.BodyPublishers.ofString(body));
    if (link.getQuery() != null) {
      request.header("Authorization", "Bearer " + link.getQuery().replace("token=", ""));
    }
    return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
  }

  /** Starts the command line in another process, with all that it says on one stream. */
  static Process tactus(String javaOption, List<String> words) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                javaOption,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Tactus.class.getName()));
    command.addAll(words);
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  private static <T> T join(Future<T> future) {
    return future
        .toCompletionStage()
        .toCompletableFuture()
        .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
        .join();
  }

  @Override
  public void close() throws IOException {
    try (typed) {
      join(vertx.undeploy(id));
    } finally {
      var unused = vertx.close();
    }
  }
}
