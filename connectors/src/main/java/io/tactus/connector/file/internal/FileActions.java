package io.tactus.connector.file.internal;

import io.tactus.event.Command;
import io.tactus.text.internal.Words;
import java.util.List;

/** The words of {@code file [SOURCE] ACTION ...}. */
public final class FileActions {
  public static final String COMMAND = "file";
  public static final List<String> ALL =
      List.of("play", "pause", "toggle", "stop", "seek", "loop", "between", "speed");

  private FileActions() {}

  /** Refuses a command that has no action, whatever its source is called. */
  public static void check(Command command) {
    String first = Words.lower(command.word(0));
    String second = Words.lower(command.word(1));
    if (!ALL.contains(first) && !ALL.contains(second)) {
      boolean hasSource =
          second.matches("\\p{L}+")
              && !List.of("on", "off", "percent", "seconds", "tick", "ticks").contains(second);
      throw new IllegalArgumentException(Words.unknown("action", hasSource ? second : first, ALL));
    }
  }
}
