package io.tactus.pipeline.json;

import static java.util.Objects.requireNonNullElse;

import io.tactus.connector.io.internal.LenientJson;
import io.tactus.event.NoteNames;
import io.tactus.graph.Pipeline;
import io.tactus.run.internal.Edition;
import io.tactus.spec.Internal;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A pipeline file that has been read and found in order. */
public final class PipelineFile {

  private final Edition edition;
  private final Map<String, String> variables;
  private final List<Problem> warnings;
  private final List<Path> paths;
  private final List<Path> files;
  private final @Nullable Integer console;

  /** Where the text of a pipeline's files comes from. It may refuse a path. */
  @FunctionalInterface
  public interface Texts {
    /** The files themselves, in any encoding that a pipeline may have. */
    Texts FILES = FileSet::textOf;

    String read(Path file) throws IOException;
  }

  private PipelineFile(
      Edition edition,
      Map<String, String> variables,
      List<Problem> warnings,
      List<Path> paths,
      List<Path> files,
      @Nullable Integer console) {
    this.edition = edition;
    this.variables = variables;
    this.warnings = warnings;
    this.paths = paths;
    this.files = files;
    this.console = console;
  }

  /**
   * Reads a file, with variables from the environment.
   *
   * @throws PipelineException with every problem in it
   */
  public static PipelineFile read(Path file) throws IOException {
    return read(file, Map.of());
  }

  /** Reads a file, with variables from {@code set} and then from the environment. */
  public static PipelineFile read(Path file, Map<String, String> set) throws IOException {
    return read(file, set, Texts.FILES);
  }

  /** Reads a file, and those that it includes, through {@code texts}. */
  public static PipelineFile read(Path file, Map<String, String> set, Texts texts)
      throws IOException {
    Path folder = requireNonNullElse(file.getParent(), Path.of(""));
    Report report = new Report();
    FileSet files = new FileSet(report, folder, texts);
    return parse(files.read(file), file.toString(), file, set, files, report);
  }

  /** Reads a definition whose paths are relative to the working folder. */
  public static PipelineFile parse(String json) {
    return parse(json, "pipeline", Path.of(""), Map.of());
  }

  /**
   * Reads a definition.
   *
   * @param name what messages call it
   * @param folder what its paths are relative to
   */
  public static PipelineFile parse(String json, String name, Path folder, Map<String, String> set) {
    Report report = new Report();
    return parse(json, name, folder, set, new FileSet(report, folder, Texts.FILES), report);
  }

  private static PipelineFile parse(
      String json, String name, Path self, Map<String, String> set, FileSet files, Report report) {
    try {
      Node.Members top =
          files.parse(
              json,
              new Node.File(name, Path.of(""), 0),
              "an object with \"sources\", \"sinks\" and \"routes\"");
      if (top == null) {
        throw report.failure();
      }
      return understand(top, self, new Substitutions(set, System.getenv()), files, report);
    } catch (Report.GivenUpException reported) {
      throw report.failure();
    }
  }

  private static PipelineFile understand(
      Node.Members top, Path self, Substitutions substitutions, FileSet files, Report report) {
    Resolved resolved = new Resolved();
    Values values =
        new Values(
            substitutions,
            files.folder(),
            NoteNames.C4,
            new VariableUses(Map.of(), false),
            resolved);
    int ownErrors = report.errorCount();
    Node.Members merged = new Includes(report, values, files).merge(top, self);
    // Without an included file, all that it declares would be reported as missing.
    if (top.get("include") != null && report.errorCount() > ownErrors) {
      throw report.failure();
    }
    Node.Members whole = new Chains(report, values).expand(merged);
    Pipeline pipeline = new PipelineReader(report, whole, files).read(values);
    if (pipeline == null) {
      throw report.failure();
    }
    whole.values().remove("$schema");
    Integer console =
        whole.get("console") instanceof Node.Scalar port
            ? Optional.ofNullable(LenientJson.number(substitutions.fill(port.text())))
                .map(BigDecimal::intValue)
                .orElse(null)
            : null;
    String definition = resolved.json(whole);
    // A capture holds the pipeline in this form, and its replay must be able to read that.
    if (definition.length() > FileSet.LONGEST || !LenientJson.isWithinLimits(definition)) {
      throw report.giveUp(
          top.place(),
          "with its chains and includes in place it has over 4 MB, or over "
              + LenientJson.MOST_TOKENS
              + " keys, values and brackets; use fewer");
    }
    return new PipelineFile(
        new Edition(pipeline, definition, files.folder().toString()),
        substitutions.used(),
        report.warnings(),
        List.copyOf(resolved.paths()),
        files.opened(),
        console);
  }

  public Pipeline pipeline() {
    return edition.pipeline();
  }

  /**
   * The {@code ${NAME}} variables that the file used, with their values; empty for one that was not
   * set, and a placeholder for a secret.
   */
  public Map<String, String> variables() {
    return variables;
  }

  /** What is allowed but probably not meant, such as a sink that no route reaches. */
  public List<Problem> warnings() {
    return warnings;
  }

  /** The files and folders that its options name. */
  public List<Path> paths() {
    return paths;
  }

  /** The files that it was read from: its own, and then its includes and profiles. */
  public List<Path> files() {
    return files;
  }

  /** The port on loopback at which it asks for a console, if it does. */
  public @Nullable Integer console() {
    return console;
  }

  /** Whether a value among {@link #variables} is the placeholder for a secret. */
  public static boolean isSecret(String value) {
    return value.equals(Substitutions.HIDDEN);
  }

  @Internal
  public Edition edition() {
    return edition;
  }
}
