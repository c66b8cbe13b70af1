package io.tactus.connector.midizap.internal;

import io.reactivex.rxjava3.disposables.Disposable;
import io.tactus.component.Context;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Waits for a source to fall silent. Releases that midizap never sends are kept until then, so that
 * while the source plays the output is midizap's, message for message.
 */
final class Pause {
  private static final long LENGTH = TimeUnit.SECONDS.toNanos(2);

  private final Context context;
  private final Runnable action;
  private @Nullable Disposable timer;
  private long playedAt;

  Pause(Context context, Runnable action) {
    this.context = context;
    this.action = action;
  }

  /** Call it after each message of the source, with whether the action has anything to do. */
  void played(boolean isNeeded) {
    playedAt = context.now();
    if (timer == null && isNeeded) {
      await();
    }
  }

  void cancel() {
    if (timer != null) {
      timer.dispose();
    }
  }

  /** The end of a replay releases everything, so it need not wait. */
  private void await() {
    context.inBackground(() -> timer = context.at(playedAt + LENGTH, this::wake));
  }

  private void wake() {
    timer = null;
    if (context.now() < playedAt + LENGTH) {
      await();
    } else {
      action.run();
    }
  }
}
