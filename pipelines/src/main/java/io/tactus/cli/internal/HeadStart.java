package io.tactus.cli.internal;

import io.tactus.pipeline.json.PipelineFile;
import java.util.ServiceConfigurationError;
import java.util.Set;

/**
 * Has a second core load and link what reads a pipeline, while the first reads the arguments. Each
 * of the two takes about a quarter of a short command's time.
 */
final class HeadStart {
  private static final Set<String> WITH_PIPELINES = Set.of("run", "replay", "test", "check");
  private static final String PIPELINE =
      """
      {"sources": {"in": {"type": "stdin"}}, "sinks": {"out": {"type": "stdout"}},
       "routes": [{"from": "in", "to": "out", "steps": [{"op": "channel", "to": 1}]}]}
      """;

  private HeadStart() {}

  /**
   * Returns what waits for it. The command must not begin before that, since two threads that
   * initialize the same classes can deadlock.
   */
  static Runnable begin(String[] args) {
    if (args.length == 0
        || !WITH_PIPELINES.contains(args[0])
        || Runtime.getRuntime().availableProcessors() < 2) {
      return () -> {};
    }
    Thread thread = new Thread(HeadStart::load, "tactus-head-start");
    thread.setDaemon(true);
    thread.start();
    return () -> {
      try {
        thread.join();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    };
  }

  private static void load() {
    try {
      var unused = PipelineFile.parse(PIPELINE);
    } catch (RuntimeException | ServiceConfigurationError toldByTheCommand) {
      // It meets the same fault.
    }
  }
}
