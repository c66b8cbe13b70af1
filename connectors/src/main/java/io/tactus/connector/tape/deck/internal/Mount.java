package io.tactus.connector.tape.deck.internal;

import io.reactivex.rxjava3.disposables.Disposable;
import io.tactus.component.Host;
import io.tactus.component.Sink;
import io.tactus.connector.io.internal.WholeFile;
import io.tactus.connector.tape.internal.Contents;
import io.tactus.connector.tape.internal.Journal;
import io.tactus.connector.tape.internal.Reel;
import io.tactus.connector.tape.internal.TapeFile;
import io.tactus.event.Event;
import io.tactus.time.TempoMap;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A tape's file as a run uses it. A live run pins how long the file is, and since tapes only grow,
 * its replay finds the tape as it was then by reading no further.
 */
public final class Mount {
  private final Path file;
  private final boolean readOnly;
  private final Host host;
  private final TapeFile tape;
  private final long size;

  /** Of a tape that is to be written, these wait until it is known that no other run holds it. */
  private final List<String> warnings = new ArrayList<>();

  private volatile @Nullable Journal journal;
  private volatile @Nullable DeckView view;

  public Mount(Path file, boolean readOnly, Host host) throws IOException {
    this.file = file;
    this.readOnly = readOnly;
    this.host = host;
    ByteBuffer bytes =
        readOnly || Files.exists(file) ? WholeFile.copy(file) : ByteBuffer.allocate(0);
    size = bytes.limit();
    TapeFile found = parse(bytes, warnings::add);
    String present = pin(found.length(), found.checksum());
    String pinned = host.pinned("tape", () -> present);
    tape = pinned.equals(present) ? found : parse(asPinned(bytes, pinned), toldLive -> {});
    if (host.isLive() && !readOnly) {
      // After a reload, the deck runs before the file has been opened.
      tape.reel().unwritten();
    } else if (pinned.equals(present)) {
      warnings.forEach(host::warn);
    }
  }

  private TapeFile parse(ByteBuffer bytes, Consumer<String> warnings) throws IOException {
    if (bytes.limit() > 0) {
      return TapeFile.parse(file.toString(), bytes, warnings);
    }
    if (host.isLive() && !readOnly) {
      warnings.accept("starting a new tape, " + file);
    }
    return new TapeFile(new Reel(), 0, 0, false, false);
  }

  private static String pin(long length, int checksum) {
    return length + ":" + HexFormat.of().toHexDigits(checksum);
  }

  private ByteBuffer asPinned(ByteBuffer bytes, String pinned) throws IOException {
    long length =
        pinned.matches("\\d{1,10}:.*")
            ? Long.parseLong(pinned.substring(0, pinned.indexOf(':')))
            : -1;
    if (length >= 0 && length <= bytes.limit()) {
      ByteBuffer start = bytes.slice(0, (int) length);
      if (pin(length, TapeFile.checksum(start)).equals(pinned)) {
        return start;
      }
    }
    throw new IOException(
        file
            + ": this is no longer the tape that the captured run started with, so the replay would"
            + " differ; put that tape back (later takes and edits on it do no harm)");
  }

  /** Once the deck runs, only the pipeline's thread may do more than copy it. */
  Reel reel() {
    return tape.reel();
  }

  /** The tape's tempos and meters, unless it is blank. */
  @Nullable TempoMap tempoMap() {
    Contents contents = reel().contents();
    return contents.tracks().isEmpty() ? null : contents.clock().tempoMap();
  }

  /** Shows this in the run's {@link Decks} until the result is disposed of. */
  Disposable enlist() {
    Decks.of(host).add(host.name(), this);
    return Disposable.fromRunnable(() -> Decks.of(host).remove(host.name(), this));
  }

  public void show(DeckView latest) {
    view = latest;
  }

  @Nullable DeckView view() {
    return view;
  }

  @Nullable String trouble() {
    Journal open = journal;
    return open == null ? null : open.trouble();
  }

  /** A sink that takes no events. While it is open, what happens to the reel is written. */
  Sink writer() {
    return unused -> {
      Journal open = open();
      return new Sink.Connection() {
        @Override
        public void send(Event event) {}

        @Override
        public boolean blocks() {
          return false;
        }

        @Override
        public void close() throws IOException {

          open.close();
        }
      };
    };
  }

  private Journal open() throws IOException {
    Journal locked = Journal.lock(file, host::warn);
    try {
      if (Files.size(file) != size) {
        throw new IOException(file + ": something else changed the tape just now; try again");
      }
      locked.resume(tape);
    } catch (IOException e) {
      locked.close();
      throw e;
    }
    warnings.forEach(host::warn);
    journal = locked;
    return locked;
  }
}
