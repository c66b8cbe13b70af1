package io.tactus.cli.internal;

import io.tactus.pipeline.importer.internal.Imported;
import io.tactus.pipeline.importer.internal.Importer;
import io.tactus.pipeline.importer.internal.midiboard.MidiboardImporter;
import io.tactus.pipeline.importer.internal.midictl.MidictlImporter;
import io.tactus.pipeline.importer.internal.midimaster.MidimasterImporter;
import io.tactus.pipeline.importer.internal.miditools.MiditoolsImporter;
import io.tactus.pipeline.importer.midizap.internal.MidizapImporter;
import io.tactus.pipeline.importer.midizap.internal.ShuttleProImporter;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code tactus import}. */
@Command(
    name = "import",
    description =
        "Prints a pipeline for another tool's file, and reports each line that it leaves out.")
final class ImportCommand implements Tactus.Action {
  @Parameters(
      index = "0",
      paramLabel = "TOOL",
      completionCandidates = Tools.class,
      description = "The tool that the file is for: ${COMPLETION-CANDIDATES}.")
  String tool;

  @Parameters(index = "1", paramLabel = "FILE", description = "Its file of rules or settings.")
  Path file;

  /** The names of the tools, for the help. */
  static final class Tools implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return importers().keySet().iterator();
    }
  }

  @Override
  public int run(Terminal terminal) throws IOException {
    Map<String, Importer> importers = importers();
    Importer importer = importers.get(Words.lower(tool));
    if (importer == null) {
      throw new IllegalArgumentException(Words.unknown("importer for", tool, importers.keySet()));
    }
    Imported imported = Imported.of(importer, file);
    imported.notes().forEach(terminal::warn);
    terminal.print(imported.json());
    return Tactus.DONE;
  }

  private static Map<String, Importer> importers() {
    Map<String, Importer> importers = new TreeMap<>();
    Stream.of(
            new MidizapImporter(),
            new ShuttleProImporter(),
            new MidictlImporter(),
            new MidimasterImporter(),
            new MidiboardImporter(),
            new MiditoolsImporter())
        .forEach(importer -> importers.put(importer.tool(), importer));
    return importers;
  }
}
