package io.tactus.pipeline.importer.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tactus.connector.io.internal.FileFailure;
import io.tactus.connector.io.internal.TextInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Another tool's file, and the notes on what of it could not be carried over. */
public final class ForeignFile {
  private static final int LONGEST = 2 << 20;

  private final Path path;
  private final List<String> lines;
  private final List<Remark> remarks = new ArrayList<>();

  /** The first line that was read as Latin-1, or 0. */
  private int firstGuess;

  /**
   * What the user should know about a line.
   *
   * @param line from 1; 0 for the file as a whole
   */
  public record Remark(int line, String text) {}

  /** A file with this text, whatever is on the disk. */
  public ForeignFile(Path path, String text) {
    this.path = path;
    this.lines = text.lines().toList();
  }

  /** Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Latin-1. */
  public static ForeignFile read(Path path) throws IOException {
    byte[] bytes;
    try (InputStream in = FileFailure.read(path)) {
      bytes = in.readNBytes(LONGEST + 1);
    }
    if (bytes.length > LONGEST) {
      throw new IOException(path + ": over 2 MB is too long to import; check the path");
    }
    return of(path, bytes);
  }

  /** A file with these bytes, such as an entry of an archive. */
  public static ForeignFile of(Path path, byte[] bytes) throws IOException {
    StringWriter decoded = new StringWriter();
    try (Reader reader = TextInput.open(new ByteArrayInputStream(bytes))) {
      reader.transferTo(decoded);
    }
    String text = decoded.toString();
    if (text.indexOf('\0') >= 0) {
      throw new IOException(path + ": it is not a text file; check the path");
    }
    boolean wide = new String(bytes, ISO_8859_1).indexOf('\0') >= 0;
    return wide || text.indexOf(TextInput.UNDECODABLE) < 0
        ? new ForeignFile(path, text)
        : mixed(path, bytes);
  }

  /** Line by line, so that one Latin-1 comment does not spoil the UTF-8 around it. */
  private static ForeignFile mixed(Path path, byte[] bytes) {
    List<String> lines = new ArrayList<>();
    int firstGuess = 0;
    for (String line :
        new String(bytes, ISO_8859_1).replaceFirst("^\u00ef\u00bb\u00bf", "").lines().toList()) {
      String utf8 = new String(line.getBytes(ISO_8859_1), UTF_8);
      boolean isUtf8 = utf8.indexOf(TextInput.UNDECODABLE) < 0;
      lines.add(isUtf8 ? utf8 : line);
      firstGuess = isUtf8 || firstGuess > 0 ? firstGuess : lines.size();
    }
    ForeignFile file = new ForeignFile(path, String.join("\n", lines));
    file.firstGuess = firstGuess;
    return file;
  }

  /** What to tell the user if the encoding had to be guessed. */
  Optional<String> encodingWarning() {
    return firstGuess == 0
        ? Optional.empty()
        : Optional.of(
            located(
                new Remark(
                    firstGuess,
                    "this is not UTF-8, so it and any line like it are read as Latin-1; if names or"
                        + " comments come out garbled, save the file as UTF-8")));
  }

  public Path path() {
    return path;
  }

  /** Without their ends. Line 1 is at index 0. */
  public List<String> lines() {
    return lines;
  }

  /** With a line feed between lines, whatever the file had. */
  public String text() {
    return String.join("\n", lines);
  }

  /** Reports a line that is left out or changed; line 0 is the file as a whole. */
  public void note(int line, String text) {
    remarks.add(new Remark(line, text));
  }

  /** In the order of the file. */
  public List<Remark> remarks() {
    return remarks.stream().distinct().sorted(Comparator.comparingInt(Remark::line)).toList();
  }

  /** The failure to throw when nothing can be made of the file. */
  public IllegalArgumentException refusal(int line, String text) {
    return new IllegalArgumentException(
        located(new Remark(line, text))
            + encodingWarning().map(warning -> "\n" + warning).orElse(""));
  }

  String located(Remark remark) {
    return path + (remark.line() == 0 ? "" : ":" + remark.line()) + ": " + remark.text();
  }
}
