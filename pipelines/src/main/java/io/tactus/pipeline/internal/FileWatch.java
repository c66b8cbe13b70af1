package io.tactus.pipeline.internal;

import io.tactus.pipeline.json.PipelineFile;
import io.tactus.run.internal.Notices;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Reloads a pipeline when its file, or one that it includes, is saved. It compares their text,
 * since editors save in many ways and some file systems tell nobody.
 */
public final class FileWatch implements AutoCloseable {
  private static final long POLL_MILLIS = 400;
  private static final long SECOND_LOOK_MILLIS = 120;

  /** To save CPU, only one look in so many reads files whose size and date have stayed. */
  private static final int LOOKS_A_READING = 5;

  private final Path file;
  private final Map<String, String> set;
  private final Notices notices;
  private final Reloader reloader;
  private final CountDownLatch closed = new CountDownLatch(1);

  /** The text of each file as it was last read; null for one that could not be. */
  private Map<Path, @Nullable String> known = Map.of();

  /** What makes the run go on as another pipeline. */
  public interface Reloader {
    void reload(PipelineFile file) throws IOException;
  }

  public FileWatch(Path file, Map<String, String> set, Notices notices, Reloader reloader) {
    this.file = file;
    this.set = set;
    this.notices = notices;
    this.reloader = reloader;
  }

  public Path file() {
    return file;
  }

  /** The values that the file is read with. */
  public Map<String, String> set() {
    return set;
  }

  /** Reads the pipeline. From now on, only a change from this text counts. */
  public synchronized PipelineFile read() throws IOException {
    Map<Path, @Nullable String> texts = new HashMap<>();
    known = texts;
    return PipelineFile.read(
        file,
        set,
        path -> {
          texts.put(path, null);
          String text = PipelineFile.Texts.FILES.read(path);
          texts.put(path, text);
          return text;
        });
  }

  /** Reads the pipeline, and has the run go on as that. It throws if the old one plays on. */
  public synchronized PipelineFile reload() throws IOException {
    PipelineFile fresh = read();
    reloader.reload(fresh);
    return fresh;
  }

  public void start() {
    // A pipe can be read only once.
    if (Files.isRegularFile(file)) {
      Thread thread = new Thread(this::watch, "tactus-reload");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void watch() {
    try {
      Map<Path, @Nullable String> before = Map.of();
      List<Long> stamps = List.of();
      for (long looks = 0; !closed.await(pauseAfter(before), TimeUnit.MILLISECONDS); looks++) {
        List<Long> earlier = stamps;
        stamps = stampsOf(before.keySet());
        if (looks % LOOKS_A_READING == 0 || !stamps.equals(earlier) || !isKnown(before)) {
          before = look(before);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private long pauseAfter(Map<Path, @Nullable String> seen) {
    return isKnown(seen) ? POLL_MILLIS : SECOND_LOOK_MILLIS;
  }

  private synchronized boolean isKnown(Map<Path, @Nullable String> seen) {
    return seen.equals(known);
  }

  private static List<Long> stampsOf(Set<Path> paths) {
    List<Long> stamps = new ArrayList<>();
    for (Path path : paths) {
      stamps.add(path.toFile().lastModified());
      stamps.add(path.toFile().length());
    }
    return stamps;
  }

  /** A change counts once it is the same on two looks, so that no half-written file is read. */
  private synchronized Map<Path, @Nullable String> look(Map<Path, @Nullable String> before) {
    Map<Path, @Nullable String> now = new HashMap<>();
    known.keySet().forEach(path -> now.put(path, textOf(path)));
    if (!now.equals(known) && now.equals(before)) {
      try {
        reload().warnings().forEach(warning -> notices.warn(warning.toString()));
        notices.tell(file + ": reloaded");
      } catch (IOException | RuntimeException e) {
        if (closed.getCount() > 0) {
          notices.warn(file + ": not reloaded, so the old pipeline plays on:\n" + Words.reason(e));
        }
      }
    }
    return now;
  }

  private static @Nullable String textOf(Path path) {
    try {
      return Files.isRegularFile(path) ? PipelineFile.Texts.FILES.read(path) : null;
    } catch (IOException unreadable) {
      return null;
    }
  }

  @Override
  public void close() {
    closed.countDown();
  }
}
