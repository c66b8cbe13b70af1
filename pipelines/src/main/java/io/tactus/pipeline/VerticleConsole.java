package io.tactus.pipeline;

import io.tactus.pipeline.console.ConsoleLinks;
import io.tactus.pipeline.console.ConsoleSettings;
import io.tactus.pipeline.console.internal.ConsoleServer;
import io.tactus.pipeline.console.internal.ConsoleSubject;
import io.tactus.pipeline.json.PipelineFile;
import io.vertx.core.Context;
import io.vertx.core.Future;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The console of one verticle: whether it has one, and its server while it is open. */
final class VerticleConsole {
  private @Nullable ConsoleSettings settings;
  private boolean heedsFile = true;
  private volatile @Nullable ConsoleServer server;

  void serveAt(ConsoleSettings wanted) {
    settings = wanted;
  }

  void ignoreFile() {
    heedsFile = false;
  }

  /** Opens the one that the application asked for, or else the file, if either did. */
  Future<?> open(ConsoleSubject subject, Context context) {
    PipelineFile file = subject.file().get();
    Integer port = heedsFile && file != null ? file.console() : null;
    ConsoleSettings chosen =
        settings == null && port != null
            ? ConsoleSettings.at(port.toString()).orAnyPort()
            : settings;
    if (chosen == null) {
      return Future.succeededFuture();
    }
    return Future.fromCompletionStage(ConsoleServer.open(chosen, subject), context)
        .onSuccess(opened -> server = opened);
  }

  Optional<ConsoleLinks> links() {
    return Optional.ofNullable(server).map(ConsoleServer::links);
  }

  void tell(String message, boolean warning) {
    ConsoleServer open = server;
    if (open != null) {
      open.tell(message, warning);
    }
  }

  Future<Boolean> close(Context context) {
    ConsoleServer open = server;
    return open == null
        ? Future.succeededFuture(true)
        : Future.fromCompletionStage(open.close(), context);
  }
}
