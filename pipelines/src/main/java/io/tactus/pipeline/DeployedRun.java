package io.tactus.pipeline;

import io.tactus.connector.action.Allowance;
import io.tactus.connector.file.internal.CaptureFile;
import io.tactus.pipeline.console.internal.ConsoleSubject;
import io.tactus.pipeline.internal.FileWatch;
import io.tactus.pipeline.internal.RunHandle;
import io.tactus.pipeline.json.PipelineFile;
import io.tactus.pipeline.json.Problem;
import io.tactus.run.internal.Edition;
import io.tactus.run.internal.LiveRun;
import io.tactus.run.internal.Notices;
import io.tactus.run.internal.Surroundings;
import io.tactus.show.internal.CommandWords;
import io.tactus.time.Span;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The run of a verticle, with the console and the watch on its file that last as long as it does.
 */
final class DeployedRun {
  private final Edition first;
  private final List<Problem> warnings;
  private final Allowance allowance;
  private final LiveRun live;
  private volatile @Nullable PipelineFile present;

  /** Refuses a pipeline that wants what has not been allowed. It opens nothing yet. */
  DeployedRun(
      Definition definition,
      List<Object> services,
      Notices notices,
      @Nullable Path capture,
      @Nullable Span length) {
    first = definition.edition();
    warnings = definition.warnings();
    present = definition.file();
    allowance = Allowance.among(services);
    allowance.check(first.pipeline());
    live =
        new LiveRun(
            first,
            new Surroundings(notices, first.pipeline().middleC(), services),
            capture == null ? null : new CaptureFile(capture, definition.variables()),
            length);
    for (Object service : services) {
      if (service instanceof RunHandle handle) {
        handle.set(live);
      }
    }
  }

  /** Completes once events flow. {@code finished} is completed when all is closed again. */
  Future<Void> start(
      VerticleConsole console, @Nullable FileWatch watch, Context context, Promise<Void> finished) {
    return console
        .open(new ConsoleSubject(live, first, () -> present, watch, allowance), context)
        .compose(
            opened -> {
              // Not before, so that the console shows them too.
              warnings.forEach(warning -> live.surroundings().notices().warn(warning.toString()));
              Future.fromCompletionStage(live.finished(), context)
                  .eventually(() -> console.close(context))
                  .onComplete(finished::tryComplete, finished::tryFail);
              return play(watch, context, finished.future());
            });
  }

  private Future<Void> play(@Nullable FileWatch watch, Context context, Future<Void> finished) {
    Optional<FileWatch> files = Optional.ofNullable(watch);
    finished.onComplete(either -> files.ifPresent(FileWatch::close));
    return Future.fromCompletionStage(live.start(), context)
        .onSuccess(started -> files.ifPresent(FileWatch::start))
        .recover(failure -> finished.transform(closed -> Future.failedFuture(failure)));
  }

  /** It blocks. If it throws, the old pipeline plays on. */
  void reload(PipelineFile next) throws IOException {
    allowance.check(next.pipeline());
    live.reload(next.edition());
    present = next;
  }

  void command(String words) {
    live.command(CommandWords.parse(words));
  }

  void stop() {
    live.stop();
  }
}
