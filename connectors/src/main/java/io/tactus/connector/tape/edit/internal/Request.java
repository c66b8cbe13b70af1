package io.tactus.connector.tape.edit.internal;

import io.tactus.connector.io.internal.LenientJson;
import io.tactus.event.ChannelMessage;
import io.tactus.event.Event;
import io.tactus.event.Note;
import io.tactus.event.ProgramChange;
import io.tactus.show.internal.CommandWords;
import io.tactus.spec.OptionException;
import io.tactus.text.internal.Words;
import io.tactus.time.Span;
import io.tactus.time.Transport;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One command of the deck, with its arguments by name. Each reading refuses what will not do. */
public record Request(Verb verb, Map<String, String> values) {
  /** The name of the {@code Command} events that decks obey. */
  public static final String COMMAND = "tape";

  /** The argument that picks one deck among several. Every command takes it. */
  public static final String DECK = "deck";

  private static final Set<String> SWITCHES = Set.of("on", "off", "toggle", "true", "false");

  /** Reads a line such as {@code track 2 'name=Lead synth'}. */
  public static Request parse(String line) {
    try {
      return of(wordsOf(CommandWords.parse(COMMAND + " " + line)));
    } catch (OptionException e) {
      throw new IllegalArgumentException(e.problem(), e);
    }
  }

  public static Request of(io.tactus.event.Command command) {
    List<String> words = wordsOf(command);
    return words.size() == 1 ? parse(words.get(0)) : of(words);
  }

  private static List<String> wordsOf(io.tactus.event.Command command) {
    return IntStream.range(0, command.args().size()).mapToObj(command::word).toList();
  }

  public static Request of(List<String> words) {
    List<String> verbs = Stream.of(Verb.values()).map(Verb::word).toList();
    String word = words.isEmpty() ? "" : Words.lower(words.get(0));
    Verb verb = Words.constant(List.of(Verb.values()), Words.known("tape command", word, verbs));
    List<String> names =
        new ArrayList<>(verb.arguments().stream().map(Verb.Argument::name).toList());
    Deque<String> free = new ArrayDeque<>(names);
    names.add(DECK);
    Map<String, String> values = new HashMap<>();
    List<String> unnamed = new ArrayList<>();
    for (String argument : words.subList(1, words.size())) {
      String[] parts = argument.split("=", 2);
      if (parts.length == 2) {
        String name =
            Words.known("argument of " + word + " is named", Words.lower(parts[0]), names);
        values.put(name, parts[1].strip());
        free.remove(name);
      } else {
        unnamed.add(argument.strip());
      }
    }
    for (String argument : unnamed) {
      // So that "mute off" needs no track.
      String name = isSwitch(argument) && free.remove("state") ? "state" : free.poll();
      if (name == null) {
        throw misuse(verb, Words.quote(argument) + " is one value too many");
      }
      values.put(name, argument);
    }
    for (Verb.Argument argument : verb.arguments()) {
      if (argument.orElse() != null) {
        values.putIfAbsent(argument.name(), argument.orElse());
      } else if (argument.required() && !values.containsKey(argument.name())) {
        throw misuse(verb, Words.quote(argument.name()) + " is missing");
      }
    }
    return new Request(verb, Map.copyOf(values));
  }

  private static IllegalArgumentException misuse(Verb verb, String problem) {
    return new IllegalArgumentException(problem + "; write: " + verb.usage());
  }

  public static boolean isSwitch(String word) {
    return SWITCHES.contains(Words.lower(word));
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  /** Empty if it was not given. */
  public String text(String name) {
    return values.getOrDefault(name, "");
  }

  public boolean isOff(String name) {
    return Words.lower(text(name)).equals("off");
  }

  /** What a switch becomes. A number is on unless it is 0, so that a pedal's value will do. */
  public boolean state(String name, boolean present) {
    return switch (Words.lower(text(name))) {
      case "on", "true" -> true;
      case "off", "false" -> false;
      case "toggle" -> !present;
      default -> {
        BigDecimal number = LenientJson.number(text(name));
        if (number == null) {
          throw refusal(name, "\"on\", \"off\" or \"toggle\"");
        }
        yield number.signum() != 0;
      }
    };
  }

  /** A number, which may be written as a percentage. */
  public double number(String name, double least, double most) {
    BigDecimal given = LenientJson.number(text(name).replaceFirst("%$", "e-2"));
    if (given == null || given.doubleValue() < least || given.doubleValue() > most) {
      throw refusal(name, "a number from " + Words.number(least) + " to " + Words.number(most));
    }
    return given.doubleValue();
  }

  public int whole(String name, int least, int most) {
    double number = number(name, least, most);
    if (number != Math.rint(number)) {
      throw refusal(name, "a whole number");
    }
    return (int) number;
  }

  int semitones() {
    return whole("semitones", -127, 127);
  }

  int channel() {
    return whole("channel", 1, 16);
  }

  int ticks() {
    return whole("ticks", 24, 0x7FFF);
  }

  double bpm() {
    return number("bpm", Transport.MIN_TEMPO, Transport.MAX_TEMPO);
  }

  double strength() {
    return number("strength", 0, 1);
  }

  double swing() {
    return number("swing", 0, 0.9);
  }

  Span grid() {
    Span span = Span.parse(text("grid"));
    if (span.isZero()) {
      throw refusal("grid", "\"1/16\" or the like");
    }
    return span;
  }

  String marker() {
    String name = Words.lower(text("name"));
    if (!Ruler.isName(name)) {
      throw refusal("name", "up to 64 characters that start with a letter and mean nothing else");
    }
    return name;
  }

  Predicate<Event> only() {
    return switch (Words.lower(text("only"))) {
      case "" -> event -> true;
      case "notes" -> event -> event instanceof Note;
      case "controllers" ->
          event ->
              event instanceof ChannelMessage
                  && !(event instanceof Note || event instanceof ProgramChange);
      default -> throw refusal("only", "\"controllers\" or \"notes\"");
    };
  }

  public IllegalArgumentException refusal(String name, String wanted) {
    return new IllegalArgumentException(
        name + ": " + Words.quote(text(name)) + " will not do; give " + wanted);
  }
}
