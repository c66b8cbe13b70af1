package io.tactus.connector.log.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.tactus.connector.io.internal.LenientJson;
import io.tactus.connector.io.internal.TextInput;
import io.tactus.midi.MidiDecoder;
import io.tactus.text.internal.Words;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The lines of an event log, from a file or a pipe. */
public final class LogLines implements Closeable {
  /** Room for the longest sysex in hex. */
  private static final int LONGEST_LINE = 4 * MidiDecoder.MAX_SYSEX;

  private static final int MOST_ZEROS = 128 << 20;

  private final InputStream bytes;
  private final String name;
  private final Consumer<String> warnings;
  private final boolean mayLookAhead;
  private final char[] buffer = new char[8192];
  private final StringBuilder line = new StringBuilder();
  private @Nullable Reader text;
  private int position;
  private int limit;
  private int number;
  private boolean afterReturn;
  private boolean inRefusedLine;
  private boolean ended;

  /** A line that is no event. Reading can go on after it. */
  public static final class BadLineException extends IOException {
    private static final long serialVersionUID = 1;

    BadLineException(String message) {
      super(message);
    }
  }

  /** Without {@code mayLookAhead}, nothing beyond the current line is waited for. */
  public LogLines(InputStream bytes, String name, Consumer<String> warnings, boolean mayLookAhead) {
    this.bytes = bytes;
    this.name = name;
    this.warnings = warnings;
    this.mayLookAhead = mayLookAhead;
  }

  /**
   * The next line that is not blank, or null at the end. A last line that is cut off is the end.
   */
  public @Nullable LogLine next() throws IOException {
    for (String next = readLine(); next != null; next = readLine()) {
      try {
        LogLine parsed = LogParser.parse(next);
        if (parsed != null) {
          return parsed;
        }
      } catch (JsonProcessingException e) {
        String where = where();
        boolean cut = next.startsWith("{") && (LenientJson.isCutShort(e) || !next.endsWith("}"));
        if (!cut || !isLast()) {
          String hint = cut ? ", and keep each event on one line" : "";
          throw new BadLineException(where + ": " + LenientJson.explain(e) + hint);
        }
        warnings.accept(where + ": the last line is cut off; read up to it");
      } catch (IllegalArgumentException e) {
        throw refuse(Words.reason(e));
      }
    }
    return null;
  }

  /** The current line as it was written. */
  String text() {
    return line.toString().strip();
  }

  /** The file and the number of the current line. */
  public String where() {
    return name + ":" + number;
  }

  public BadLineException refuse(String why) {
    return new BadLineException(where() + ": " + why);
  }

  private boolean isLast() throws IOException {
    String next = "";
    while (mayLookAhead && next != null && next.isEmpty()) {
      next = readLine();
    }
    return ended && (next == null || next.isEmpty());
  }

  /**
   * The next line as it stands. One that is too long is refused at once, since it may never end.
   */
  public @Nullable String readLine() throws IOException {
    line.setLength(0);
    for (long read = 0; fill(); read++) {
      char c = buffer[position++];
      boolean secondHalf = c == '\n' && afterReturn;
      afterReturn = c == '\r';
      if (c == '\r' || (c == '\n' && !secondHalf)) {
        if (!inRefusedLine) {
          return finishLine();
        }
        inRefusedLine = false;
        read = 0;
      } else if (!inRefusedLine && (line.length() == LONGEST_LINE || read == MOST_ZEROS)) {
        number++;
        inRefusedLine = true;
        throw refuse("the line is too long; keep it under " + LONGEST_LINE + " characters");
      } else if (c != '\n' && c != 0 && c != '\uFEFF' && !inRefusedLine) {
        // A crash can leave zeros at the end, and joining files can leave a mark in the middle.
        line.append(c);
      }
    }
    return line.isEmpty() ? null : finishLine();
  }

  private String finishLine() {
    number++;
    return text();
  }

  private boolean fill() throws IOException {
    if (position == limit && !ended) {
      text = text == null ? TextInput.open(bytes) : text;
      position = 0;
      limit = Math.max(0, text.read(buffer));
      ended = limit == 0;
    }
    return !ended;
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
