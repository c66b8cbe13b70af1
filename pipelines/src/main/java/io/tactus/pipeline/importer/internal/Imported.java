package io.tactus.pipeline.importer.internal;

import io.tactus.pipeline.importer.internal.ForeignFile.Remark;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What an importer made of a file.
 *
 * @param json the pipeline, under comments that repeat the notes
 * @param notes one for each line that is left out or changed, as "file:line: why"; first, one for
 *     an encoding that was guessed, which the pipeline does not repeat
 */
public record Imported(String json, List<String> notes) {
  public static Imported of(Importer importer, Path file) throws IOException {
    return of(importer, importer.open(file));
  }

  /** Runs an importer, and makes sure that its result loads. */
  public static Imported of(Importer importer, ForeignFile file) throws IOException {
    Members pipeline = importer.read(file);
    List<String> heading = new ArrayList<>();
    heading.add("Imported from " + file.path().getFileName() + ", a " + importer.tool() + " file.");
    for (Remark remark : file.remarks()) {
      heading.add(
          (remark.line() == 0 ? "Note: " : "Note, line " + remark.line() + ": ") + remark.text());
    }
    String json = ReadableJson.of(heading, pipeline);
    try {
      importer.check(json, Objects.requireNonNullElse(file.path().getParent(), Path.of("")));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          file.path()
              + ": it cannot be imported, since what it becomes does not load:\n"
              + Words.reason(e),
          e);
    }
    return new Imported(
        json,
        Stream.concat(file.encodingWarning().stream(), file.remarks().stream().map(file::located))
            .toList());
  }
}
