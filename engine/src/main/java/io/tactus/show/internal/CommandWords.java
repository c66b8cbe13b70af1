package io.tactus.show.internal;

import static java.util.Objects.requireNonNullElse;

import io.tactus.event.Command;
import io.tactus.event.Origin;
import io.tactus.spec.OptionException;
import io.tactus.spec.Reference;
import io.tactus.text.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Commands as users write them: {@code scene 'slow verse'}, {@code tempo 128}. */
public final class CommandWords {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");
  private static final Set<String> SCENE_MOVES = Set.of("next", "previous", "program");

  /** What the run itself puts in a capture. Nobody else may give these. */
  public static final Set<String> RESERVED = Set.of("reload", "began-with", "pin", "sink");

  private CommandWords() {}

  /** Refuses bad text as the option "do". */
  public static Command parse(String text) {
    List<Object> words = new ArrayList<>();
    for (Matcher word = WORD.matcher(Words.composed(text)); word.find(); ) {
      String bare = word.group(3);
      if (bare != null && (bare.startsWith("'") || bare.startsWith("\""))) {
        throw new OptionException("do", Words.quote(text) + " lacks a closing quote; add it");
      }
      words.add(bare != null ? value(bare) : requireNonNullElse(word.group(1), word.group(2)));
    }
    if (words.isEmpty() || RESERVED.contains(Words.lower(words.get(0).toString()))) {
      throw new OptionException(
          "do",
          Words.quote(text) + " is not a command; write \"scene next\", \"panic\" or the like");
    }
    return new Command(0, Origin.UNKNOWN, words.get(0).toString(), words.subList(1, words.size()));
  }

  /** A command with a number as its last word. */
  public static Command ending(Command command, double value) {
    List<Object> args = new ArrayList<>(command.args());
    args.add(value);
    return new Command(0, Origin.UNKNOWN, command.name(), args);
  }

  /** A word that would not come back the same from a number, such as the scene 01, stays text. */
  private static Object value(String word) {
    if (word.matches("0|-?[1-9]\\d{0,17}")) {
      return Long.parseLong(word);
    }
    return word.matches("-?(0|[1-9]\\d{0,8})\\.\\d{1,9}") ? Double.parseDouble(word) : word;
  }

  /** The scene, group or variable that a command names. */
  public static List<Reference> references(String text) {
    Command command = parse(text);
    String name = command.word(0);
    Reference.Kind kind =
        switch (command.name()) {
          case "scene" -> SCENE_MOVES.contains(name) ? null : Reference.Kind.SCENE;
          case "group" -> Reference.Kind.GROUP;
          case "set", "add" -> Reference.Kind.VARIABLE;
          default -> null;
        };
    return kind == null ? List.of() : List.of(new Reference("do", kind, name));
  }
}
