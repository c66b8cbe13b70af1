package io.tactus.connector.file.internal;

import io.tactus.connector.io.internal.BufferStream;
import io.tactus.connector.io.internal.EventStream;
import io.tactus.connector.io.internal.TextInput;
import io.tactus.event.Bytes;
import io.tactus.event.Event;
import io.tactus.event.Origin;
import io.tactus.midi.Midi;
import io.tactus.midi.MidiDecoder;
import io.tactus.text.internal.Words;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a sysex dump, as raw bytes or as hex text. Messages follow at the speed of a cable. */
final class SyxReader implements EventStream {
  private static final long NANOS_PER_BYTE = 320_000;
  private static final int LARGEST_TEXT = 64 << 20;
  private static final int PIECE = 1 << 12;

  private final String name;
  private final ByteBuffer bytes;
  private final MidiDecoder decoder;
  private final Consumer<String> warnings;
  private final Deque<Event> ready = new ArrayDeque<>();
  private long time;
  private long skipped;

  SyxReader(String name, ByteBuffer file, String port, Consumer<String> warnings)
      throws IOException {
    this.name = name;
    this.warnings = warnings;
    decoder = new MidiDecoder(Origin.of(port));
    bytes = hasSysex(file) ? file : fromText(file);
    if (!hasSysex(bytes)) {
      throw new IOException(
          name + ": it holds no sysex, which starts with the byte f0; dump or copy it again");
    }
  }

  private static boolean hasSysex(ByteBuffer bytes) {
    return IntStream.range(0, bytes.limit()).anyMatch(i -> bytes.get(i) == (byte) 0xF0);
  }

  private ByteBuffer fromText(ByteBuffer file) throws IOException {
    if (file.limit() > LARGEST_TEXT) {
      throw new IOException(name + ": as text it is larger than 64 MB; save it as raw bytes");
    }
    ByteBuffer parsed = ByteBuffer.allocate(file.limit() / 2);
    StringBuilder piece = new StringBuilder();
    int number = 1;
    try (Reader text = new BufferedReader(TextInput.open(BufferStream.of(file)))) {
      int digits = 0;
      for (int last = 0, next = 0; next >= 0; last = next) {
        next = text.read();
        boolean breaks = next < 0 || next == '\r' || next == '\n';
        // A line may be as long as the file, so it is read in pieces that end between two bytes.
        if (breaks
            || (piece.length() >= PIECE && digits % 2 == 0 && last != 'x' && last != 'X')
            || piece.length() > 2 * PIECE) {
          parsed.put(Bytes.parse(piece.toString()).toArray());
          piece.setLength(0);
        }
        if (!breaks) {
          piece.append((char) next);
          digits += Character.isLetterOrDigit(next) ? 1 : 0;
        } else if (next == '\r' || last != '\r') {
          number++;
        }
      }
    } catch (IllegalArgumentException e) {
      throw new IOException(name + ":" + number + ": " + Words.reason(e), e);
    }
    return parsed.flip();
  }

  @Override
  public @Nullable Event next() {
    while (ready.isEmpty() && bytes.hasRemaining()) {
      byte[] piece = new byte[Math.min(PIECE, bytes.remaining())];
      bytes.get(piece);
      skipped += decoder.decode(0, Bytes.of(piece), ready::add);
      skipped += bytes.hasRemaining() ? 0 : decoder.reset();
      if (!bytes.hasRemaining() && skipped > 0) {
        warnings.accept(
            name + ": skipped " + Words.plural(skipped, "byte") + " outside any whole message");
      }
    }
    Event event = ready.poll();
    if (event == null) {
      return null;
    }
    Event timed = event.at(time);
    time += NANOS_PER_BYTE * Midi.encode(event).size();
    return timed;
  }

  @Override
  public double progress() {
    return (double) bytes.position() / bytes.limit();
  }
}
