package io.tactus.connector.io.internal;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a file whole. A large one is mapped, so that it needs little heap. */
public final class WholeFile {
  private static final int LARGEST = Integer.MAX_VALUE - 8;
  private static final int LARGEST_ON_HEAP = 16 << 20;
  private static final int MOST_FROM_A_PIPE = 32 << 20;
  private static final int PIECE = 1 << 16;

  private WholeFile() {}

  public static ByteBuffer read(Path file) throws IOException {
    return read(file, LARGEST_ON_HEAP);
  }

  /** For a file that may be cut while its bytes are in use, which a mapping would not survive. */
  public static ByteBuffer copy(Path file) throws IOException {
    return read(file, LARGEST);
  }

  /** What is left of a pipe that is open. */
  public static ByteBuffer ofPipe(Path name, InputStream pipe) throws IOException {
    byte[] bytes = pipe.readNBytes(MOST_FROM_A_PIPE + 1);
    if (bytes.length > MOST_FROM_A_PIPE) {
      throw new IOException(name + ": over 32 MB is too much from a pipe; save it as a file first");
    }
    return ByteBuffer.wrap(bytes);
  }

  private static ByteBuffer read(Path file, int largestOnHeap) throws IOException {
    FileInputStream in = FileFailure.read(file);
    if (!Files.isRegularFile(file)) {
      try (in) {
        return ofPipe(file, in);
      }
    }
    try (in) {
      long size = Files.size(file);
      if (size > LARGEST) {
        throw new IOException("it is larger than 2 GB; split it");
      } else if (size > largestOnHeap) {
        return in.getChannel().map(FileChannel.MapMode.READ_ONLY, 0, size).load();
      }
      byte[] bytes = new byte[(int) size];
      int filled = 0;
      // In pieces, since Java copies each read through a native buffer of its size.
      for (int read = 1; read > 0; filled += read) {
        read = in.readNBytes(bytes, filled, Math.min(PIECE, bytes.length - filled));
      }
      return ByteBuffer.wrap(bytes, 0, filled).slice();
    } catch (IOException e) {
      throw FileFailure.of(file, e);
    }
  }
}
