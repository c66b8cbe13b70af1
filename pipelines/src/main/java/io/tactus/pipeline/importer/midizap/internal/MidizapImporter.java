package io.tactus.pipeline.importer.midizap.internal;

import io.tactus.connector.midizap.internal.Dialect;
import io.tactus.pipeline.importer.internal.ForeignFile;
import io.tactus.pipeline.importer.internal.Importer;
import io.tactus.pipeline.importer.internal.Members;
import java.util.OptionalInt;

/** Imports a {@code .midizaprc}. */
public final class MidizapImporter implements Importer {
  @Override
  public String tool() {
    return "midizap";
  }

  @Override
  public Members read(ForeignFile file) {
    RulePipeline pipeline = new RulePipeline(file, Dialect.MIDIZAP);
    int ports = pipeline.ports();
    pipeline.source("in", pipeline.port("midi-in", "in"));
    if (ports > 0) {
      pipeline.output("out");
    }
    if (ports > 1) {
      pipeline.source("in2", pipeline.port("midi-in", "in2"));
      pipeline.option("in2", "in2");
      pipeline.output("out2");
    }
    if (pipeline.survey.shifts()) {
      releaseAsMidizapDoes(pipeline, file, ports > 0);
    }
    return pipeline.finish();
  }

  private static void releaseAsMidizapDoes(
      RulePipeline pipeline, ForeignFile file, boolean sendsMidi) {
    pipeline.option(
        "releaseInNewLayer",
        new Members.Commented(
            "As in midizap, a key that is held through a shift is released in the new layer.\n"
                + "Remove this line, and each release ends what its press began.",
            true));
    OptionalInt line = pipeline.survey.firstStrandingLine();
    if (sendsMidi && line.isPresent()) {
      file.note(
          line.getAsInt(),
          "as in midizap, a key that is held through a shift can leave its note on, here until the"
              + " input pauses for 2s; to end it with its key, remove \"releaseInNewLayer\" from"
              + " the pipeline");
    }
  }
}
