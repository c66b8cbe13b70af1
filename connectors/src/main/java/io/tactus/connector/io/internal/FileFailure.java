package io.tactus.connector.io.internal;

import io.tactus.text.internal.Words;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Failures of the file system, with their cause and cure in words. */
public final class FileFailure {
  private FileFailure() {}

  public static IOException of(Path file, IOException cause) {
    String reason;
    if (Files.isDirectory(file)) {
      reason = "it is a folder; name a file";
    } else if (cause instanceof NoSuchFileException) {
      reason = "no such file; check the path";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied; check who may read and write it";
    } else if (cause instanceof FileAlreadyExistsException clash) {
      reason = clash.getFile() + " is in the way; move it, or choose another path";
    } else if (cause instanceof FileSystemException detail && detail.getReason() != null) {
      reason = detail.getReason();
    } else {
      reason = Words.reason(cause);
    }
    return new IOException(file + ": " + reason, cause);
  }

  /** Opens a file for reading. */
  public static FileInputStream read(Path file) throws IOException {
    try {
      if (Files.isDirectory(file)) {
        throw new FileSystemException(file.toString());
      }
      // Unlike Files.newInputStream, this can also tell how much a pipe has available.
      file.getFileSystem().provider().checkAccess(file, AccessMode.READ);
      return WriteLock.read(file);
    } catch (IOException e) {
      throw of(file, e);
    }
  }
}
