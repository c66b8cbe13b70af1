package io.tactus.connector.file.internal;

import io.tactus.component.Sink;
import io.tactus.connector.io.internal.FileFailure;
import io.tactus.connector.io.internal.OutputFile;
import io.tactus.connector.io.internal.Sleeve;
import io.tactus.connector.log.internal.LogFormat;
import io.tactus.connector.log.internal.LogWriter;
import io.tactus.connector.smf.internal.ClipWriter;
import io.tactus.connector.smf.internal.RmidWriter;
import io.tactus.connector.smf.internal.SmfWriter;
import io.tactus.connector.synth.internal.WavWriter;
import io.tactus.connector.tape.internal.TapeWriter;
import io.tactus.event.Bytes;
import io.tactus.event.Event;
import io.tactus.event.Meta;
import io.tactus.event.Origin;
import io.tactus.midi.internal.PackedTaker;
import io.tactus.run.internal.Ending;
import io.tactus.text.internal.Words;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A file that appears whole or not at all: it is written aside, and moved into place at the end.
 */
public final class Export implements Closeable {
  /**
   * What goes into a file besides its events.
   *
   * @param header the first line of a log, or nothing
   * @param soundFont what to render sound with
   * @param midi2 whether a clip is to be all in the MIDI 2.0 protocol
   */
  public record Extras(Sleeve sleeve, String header, @Nullable Path soundFont, boolean midi2) {}

  private final Path target;
  private final FileFormat format;
  private final OutputFile draft;
  private final Sink.Connection writer;
  private final boolean losesBank;
  private long ignored;
  private boolean committed;

  /** For what reaches sinks. Unless {@code replace}, refuses a target that holds something. */
  public Export(Path file, boolean replace) throws IOException {
    this(file, replace, null);
  }

  /** With extras it is a conversion, and a log gets all of each event's resolution. */
  public Export(Path file, boolean replace, @Nullable Extras extras) throws IOException {
    format = FileFormat.ofExport(file);
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw FileFailure.of(file, new IOException("it is not an ordinary file; name one that is"));
    }
    OutputFile.checkIdle(file);
    if (!replace && Files.exists(file) && Files.size(file) > 0) {
      throw new IOException(
          file + " already exists; choose another name, or add --force to replace it");
    }
    target = Files.exists(file) ? file.toRealPath() : file;
    losesBank =
        extras != null
            && extras.sleeve.soundBank() != null
            && format != FileFormat.RMID
            && format != FileFormat.SOUND;
    draft = OutputFile.beside(target);
    // So that Ctrl-C leaves no draft behind.
    draft.path().toFile().deleteOnExit();
    try {
      writer = writer(extras);
    } catch (IOException | RuntimeException e) {
      draft.discard();
      throw e;
    }
  }

  private Sink.Connection writer(@Nullable Extras given) throws IOException {
    Extras extras = given != null ? given : new Extras(Sleeve.EMPTY, "", null, false);
    return switch (format) {
      case MIDI -> SmfWriter.atTheEnd(draft);
      case RMID -> new RmidWriter(draft, extras.sleeve);
      case CLIP -> new ClipWriter(draft, extras.sleeve.songEncoding(), extras.midi2);
      case SYSEX -> new SyxWriter(draft);
      case TAPE -> new TapeWriter(draft);
      case SOUND -> new WavWriter(draft, extras.soundFont, extras.sleeve);
      case LOG -> {
        LogWriter log = given == null ? new LogWriter(draft) : LogWriter.exact(draft);
        log.write(extras.header);
        yield log;
      }
    };
  }

  /** Whether it needs a tempo and meta events, as every format but a log does. */
  public boolean isMidiFile() {
    return format != FileFormat.LOG;
  }

  public void send(Event event) throws IOException {
    if (!format.takes(event)) {
      ignored++;
      return;
    }
    try {
      writer.send(event);
    } catch (IOException e) {
      throw named(e);
    }
  }

  /**
   * The way for messages of the MIDI file that this one is laid out after; null if it takes none.
   */
  public @Nullable PackedTaker packed() {
    if (!(writer instanceof SmfWriter midi)) {
      return null;
    }
    return (origin, tick, message) -> {
      try {
        midi.send(origin.track(), tick, message);
        return true;
      } catch (IOException e) {
        throw new UncheckedIOException(named(e));
      }
    };
  }

  /** Marks when the run ended, so that silence at the end is kept. */
  public void end(Ending ending) throws IOException {
    if (writer instanceof LogWriter log) {
      log.write(LogFormat.ending(ending));
    } else {
      send(new Meta(ending.time(), Origin.UNKNOWN, Meta.END_OF_TRACK, Bytes.of()));
    }
  }

  public void commit(Consumer<String> warnings) throws IOException {
    try {
      writer.close();
    } catch (IOException e) {
      throw named(e);
    }
    draft.moveTo(target);
    committed = true;
    if (ignored > 0) {
      warnings.accept(
          target + ": left out " + Words.plural(ignored, "event") + " " + format.leftOut());
    }
    if (losesBank) {
      warnings.accept(target + ": left out the embedded sound bank, which only .rmi can hold");
    }
  }

  /** The user knows the target, not the draft. */
  private IOException named(IOException failure) {
    return FileFailure.of(
        target, failure.getCause() instanceof IOException cause ? cause : failure);
  }

  @Override
  public void close() throws IOException {
    if (!committed) {
      writer.abandon();
    }
  }
}
