package io.tactus.pipeline;

import io.tactus.graph.Pipeline;
import io.tactus.pipeline.console.ConsoleLinks;
import io.tactus.pipeline.console.ConsoleSettings;
import io.tactus.pipeline.internal.FileWatch;
import io.tactus.pipeline.json.PipelineFile;
import io.tactus.run.internal.Edition;
import io.tactus.run.internal.Notices;
import io.tactus.time.Span;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.VerticleBase;
import io.vertx.core.json.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs one pipeline live, on a thread of its own. Any number can share a Vert.x.
 *
 * <p>Deployment succeeds once events flow; if it fails, nothing is left open. Undeploying releases
 * what sounds, closes recordings and stops the pipeline's threads. Set options before deploying.
 */
public final class PipelineVerticle extends VerticleBase {
  private final @Nullable Callable<Definition> given;
  private final List<Object> services = new ArrayList<>();
  private final Notices notices = new Notices(this::tell, true);
  private final Promise<Void> finished = Promise.promise();
  private final AtomicBoolean deployed = new AtomicBoolean();
  private final VerticleConsole console = new VerticleConsole();
  private BiConsumer<String, @Nullable Throwable> listener = Notices::log;
  private @Nullable Path capture;
  private @Nullable Span length;
  private volatile @Nullable DeployedRun run;
  private @Nullable FileWatch watch;
  private Consumer<String> news =
      message -> System.getLogger("io.tactus").log(System.Logger.Level.INFO, message);

  /**
   * For deployment by class name. The config is the pipeline's definition, or {@code {"file":
   * path}} with optional {@code "set"} for its variables.
   */
  public PipelineVerticle() {
    given = null;
  }

  public PipelineVerticle(Pipeline pipeline) {
    given = () -> new Definition(Edition.of(pipeline), null);
  }

  public PipelineVerticle(PipelineFile file) {
    given = () -> Definition.of(file);
  }

  /** Reads the file when it is deployed. */
  public PipelineVerticle(Path file) {
    given = () -> Definition.of(PipelineFile.read(file));
  }

  /** Takes a definition as a pipeline file would hold it. */
  public PipelineVerticle(JsonObject definition) {
    JsonObject copy = definition.copy();
    given = () -> Definition.of(copy);
  }

  /**
   * Runs a file, and goes on as its new version whenever it is saved, or a file that it includes
   * is.
   *
   * @param set the values of its {@code ${NAME}} variables
   */
  public static PipelineVerticle watching(Path file, Map<String, String> set) {
    return new PipelineVerticle(file, Map.copyOf(set));
  }

  private PipelineVerticle(Path file, Map<String, String> set) {
    FileWatch files = new FileWatch(file, set, notices, fresh -> running().reload(fresh));
    watch = files;
    given = () -> Definition.of(files.read());
  }

  /**
   * Goes on as another pipeline. Devices, the clock and routes that stay the same keep their state.
   * If the future fails, the old pipeline plays on.
   */
  public Future<Void> reload(PipelineFile next) {
    DeployedRun live = running();
    return context.executeBlocking(
        () -> {
          live.reload(next);
          return null;
        },
        true);
  }

  /** Serves a console at "PORT" on loopback, or at "HOST:PORT". Port 0 is any that is free. */
  public PipelineVerticle console(String address) {
    return console(ConsoleSettings.at(address));
  }

  public PipelineVerticle console(int port) {
    return console(Integer.toString(port));
  }

  public PipelineVerticle console(ConsoleSettings settings) {
    console.serveAt(settings);
    return this;
  }

  /** Opens no console on the word of the pipeline's file. */
  public PipelineVerticle noConsole() {
    console.ignoreFile();
    return this;
  }

  /** The addresses of its console, once it is deployed with one. */
  public Optional<ConsoleLinks> consoleLinks() {
    return console.links();
  }

  /** Gives the run a command, such as "scene chorus". A capture holds it, and so replays it. */
  public void command(String words) {
    running().command(words);
  }

  private DeployedRun running() {
    DeployedRun live = run;
    if (live == null) {
      throw new IllegalStateException("the pipeline is not running; deploy the verticle first");
    }
    return live;
  }

  /** Sends news that is no warning, as of a reload, to a listener instead of to the logger. */
  public PipelineVerticle onNews(Consumer<String> newsListener) {
    news = newsListener;
    return this;
  }

  /** Writes every input to a log, whose replay gives this run's output again. */
  public PipelineVerticle capture(Path log) {
    capture = log;
    return this;
  }

  /** Ends the run after a duration such as "10s" or "8bars". */
  public PipelineVerticle stopAfter(String duration) {
    length = Span.parse(duration);
    return this;
  }

  /** Offers connectors an object of the application's, such as {@link Stdio}. */
  public PipelineVerticle provide(Object service) {
    services.add(service);
    return this;
  }

  /**
   * Sends warnings to a listener, with the failure behind each if there is one, instead of to the
   * logger "io.tactus". It is called on any of the pipeline's threads, and must not block.
   */
  public PipelineVerticle onWarning(BiConsumer<String, @Nullable Throwable> warnings) {
    listener = warnings;
    return this;
  }

  /**
   * Completes when the run has ended and closed everything: after undeploying, after {@link
   * #stopAfter}, or when all sources have ended. It fails if the run did, or if a sink lost events.
   */
  public Future<Void> finished() {
    return finished.future();
  }

  /** What has been skipped, ignored, dropped or lost so far, as "who: what" and how often. */
  public Map<String, Long> counts() {
    return notices.counts();
  }

  @Override
  public Future<?> start() {
    if (deployed.getAndSet(true)) {
      return Future.failedFuture(
          new IllegalStateException("a PipelineVerticle runs once; deploy a new one"));
    }
    notices.onNews(this::tellNews);
    JsonObject config = config();
    return context
        .executeBlocking(given != null ? given : () -> Definition.of(config), false)
        .compose(this::launch)
        .onFailure(
            failure -> {
              // A run that never began would keep a reload waiting for ever.
              run = null;
              finished.tryFail(failure);
            });
  }

  @Override
  public Future<?> stop() {
    DeployedRun running = run;
    if (running != null) {
      running.stop();
    }
    return finished();
  }

  private Future<Void> launch(Definition definition) {
    services.add(vertx);
    DeployedRun live = new DeployedRun(definition, services, notices, capture, length);
    run = live;
    return live.start(console, watch, context, finished);
  }

  private void tell(String message, @Nullable Throwable failure) {
    listener.accept(message, failure);
    console.tell(message, true);
  }

  private void tellNews(String message) {
    news.accept(message);
    console.tell(message, false);
  }
}
