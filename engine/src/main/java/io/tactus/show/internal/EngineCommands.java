package io.tactus.show.internal;

import io.tactus.event.Command;
import io.tactus.spec.OptionException;
import io.tactus.text.internal.Words;
import io.tactus.time.TempoMap;
import io.tactus.time.Transport;
import java.util.List;

/** What may follow the commands that the engine obeys, so that a slip is found at load. */
public final class EngineCommands {
  private static final List<String> MOVES =
      List.of("start", "stop", "continue", "pause", "play", "toggle", "locate");
  private static final List<String> LOCKS = List.of("on", "off", "toggle");
  private static final List<String> SWITCHES = List.of("on", "off", "toggle", "hold", "release");

  private EngineCommands() {}

  /**
   * Refuses, as the option "do", words that could never be obeyed. Other commands than the engine's
   * pass, since any component may take those.
   *
   * @param valueFollows whether a number is put after the words when the command is given
   */
  public static void check(String words, boolean valueFollows) {
    Command written = CommandWords.parse(words);
    Command command = valueFollows ? CommandWords.ending(written, TempoMap.DEFAULT_TEMPO) : written;
    try {
      switch (command.name()) {
        case "set", "add" -> command.number(1);
        case "group" -> groupAction(command);
        case "transport" -> transportAction(command);
        case "tempo" -> checkTempo(command);
        default -> {}
      }
    } catch (IllegalArgumentException e) {
      throw new OptionException("do", Words.reason(e));
    }
  }

  /** The ACTION of {@code transport ACTION}. */
  public static String transportAction(Command command) {
    return Words.known("transport action", Words.lower(command.word(0)), MOVES);
  }

  /** The ACTION of {@code group NAME ACTION}. */
  public static String groupAction(Command command) {
    return Words.known("action", Words.lower(command.word(1)), SWITCHES);
  }

  /** The ACTION of {@code tempo lock ACTION}. */
  public static String lockAction(Command command) {
    return Words.known("lock", Words.lower(command.word(1)), LOCKS);
  }

  private static void checkTempo(Command command) {
    switch (Words.lower(command.word(0))) {
      case "add" -> command.number(1);
      case "lock" -> lockAction(command);
      default -> {
        double tempo = command.number(0);
        if (tempo < Transport.MIN_TEMPO || tempo > Transport.MAX_TEMPO) {
          throw new IllegalArgumentException(
              Words.number(tempo)
                  + " is out of range; use "
                  + Transport.MIN_TEMPO
                  + " to "
                  + Transport.MAX_TEMPO);
        }
      }
    }
  }
}
