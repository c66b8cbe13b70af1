package io.tactus.connector.file.internal;

import io.tactus.connector.io.internal.EventStream;
import io.tactus.connector.io.internal.PortChooser;
import io.tactus.connector.smf.internal.ClipWriter;
import io.tactus.connector.tape.internal.TapeEvent;
import io.tactus.event.Event;
import io.tactus.event.FileEvent;
import io.tactus.event.Sysex;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** The kinds of file that hold events, and sound, which is only written. */
public enum FileFormat {
  MIDI("mid", "midi", "kar", "smf"),
  RMID("rmi", "rmid"),
  CLIP("midi2"),
  SYSEX("syx"),
  LOG("jsonl", "ndjson"),
  TAPE("tape"),
  SOUND("wav");

  private final String extensions;

  FileFormat(String... extensions) {
    this.extensions = String.join("|", extensions);
  }

  /** The format of a recording that is no tape. Only these can be kept whole while they grow. */
  public static FileFormat of(Path file) {
    return among(file, ".mid, .jsonl or .tape", MIDI, LOG);
  }

  /** The format that the extension of a file to export asks for. */
  static FileFormat ofExport(Path file) {
    return among(file, ".mid, .kar, .rmi, .midi2, .syx, .jsonl, .tape or .wav", values());
  }

  private static FileFormat among(Path file, String cure, FileFormat... formats) {
    for (FileFormat format : formats) {
      if (format.names(file)) {
        return format;
      }
    }
    throw new IllegalArgumentException(
        Words.quote(String.valueOf(file.getFileName()))
            + " has no extension that Tactus writes; use "
            + cure);
  }

  /** Opens a file for reading. Its content decides the format, and failing that, its extension. */
  public static EventStream read(Path file, PortChooser ports, Consumer<String> warnings)
      throws IOException {
    return Import.open(file, ports, warnings).events();
  }

  /** Whether a file has an extension of this format. */
  public boolean names(Path file) {
    return Words.lower(file.toString()).matches("(?s).*\\.(" + extensions + ")");
  }

  /** Whether this format has a place for an event, or as with a tempo in a dump, needs none. */
  boolean takes(Event event) {
    return switch (this) {
      case LOG -> true;

      case CLIP -> ClipWriter.holds(event);
      case SYSEX -> event instanceof Sysex || event instanceof FileEvent;
      case TAPE -> TapeEvent.fits(event) || event instanceof FileEvent;
      default -> event.type().isMidi() || event instanceof FileEvent;
    };
  }

  /** What the events that it does not take are, after "3 events". */
  String leftOut() {
    return switch (this) {
      case CLIP -> "that a clip has no form for";
      case SYSEX -> "other than sysex";
      default -> "with no MIDI form";
    };
  }
}
