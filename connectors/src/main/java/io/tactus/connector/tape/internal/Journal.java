package io.tactus.connector.tape.internal;

import static java.util.Objects.requireNonNull;

import io.tactus.connector.io.internal.BackgroundSync;
import io.tactus.connector.io.internal.ByteRun;
import io.tactus.connector.io.internal.FileFailure;
import io.tactus.connector.io.internal.OutputFile;
import io.tactus.connector.io.internal.WholeFile;
import io.tactus.connector.io.internal.WriteLock;
import io.tactus.text.internal.Words;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The one writer of a tape. Entries are handed over without waiting, and a thread of the journal's
 * own appends them. What a full disk refuses stays in memory and is tried again.
 */
public final class Journal implements Closeable {
  private static final long WRITE_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
  private static final long SYNC_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final int BATCH = 1 << 16;

  /**
   * The tapes that this process writes. Closing any channel to a file drops the process's lock on
   * it, so these must not be opened a second time.
   */
  private static final Map<Object, WriteLock> HELD = new HashMap<>();

  private final Path file;
  private final Object key;
  private final WriteLock lock;
  private final Consumer<String> warnings;

  private final ByteRun pending = new ByteRun();
  private final List<Thread> threads = new ArrayList<>();
  private final AtomicBoolean unsynced = new AtomicBoolean();
  private Queue<Entry> entries = new ArrayDeque<>();
  private long written;
  private long closedAt;
  private volatile boolean closing;
  private volatile @Nullable String trouble;

  private Journal(Path file, Object key, WriteLock lock, Consumer<String> warnings) {
    this.file = file;
    this.key = key;
    this.lock = lock;
    this.warnings = warnings;
  }

  /** Locks a tape, which is made if it is missing. Nothing is written until {@link #resume}. */
  public static Journal lock(Path file, Consumer<String> warnings) throws IOException {
    synchronized (HELD) {
      try {
        if (!Files.exists(file)) {
          Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
        } else if (!Files.isRegularFile(file)) {
          throw new IOException("it is not an ordinary file; name one that is");
        }
        WriteLock lock = WriteLock.take(file);
        if (lock == null) {
          throw new IOException(
              "another run or command is writing this tape; end that first, or give it the"
                  + " command");
        }
        Object key = keyOf(file);
        HELD.put(key, lock);
        return new Journal(file, key, lock, warnings);
      } catch (IOException e) {
        throw FileFailure.of(file, e);
      }
    }
  }

  private static Object keyOf(Path file) throws IOException {
    Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    return key != null ? key : file.toRealPath();
  }

  /** All that a tape's file holds now. */
  public static ByteBuffer bytesOf(Path file) throws IOException {
    synchronized (HELD) {
      try {
        if (Files.size(file) > Integer.MAX_VALUE - 8) {
          throw new IOException("it is larger than 2 GB, which is the most that a tape can be");
        }
        WriteLock held = HELD.get(keyOf(file));
        if (held == null) {
          return ByteBuffer.wrap(Files.readAllBytes(file));
        }
        ByteBuffer bytes = ByteBuffer.allocate((int) held.channel().size());
        for (int read = 0; read >= 0 && bytes.hasRemaining(); ) {
          read = held.channel().read(bytes, bytes.position());
        }
        return bytes.flip();
      } catch (IOException e) {
        throw FileFailure.of(file, e);
      }
    }
  }

  /** Goes on from the last whole record of the tape, and takes what happens to its reel. */
  public void resume(TapeFile tape) throws IOException {
    try {
      if (tape.damaged()) {
        try (OutputFile copy =
            OutputFile.numbered(file.resolveSibling(file.getFileName() + ".damaged"), told -> {})) {
          copy.append(WholeFile.copy(file));
          warnings.accept("kept the damaged tape as " + copy.path());
        }
      }
      lock.channel().truncate(tape.length());
    } catch (IOException e) {
      throw FileFailure.of(file, e);
    }
    written = tape.length();
    closedAt = tape.closed() ? written : 0;
    if (written == 0) {
      pending.add(Records.header());
      BackgroundSync.name(file);
    }
    entries = tape.reel().unwritten();
    // A slow sync must not hold up the writes, which are what outlasts a killed process.
    every(WRITE_NANOS, "tactus-tape", this::write);
    every(SYNC_NANOS, "tactus-tape-sync", this::sync);
  }

  /** Why the tape cannot be written at present, if it cannot. Any thread may ask. */
  public @Nullable String trouble() {
    return trouble;
  }

  private interface Work {
    void run() throws IOException;
  }

  private void every(long nanos, String name, Work work) {
    Runnable loop =
        () -> {
          for (boolean failing = false; !closing; LockSupport.parkNanos(nanos)) {
            try {
              work.run();
              if (failing) {
                trouble = null;
                warnings.accept(file + ": writing again; nothing was lost");
              }
              failing = false;
            } catch (IOException e) {
              trouble = Words.reason(FileFailure.of(file, e));
              if (!failing) {
                warnings.accept(
                    trouble
                        + "; the recording is kept in memory, and is written once there is room");
              }
              failing = true;
            }
          }
        };
    Thread thread = new Thread(loop, name);
    thread.setDaemon(true);
    thread.start();
    threads.add(thread);
  }

  private void write() throws IOException {
    do {
      for (Entry entry; pending.size() < BATCH && (entry = entries.poll()) != null; ) {
        Records.write(entry, pending);
      }
      // After a write that fails half way, the same bytes go to the same place again.
      for (ByteBuffer bytes = pending.view(); bytes.hasRemaining(); unsynced.set(true)) {
        lock.channel().write(bytes, written + bytes.position());
      }
      written += pending.size();
      pending.clear();
    } while (!entries.isEmpty());
  }

  private void sync() throws IOException {
    if (unsynced.getAndSet(false)) {
      try {
        lock.channel().force(false);
      } catch (IOException e) {
        unsynced.set(true);
        throw e;
      }
    }
  }

  /** Puts the whole tape in the system's temporary folder, which may be on another disk. */
  private String rescue() {
    try {
      Path copy = Files.createTempFile("tactus-rescued-", ".tape");
      for (Entry entry; (entry = entries.poll()) != null; ) {
        Records.write(entry, pending);
      }
      Records.write(Entry.Mark.CLOSED, pending);
      try (OutputFile out = requireNonNull(OutputFile.claim(copy))) {
        out.append(WholeFile.copy(file).limit(Math.toIntExact(written)));
        out.append(pending.view());
      }
      return "make room, and put in its place the whole tape, which is now " + copy;
    } catch (IOException | IllegalArgumentException noRoomThereEither) {
      return "the latest changes could not be written";
    }
  }

  /** Writes and syncs what is left, and fails if that cannot be done. */
  @Override
  public void close() throws IOException {
    closing = true;
    try {
      for (Thread thread : threads) {
        LockSupport.unpark(thread);
        thread.join();
      }
      write();
      if (written != closedAt) {
        entries.add(Entry.Mark.CLOSED);
        write();
      }
      sync();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(file + ": interrupted before the tape was written");
    } catch (IOException e) {
      throw new IOException(file + ": " + Words.reason(e) + "; " + rescue(), e);
    } finally {
      synchronized (HELD) {
        HELD.remove(key, lock);
        lock.close();
      }
    }
  }
}
