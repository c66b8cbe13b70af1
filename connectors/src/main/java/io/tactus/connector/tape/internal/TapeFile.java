package io.tactus.connector.tape.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.tactus.connector.io.internal.ByteRun;
import io.tactus.connector.io.internal.EventStream;
import io.tactus.connector.io.internal.WholeFile;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A {@code .tape} file as it was read.
 *
 * @param length how many bytes were whole records, and went into the reel
 * @param checksum of those bytes
 * @param closed whether their writer ended in good order
 * @param damaged whether what follows them is more than a record that was cut short
 */
public record TapeFile(Reel reel, long length, int checksum, boolean closed, boolean damaged) {
  private static final String SIGNATURE = "TACTAPE\n";
  private static final long LONGEST_NANOS = TimeUnit.DAYS.toNanos(36_525);

  /** What every tape starts with. */
  public static byte[] signature() {
    return SIGNATURE.getBytes(US_ASCII);
  }

  /** A new tape of a stream, in memory. */
  public static ByteRun bytesOf(EventStream events) throws IOException {
    ByteRun bytes = new ByteRun();
    bytes.add(Records.header());
    Importer.read(events, entry -> Records.write(entry, bytes));
    Records.write(Entry.Mark.CLOSED, bytes);
    return bytes;
  }

  /**
   * A tape with all its history, as it would open if its run were killed now. Any thread may ask.
   */
  public static ByteRun copyOf(Reel reel) {
    List<Entry> entries = reel.entries();
    int whole = entries.size();
    for (int i = whole - 1; i >= 0 && !(entries.get(i) instanceof Entry.Mark); i--) {
      if (entries.get(i) instanceof Entry.Step step && !Reel.countsInPart(step)) {
        whole = i;
      }
    }
    Reel copy = new Reel();
    entries.subList(0, whole).forEach(copy::apply);
    copy.mend();
    copy.apply(Entry.Mark.CLOSED);
    ByteRun bytes = new ByteRun();
    bytes.add(Records.header());
    copy.entries().forEach(entry -> Records.write(entry, bytes));
    return bytes;
  }

  public static int checksum(ByteBuffer bytes) {
    return Records.checksum(bytes);
  }

  /** Whether a file has the extension of a tape. */
  public static boolean names(Path file) {
    return Words.lower(file.toString()).endsWith(".tape");
  }

  /** Reads a tape without writing or locking, so a live run may be holding it. */
  public static Contents read(Path file, Consumer<String> warnings) throws IOException {
    return read(file.toString(), WholeFile.copy(file), warnings);
  }

  /** Reads a tape that came through a pipe or the like. */
  public static Contents read(String name, ByteBuffer bytes, Consumer<String> warnings)
      throws IOException {
    Reel reel = parse(name, bytes, warnings).reel();
    reel.mend();
    return reel.contents();
  }

  /** Reads up to the last whole record. The caller {@link Reel#mend mends} a take that was cut. */
  public static TapeFile parse(String name, ByteBuffer bytes, Consumer<String> warnings)
      throws IOException {
    Reel reel = new Reel();
    if (!hasHeader(name, bytes)) {
      warnings.accept(name + ": the tape is cut short before its first record, so it is empty");
      return new TapeFile(reel, 0, 0, false, false);
    }
    EventCodec codec = new EventCodec();
    // An edit counts only once it is whole.
    List<Entry> edit = new ArrayList<>();
    int at = Records.HEADER;
    int whole = at;
    boolean taking = false;
    boolean damaged = false;
    boolean closed = false;
    while (!damaged && bytes.limit() - at >= Records.FRAME) {
      int size = bytes.getInt(at);
      if (size > bytes.limit() - at - Records.FRAME) {
        damaged = hasLaterRecord(bytes, at);
        break;
      }
      Entry entry = entryAt(bytes, at, codec);
      damaged = entry == null;
      if (entry != null) {
        at += size + Records.FRAME;
        if (entry instanceof Entry.Step step) {
          taking = Reel.countsInPart(step);
        }
        edit.add(entry);
        if (entry == Entry.Mark.DONE || taking || !(edit.get(0) instanceof Entry.Step)) {
          edit.forEach(reel::apply);
          edit.clear();
          whole = at;
          closed = entry == Entry.Mark.CLOSED;
        }
        taking &= entry != Entry.Mark.DONE;
      }
    }
    if (whole < bytes.limit()) {
      warnings.accept(
          "%s: the tape is %s at byte %d; opened it up to the last whole record, without the %s after that"
              .formatted(
                  name,
                  damaged ? "damaged" : "cut short",
                  damaged ? at : bytes.limit(),
                  Words.plural(bytes.limit() - whole, "byte")));
    } else if (!closed) {
      warnings.accept(
          name
              + ": the tape is cut short, or a run is still writing it; opened it up to the last"
              + " whole record");
    }
    checkLength(name, reel.contents());
    return new TapeFile(reel, whole, Records.checksum(bytes.slice(0, whole)), closed, damaged);
  }

  private static void checkLength(String name, Contents tape) throws IOException {
    // At the slowest tempo that a tape can name, this many ticks are still short of a century.
    if (tape.length() > 100_000_000) {
      long nanos = tape.clock().timeAt(tape.length());
      if (nanos < 0 || nanos > LONGEST_NANOS) {
        throw new IOException(name + ": it lasts over a century, so it is damaged; use a copy");
      }
    }
  }

  private static boolean hasHeader(String name, ByteBuffer bytes) throws IOException {
    int shared = Math.min(bytes.limit(), SIGNATURE.length());
    if (!bytes.slice(0, shared).equals(ByteBuffer.wrap(signature(), 0, shared))) {
      throw new IOException(
          name + ": not a tape, which starts with \"TACTAPE\"; make one with \"tactus convert\"");
    }
    if (bytes.limit() < Records.HEADER) {
      return false;
    }
    long version = Integer.toUnsignedLong(bytes.getInt(SIGNATURE.length()));
    if (version > Records.VERSION) {
      throw new IOException(
          "%s: the tape has format %d, which is newer than the format %d that this Tactus knows; upgrade Tactus"
              .formatted(name, version, Records.VERSION));
    }
    return true;
  }

  private static @Nullable Entry entryAt(ByteBuffer bytes, int at, EventCodec codec) {
    try {
      return isRecord(bytes, at)
          ? Records.read(bytes.slice(at + 4, bytes.getInt(at)), codec)
          : null;
    } catch (RuntimeException nonsense) {
      return null;
    }
  }

  private static boolean isRecord(ByteBuffer bytes, int at) {
    int size = bytes.getInt(at);
    return size > 0
        && size <= bytes.limit() - at - Records.FRAME
        && Records.checksum(bytes.slice(at + 4, size)) == bytes.getInt(at + 4 + size);
  }

  /** Tells a damaged length, which has records after it, from the end of a file that was cut. */
  private static boolean hasLaterRecord(ByteBuffer bytes, int from) {
    for (int at = from + 1; at <= bytes.limit() - Records.FRAME; at++) {
      if (bytes.getInt(at) < 1 << 16 && isRecord(bytes, at)) {
        return true;
      }
    }
    return false;
  }
}
