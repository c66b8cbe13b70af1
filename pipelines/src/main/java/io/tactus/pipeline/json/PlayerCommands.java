package io.tactus.pipeline.json;

import io.tactus.connector.file.internal.FileActions;
import io.tactus.connector.tape.edit.internal.Proofreader;
import io.tactus.connector.tape.edit.internal.Request;
import io.tactus.event.Command;
import io.tactus.show.internal.CommandWords;
import io.tactus.spec.Reference;
import io.tactus.spec.Refers;
import io.tactus.text.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Checks the {@code tape} and {@code file} commands under a "do", which the engine cannot read. */
final class PlayerCommands {
  private PlayerCommands() {}

  /**
   * Reports those of a component that would be refused. The result names the decks that they are
   * for.
   */
  static Refers check(Map<String, Object> options, Node.Members component, Report report) {
    boolean valueFollows = options.containsKey("range") || options.containsKey("value");
    Object given = options.getOrDefault("do", List.of());
    List<Reference> decks = new ArrayList<>();
    for (Object words : given instanceof List<?> list ? list : List.of(given)) {
      try {
        check(CommandWords.parse(String.valueOf(words)), valueFollows, decks);
      } catch (IllegalArgumentException refusal) {
        report.error(component.find("do"), Words.reason(refusal));
      }
    }
    return () -> decks;
  }

  private static void check(Command command, boolean valueFollows, List<Reference> decks) {
    if (command.name().equals(FileActions.COMMAND)) {
      FileActions.check(command);
    } else if (command.name().equals(Request.COMMAND)) {
      Request request = Proofreader.check(command, valueFollows);
      if (request.has(Request.DECK)) {
        decks.add(new Reference("do", Reference.Kind.SOURCE, request.text(Request.DECK)));
      }
    }
  }
}
