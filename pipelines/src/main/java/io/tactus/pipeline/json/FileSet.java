package io.tactus.pipeline.json;

import static java.util.Objects.requireNonNullElse;

import io.tactus.connector.io.internal.FileFailure;
import io.tactus.connector.io.internal.LenientJson;
import io.tactus.connector.io.internal.TextInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The files that one pipeline is read from. The limits on size hold for all of them together. */
final class FileSet {
  /** The most characters in a pipeline, as it is written and as it is understood. */
  static final int LONGEST = 4 << 20;

  private final Report report;
  private final Path folder;
  private final PipelineFile.Texts texts;
  private final List<Path> opened = new ArrayList<>();
  private long characters;
  private int tokens;

  FileSet(Report report, Path folder, PipelineFile.Texts texts) {
    this.report = report;
    this.folder = folder;
    this.texts = texts;
  }

  /** The text of a file, in any encoding that a pipeline may have. */
  static String textOf(Path file) throws IOException {
    StringBuilder text = new StringBuilder();
    try (InputStream bytes = FileFailure.read(file)) {
      Reader reader = TextInput.open(bytes);
      char[] buffer = new char[8192];
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        if (text.append(buffer, 0, count).length() > LONGEST) {
          throw new IOException(file + ": over 4 MB is too long for a pipeline; check the path");
        }
      }
    }
    return text.toString();
  }

  /** What the pipeline's paths are relative to. */
  Path folder() {
    return folder;
  }

  /** The file that a name means, seen from the file in which it stands. */
  Path locate(Node named, String name) {
    return folder.resolve(relative(named, name)).normalize();
  }

  /** That file, as the places in it refer to it. */
  Node.File describe(Node named, String name, int order) {
    Path parent = requireNonNullElse(relative(named, name).getParent(), Path.of(""));
    return new Node.File(locate(named, name).toString(), parent, order);
  }

  String read(Path file) throws IOException {
    opened.add(file);
    return texts.read(file);
  }

  /** Those that {@link #read} was asked for. */
  List<Path> opened() {
    return List.copyOf(opened);
  }

  /** The object that a text holds, or null after reporting what was wanted instead. */
  Node.@Nullable Members parse(String text, Node.File file, String wanted) {
    characters += text.length();
    if (characters > LONGEST) {
      throw report.giveUp(
          new Node.Place(file, 1, 1, ""),
          "with this the pipeline and its files come to over 4 MB; use fewer");
    }
    return report.object(NodeParser.parse(text, file, report, this::count), wanted);
  }

  private void count(Node.Place place) {
    if (++tokens > LenientJson.MOST_TOKENS) {
      throw report.giveUp(
          place,
          "here the pipeline and its files come to over "
              + LenientJson.MOST_TOKENS
              + " keys and values; use fewer");
    }
  }

  private static Path relative(Node named, String name) {
    return named.place().file().folder().resolve(name);
  }
}
