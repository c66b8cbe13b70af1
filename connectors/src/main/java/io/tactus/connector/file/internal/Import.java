package io.tactus.connector.file.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tactus.connector.io.internal.EventStream;
import io.tactus.connector.io.internal.FileFailure;
import io.tactus.connector.io.internal.PortChooser;
import io.tactus.connector.io.internal.Sleeve;
import io.tactus.connector.io.internal.WholeFile;
import io.tactus.connector.log.internal.LogReader;
import io.tactus.connector.smf.internal.ClipReader;
import io.tactus.connector.smf.internal.Rmid;
import io.tactus.connector.smf.internal.SmfFile;
import io.tactus.connector.tape.internal.MidiTapeJson;
import io.tactus.connector.tape.internal.TapeFile;
import io.tactus.event.EventType;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A file of any format, open for reading.
 *
 * @param header the first line of a capture; otherwise empty
 * @param song the Standard MIDI File that it is or holds, which can be read again cheaply
 * @param progress how much has been read, from 0 to 1; negative if that is not known
 */
public record Import(
    EventStream events,
    Sleeve sleeve,
    String header,
    @Nullable SmfFile song,
    DoubleSupplier progress)
    implements Closeable {
  private static final int SIGNATURE = 12;

  /** The file's content decides its format, and failing that, its extension. */
  public static Import open(Path file, PortChooser ports, Consumer<String> warnings)
      throws IOException {
    InputStream raw = FileFailure.read(file);
    try {
      InputStream in = new BufferedInputStream(raw);
      FileFormat format = formatOf(file, in);
      boolean regular = Files.isRegularFile(file);
      if (format == FileFormat.LOG && !(regular && MidiTapeJson.recognises(file))) {

        long size = regular ? Files.size(file) : 0;
        LogReader log = new LogReader(in, file.toString(), ports, warnings);
        return new Import(log, Sleeve.EMPTY, log.header(), null, () -> share(raw, size));
      }
      try (in) {
        return open(
            file, format, regular ? null : in, ports.choose(null, EventType.NOTE), warnings);
      }
    } catch (IllegalArgumentException e) {
      raw.close();
      throw new IOException(file + ": " + e.getMessage(), e);
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  private static Import open(
      Path file,
      FileFormat format,
      @Nullable InputStream pipe,
      String port,
      Consumer<String> warnings)
      throws IOException {
    if (format == FileFormat.LOG) {
      return of(MidiTapeJson.read(file, warnings).events(port));
    }
    String name = file.toString();
    ByteBuffer bytes = pipe == null ? WholeFile.read(file) : WholeFile.ofPipe(file, pipe);
    if (format == FileFormat.TAPE) {
      return of(TapeFile.read(name, bytes, warnings).events(port));
    } else if (bytes.limit() == 0) {
      throw new IOException(name + ": the file is empty; export or copy it again");
    } else if (format == FileFormat.CLIP) {
      return of(new ClipReader(name, bytes, port, warnings));
    } else if (format == FileFormat.SYSEX) {
      return of(new SyxReader(name, bytes, port, warnings));
    }
    Rmid rmid =
        format == FileFormat.RMID
            ? Rmid.read(name, bytes, warnings)
            : new Rmid(bytes, Sleeve.EMPTY);
    SmfFile song = new SmfFile(name, rmid.song(), warnings);
    EventStream events = song.stream(port);
    return new Import(events, rmid.sleeve(), "", song, events::progress);
  }

  private static Import of(EventStream events) {
    return new Import(events, Sleeve.EMPTY, "", null, events::progress);
  }

  private static FileFormat formatOf(Path file, InputStream in) throws IOException {
    in.mark(SIGNATURE);
    String start = new String(in.readNBytes(SIGNATURE), ISO_8859_1);
    in.reset();
    if (start.startsWith("MThd")) {
      return FileFormat.MIDI;
    } else if (start.startsWith("RIFF") && start.endsWith("RMID")) {
      return FileFormat.RMID;
    } else if (start.startsWith(ClipReader.SIGNATURE)) {
      return FileFormat.CLIP;
    } else if (start.startsWith(new String(TapeFile.signature(), ISO_8859_1))) {
      return FileFormat.TAPE;
    }
    for (FileFormat format : FileFormat.values()) {
      if (format.names(file) && format != FileFormat.SOUND) {
        return format;
      }
    }
    if (start.startsWith("\u00f0")) {
      return FileFormat.SYSEX;
    }
    // A log starts with a brace, a comment, space or a byte-order mark.
    if (!start.isEmpty() && "{/ \t\r\n\0\u00ef\u00fe\u00ff".indexOf(start.charAt(0)) >= 0) {
      return FileFormat.LOG;
    }
    throw new IOException(
        file
            + ": neither a Standard MIDI File nor an event log, nor any other kind that Tactus"
            + " reads; give a .mid, .kar, .rmi, .midi2, .syx, .jsonl or .tape file");
  }

  private static double share(InputStream in, long size) {
    try {
      return size == 0 ? -1 : 1 - (double) in.available() / (double) size;
    } catch (IOException unknown) {
      return -1;
    }
  }

  @Override
  public void close() throws IOException {
    events.close();
  }
}
