package io.tactus.connector.io.internal;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A file that is open for writing, and that no other recording can take meanwhile. */
public final class WriteLock implements Closeable {
  /**
   * Closing any descriptor of a file drops this process's locks on it, so none of these is closed.
   */
  private static final Map<Object, WriteLock> HELD_HERE = new HashMap<>();

  private final FileChannel channel;
  private final Object key;
  private final List<Closeable> readers = new ArrayList<>();

  private WriteLock(FileChannel channel, Object key) {
    this.channel = channel;
    this.key = key;
  }

  /** Opens or makes a file. Returns null if something else is writing it. */
  public static synchronized @Nullable WriteLock take(Path path) throws IOException {
    if (isHeldHere(path)) {
      return null;
    }
    FileChannel channel =
        FileChannel.open(
            path, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.READ);
    if (!Files.isRegularFile(path)) {
      return new WriteLock(channel, channel);
    } else if (!locks(channel, false)) {
      channel.close();
      return null;
    }
    WriteLock lock = new WriteLock(channel, key(path));
    HELD_HERE.put(lock.key, lock);
    return lock;
  }

  static synchronized boolean isHeldHere(Path path) throws IOException {
    WriteLock held = Files.isRegularFile(path) ? HELD_HERE.get(key(path)) : null;
    // An interrupt closes a channel behind its owner's back.
    return held != null && held.channel.isOpen();
  }

  /**
   * Opens a file for reading. If this process is writing it, closing the stream leaves the lock in
   * place.
   */
  static FileInputStream read(Path path) throws IOException {
    Object key = Files.isRegularFile(path) ? key(path) : path;
    return new FileInputStream(path.toFile()) {
      @Override
      public void close() throws IOException {
        closeWhenFree(key, super::close);
      }

      // Those of FileInputStream seek, which a pipe refuses.
      @Override
      public byte[] readNBytes(int most) throws IOException {
        return new DataInputStream(this).readNBytes(most);
      }

      @Override
      public byte[] readAllBytes() throws IOException {
        return readNBytes(Integer.MAX_VALUE);
      }
    };
  }

  private static synchronized void closeWhenFree(Object key, Closeable reader) throws IOException {
    WriteLock held = HELD_HERE.get(key);
    if (held == null) {
      reader.close();
    } else {
      held.readers.add(reader);
    }
  }

  static synchronized boolean isHeldByAnotherProcess(Path path) throws IOException {
    if (!Files.isRegularFile(path) || !Files.isReadable(path) || isHeldHere(path)) {
      return false;
    }
    try (FileChannel channel = FileChannel.open(path)) {
      return !locks(channel, true);
    }
  }

  private static boolean locks(FileChannel channel, boolean shared) {
    try {
      // The lock lies beyond any content, so that it keeps no reader out on Windows.
      return channel.tryLock(Long.MAX_VALUE - 1, 1, shared) != null;
    } catch (OverlappingFileLockException takenInThisProcess) {
      return false;
    } catch (IOException locksAreNotSupportedHere) {
      return true;
    }
  }

  private static Object key(Path path) throws IOException {
    Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    return key != null ? key : path.toRealPath();
  }

  public FileChannel channel() {
    return channel;
  }

  @Override
  public void close() throws IOException {
    synchronized (WriteLock.class) {
      HELD_HERE.remove(key, this);
      channel.close();
      for (Closeable reader : readers) {
        reader.close();
      }
      readers.clear();
    }
  }
}
