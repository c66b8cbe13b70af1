package io.tactus.pipeline.console.internal;

/** Sets off the pings that find silent pages. A test provides one to the run, and so owns time. */
public interface PingTimer {
  /** The task may be run on any thread. */
  void every(long millis, Runnable task);
}
