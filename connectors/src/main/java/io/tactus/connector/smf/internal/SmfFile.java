package io.tactus.connector.smf.internal;

import io.tactus.connector.io.internal.EventStream;
import io.tactus.connector.io.internal.WholeFile;
import io.tactus.event.Event;
import io.tactus.event.Layout;
import io.tactus.event.Origin;
import io.tactus.midi.internal.PackedTaker;
import io.tactus.text.internal.Words;
import io.tactus.time.TempoMap;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A Standard MIDI File, with its chunks found. Its bytes are in memory or mapped, and become events
 * only as they are read, so a long file needs little heap and playing it never waits for a disk.
 */
public final class SmfFile {
  static final int HEADER = 0x4D546864;
  static final int TRACK = 0x4D54726B;

  private static final int MOST_WARNINGS = 10;
  private static final long LONGEST_NANOS = TimeUnit.DAYS.toNanos(36_525);

  private final String name;
  private final ByteBuffer bytes;
  private final Consumer<String> warnings;
  private final List<ByteBuffer> tracks = new ArrayList<>();
  private final Layout layout;
  private int warned;

  /** Faults that leave something to read are told to {@code warnings}; others are thrown. */
  public SmfFile(String name, ByteBuffer bytes, Consumer<String> warnings) throws IOException {
    this.name = name;
    this.bytes = bytes;
    this.warnings = warnings;
    if (bytes.limit() == 0) {
      throw new IOException(name + ": the file is empty; export or copy it again");
    }
    if (bytes.limit() < 4 || bytes.getInt(0) != HEADER) {
      throw new IOException(
          name + ": not a Standard MIDI File, which starts with \"MThd\"; export it as .mid");
    }
    if (bytes.limit() < 14 || bytes.getInt(4) < 6) {
      throw new IOException(name + ": the header is cut short; export or copy the file again");
    }
    findTracks((int) Math.min(bytes.limit(), 8L + bytes.getInt(4)));
    try {
      layout = new Layout(0, Origin.UNKNOWN, bytes.getChar(8), bytes.getChar(12), tracks.size());
    } catch (IllegalArgumentException e) {
      throw new IOException(name + ": the header is damaged: " + e.getMessage(), e);
    }
    int declared = bytes.getChar(10);
    if (declared != tracks.size()) {
      warn(
          "the header promises "
              + Words.plural(declared, "track")
              + " and the file has "
              + tracks.size());
    }
  }

  public static SmfFile open(Path file, Consumer<String> warnings) throws IOException {
    return new SmfFile(file.toString(), WholeFile.read(file), warnings);
  }

  public Layout layout() {
    return layout;
  }

  /** Reads the whole file once, for its tempo map and the faults in its tracks. */
  private TempoMap survey(Consumer<String> faults) throws IOException {
    SmfReader reader = new SmfReader(layout, tracks, "", faults, null);
    for (Event event = reader.next(); event != null; event = reader.next()) {
      checkTime(name, event);
    }
    return reader.followedTempo();
  }

  static void checkTime(String name, @Nullable Event event) throws IOException {
    if (event != null && (event.time() > LONGEST_NANOS || event.time() < 0)) {
      throw new IOException(
          name + ": it lasts over a century, so its times are damaged; export it again");
    }
  }

  /**
   * The layout, then every event in order of time, as coming from a port. The file is checked
   * first, so reading cannot fail.
   */
  public SmfReader read(String port) throws IOException {
    return new SmfReader(layout, tracks, port, toldBySurvey -> {}, survey(this::warn));
  }

  /** As {@link #read}, but it finds faults as it goes, and the tempo map only when asked. */
  public EventStream stream(String port) {
    SmfReader reader = new SmfReader(layout, tracks, port, this::warn, null);
    return new EventStream() {
      private boolean finished;

      @Override
      public @Nullable Event next() throws IOException {
        Event event = reader.next();
        finished = event == null;
        checkTime(name, event);
        return event;
      }

      @Override
      public void offerTo(PackedTaker taker) {
        reader.offerTo(taker);
      }

      @Override
      public @Nullable TempoMap tempoMap() {
        try {
          return finished ? reader.followedTempo() : survey(toldByTheStream -> {});
        } catch (IOException thrownByNextInItsTurn) {
          return null;
        }
      }

      @Override
      public double progress() {
        return reader.progress();
      }
    };
  }

  /** Reads again what has been read once, with no more warnings. */
  public SmfReader again(String port) {
    return new SmfReader(layout, tracks, port, toldBefore -> {}, null);
  }

  private void findTracks(int start) {
    int at = start;
    while (at + 8 <= bytes.limit()) {
      long end = at + 8L + Integer.toUnsignedLong(bytes.getInt(at + 4));
      if (bytes.getInt(at) == TRACK) {
        if (!isTrackEnd(end)) {
          end = nextTrack(at + 8);
          warn(
              "track "
                  + (tracks.size() + 1)
                  + " is cut short or has the wrong length; read what is there");
        }
        tracks.add(bytes.slice(at + 8, (int) end - at - 8));
      } else if (!isChunk(at) || end > bytes.limit()) {
        end = nextTrack(at + 1);
        warn("skipped " + Words.plural(end - at, "byte") + " outside any track");
      }
      at = (int) end;
    }
    if (at < bytes.limit()) {
      warn("skipped " + Words.plural(bytes.limit() - at, "byte") + " after the last track");
    }
  }

  private boolean isTrackEnd(long end) {
    if (end >= bytes.limit()) {
      return end == bytes.limit();
    }
    int at = (int) end;
    return (bytes.getInt(at - 4) & 0xFF_FFFF) == 0xFF_2F00
        || (at + 8 <= bytes.limit()
            && isChunk(at)
            && (bytes.getInt(at) == TRACK
                || Integer.toUnsignedLong(bytes.getInt(at + 4)) <= bytes.limit() - at - 8L));
  }

  private boolean isChunk(int at) {
    return IntStream.range(at, at + 4).allMatch(i -> bytes.get(i) >= ' ' && bytes.get(i) <= '~');
  }

  private int nextTrack(int from) {
    for (int at = from; at + 8 <= bytes.limit(); at++) {
      if (bytes.getInt(at) == TRACK) {
        return at;
      }
    }
    return bytes.limit();
  }

  private void warn(String message) {
    if (warned++ < MOST_WARNINGS) {
      warnings.accept(name + ": " + message);
    }
  }
}
