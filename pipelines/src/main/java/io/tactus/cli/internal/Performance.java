package io.tactus.cli.internal;

import static java.util.Objects.requireNonNullElse;

import io.tactus.connector.io.internal.OptionalPart;
import io.tactus.connector.stdio.Monitor;
import io.tactus.connector.stdio.Stdio;
import io.tactus.connector.stdio.Stdout;
import io.tactus.graph.Pipeline;
import io.tactus.graph.Route;
import io.tactus.pipeline.PipelineVerticle;
import io.tactus.pipeline.catalog.internal.Catalog;
import io.tactus.run.internal.RunFailure;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.internal.VertxBootstrap;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a verticle in the foreground, until it ends or the process is told to stop. */
final class Performance {
  private static final int START_SECONDS = 5;
  private static final int LEAVE_SECONDS = 5;

  private final Terminal terminal;
  private final Pipeline pipeline;
  private final PipelineVerticle verticle;
  private final CompletableFuture<Boolean> deployed = new CompletableFuture<>();
  private final CompletableFuture<Void> stopWanted = new CompletableFuture<>();
  private final CompletableFuture<Integer> status = new CompletableFuture<>();
  private ClusterOptions.@Nullable Plan cluster;
  private Runnable onReady = () -> {};

  Performance(Terminal terminal, Pipeline pipeline, PipelineVerticle verticle) {
    this.terminal = terminal;
    this.pipeline = pipeline;
    this.verticle = verticle;
  }

  /** Has the run join a cluster, if the options ask for one. Refuses options that cannot work. */
  Performance in(ClusterOptions options) {
    cluster = options.plan();
    return this;
  }

  /** Has a task run once events flow. */
  Performance whenReady(Runnable task) {
    onReady = task;
    return this;
  }

  /** Returns the exit status. {@code ready}, unless empty, is said once events flow. */
  int play(String ready) {
    Thread onSignal = new Thread(this::stopAndHalt, "tactus-shutdown");
    Runtime.getRuntime().addShutdownHook(onSignal);
    Vertx vertx = null;
    int result = Tactus.FAILED;
    try {
      WarmUp warmUp = WarmUp.begin(pipeline);
      vertx = startVertx();
      warmUp.await(vertx);
      verticle.provide(new Stdio(terminal.stdio().in(), new Screen())).onWarning(terminal::warn);
      String id =
          join(vertx.deployVerticle(verticle).onComplete(either -> deployed.complete(true)));
      if (!ready.isEmpty()) {
        terminal.say(ready);
      }
      onReady.run();
      verticle.finished().onComplete(either -> stopWanted.complete(null));
      stopWanted.join();
      join(vertx.undeploy(id).transform(toldByFinished -> verticle.finished()));
      result = Tactus.DONE;
    } catch (CompletionException e) {
      result = terminal.fail(requireNonNullElse(e.getCause(), e));
    } catch (IOException e) {
      result = terminal.fail(new RunFailure("cluster", e));
    } finally {
      if (vertx != null) {
        close(vertx);
      }
      status.complete(result);
      try {
        Runtime.getRuntime().removeShutdownHook(onSignal);
      } catch (IllegalStateException alreadyShuttingDown) {
        // The hook is running, and will end the process.
      }
    }
    return status.join();
  }

  private Vertx startVertx() throws IOException {
    if (cluster == null) {
      return plainVertx();
    }
    OptionalPart.HAZELCAST.require();
    return ClusterNode.join(cluster, vertxOptions(), terminal);
  }

  static Vertx plainVertx() {
    VertxOptions options = vertxOptions();
    // Vertx.vertx() would look for providers, and load Hazelcast's classes on finding it.
    return VertxBootstrap.create().options(options).serviceProviders(List.of()).init().vertx();
  }

  private static VertxOptions vertxOptions() {
    // Vert.x's own resolver binds a UDP port on every interface. Bridges look names up themselves.
    System.setProperty("vertx.disableDnsResolver", "true");
    return new VertxOptions()
        .setEventLoopPoolSize(1)
        // The check would wake an idle run each second.
        .setBlockedThreadCheckInterval(TimeUnit.MINUTES.toMillis(1))
        .setFileSystemOptions(new FileSystemOptions().setClassPathResolvingEnabled(false));
  }

  /** A node that says goodbye spares the others the wait for it. */
  private void close(Vertx vertx) {
    CompletableFuture<Boolean> closed = new CompletableFuture<>();
    vertx.close().onComplete(either -> closed.complete(true));
    if (cluster != null) {
      closed.completeOnTimeout(false, LEAVE_SECONDS, TimeUnit.SECONDS).join();
    }
  }

  /** Ctrl-C is how a run is meant to end, so it gets the run's status and not the signal's. */
  private void stopAndHalt() {
    stopWanted.complete(null);
    // A device that never finishes opening must not make the process deaf to signals.
    boolean started = deployed.completeOnTimeout(false, START_SECONDS, TimeUnit.SECONDS).join();
    Runtime.getRuntime().halt(started ? status.join() : status.getNow(Tactus.FAILED));
  }

  private static <T> T join(Future<T> future) {
    return future.toCompletionStage().toCompletableFuture().join();
  }

  /** Standard output. When its reader goes, a run that only prints ends; any other plays on. */
  private final class Screen extends OutputStream {
    private boolean gone;

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        if (!gone) {
          terminal.stdio().out().write(bytes, offset, length);
          terminal.stdio().out().flush();
        }
      } catch (IOException e) {
        if (!new Terminal.ClosedException(e).isBrokenPipe()) {
          throw e;
        }
        gone = true;
        if (onlyPrints()) {
          stopWanted.complete(null);
        } else {
          terminal.warn("standard output was closed; playing on without it");
        }
      }
    }

    private boolean onlyPrints() {
      return pipeline.sinks().values().stream()
              .allMatch(sink -> sink instanceof Stdout || sink instanceof Monitor)
          && Stream.of(
                  pipeline.routes().stream().map(Route::steps),
                  pipeline.sources().keySet().stream().map(pipeline::stepsAfter),
                  pipeline.sinks().keySet().stream().map(pipeline::stepsBefore))
              .flatMap(lists -> lists.flatMap(List::stream))
              .noneMatch(Catalog::hasSideEffect);
    }
  }
}
