package io.tactus.connector.log.internal;

import io.tactus.connector.io.internal.EventStream;
import io.tactus.connector.io.internal.PortChooser;
import io.tactus.event.Event;
import io.tactus.event.internal.Description;
import io.tactus.run.internal.Ending;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The events of a log file. */
public final class LogReader implements EventStream {
  private final LogLines lines;
  private final PortChooser ports;
  private final Consumer<String> warnings;
  private final Wires wires = new Wires();
  private final Deque<Event> ready = new ArrayDeque<>();
  private final @Nullable LogLine first;
  private final String name;
  private final String header;
  private boolean begun;
  private boolean ended;
  private long time;
  private boolean wentBack;
  private long skipped;
  private String firstSkip = "";
  private @Nullable Ending ending;

  /** Reads the first line at once, since it may be a header. */
  public LogReader(InputStream bytes, String name, PortChooser ports, Consumer<String> warnings)
      throws IOException {
    this.lines = new LogLines(bytes, name, warnings, true);
    this.ports = ports;
    this.warnings = warnings;
    this.name = name;
    this.first = lines.next();
    header =
        first == null || first.hasContent() || first.stopped() != null ? "" : lines.text() + "\n";
  }

  /** Has {@code ump} lines give their packets as they are, as a comparison with output needs. */
  public void keepPacketsWhole() {
    wires.keepPacketsWhole();
  }

  /** The values that the pipeline of a capture was read with. */
  public Map<String, String> variables() {
    return first == null ? Map.of() : first.variables();
  }

  /** Whether this is the capture of a live run. */
  public boolean isCapture() {
    return first != null && first.startsCapture();
  }

  /**
   * The header as it was written, with a line break; or nothing. That of a converted MIDI file is
   * an event instead.
   */
  public String header() {
    return header;
  }

  @Override
  public @Nullable Event next() throws IOException {
    while (ready.isEmpty() && !ended) {
      LogLine line = begun ? lines.next() : first;
      begun = true;
      if (line == null) {
        finish();
      } else {
        take(line);
      }
    }
    return ready.poll();
  }

  private void take(LogLine line) throws IOException {
    if (line.time() != LogLine.NOW && line.time() < time && !wentBack) {
      wentBack = true;
      warnings.accept(
          lines.where()
              + ": t goes back from "
              + Description.millis(time)
              + " to "
              + Description.millis(line.time())
              + "; such lines happen at the time of the line before, so sort the log by t");
    }
    time = Math.max(time, line.time());
    Boolean stopped = line.stopped();
    if (stopped != null) {
      ending = new Ending(time, stopped);
    } else if (line.hasContent()) {
      if (ending != null) {
        throw lines.refuse("an event follows the \"end\" line; move that line last, or remove it");
      }
      try {
        skip(wires.decode(line, time, ports.choose(line.port(), line.type()), ready::add));
      } catch (IllegalArgumentException e) {
        throw lines.refuse(Words.reason(e));
      }
    }
  }

  private void skip(long bytes) {
    if (skipped == 0 && bytes > 0) {
      firstSkip = lines.where();
    }
    skipped += bytes;
  }

  private void finish() {
    ended = true;
    if (isCapture() && ending == null) {
      warnings.accept(
          name
              + ": the capture has no end, so its run was killed or the file is cut short; read"
              + " what is there");
    }
    skip(wires.finish());
    if (skipped > 0) {
      warnings.accept(
          firstSkip
              + ": skipped "
              + Words.plural(skipped, "invalid MIDI byte")
              + ", from this line on");
    }
  }

  @Override
  public @Nullable Ending ending() {
    return ending;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
