package io.tactus.connector.action.internal;

import static java.util.Objects.requireNonNullElse;

import io.tactus.event.Command;
import io.tactus.event.Control;
import io.tactus.event.Event;
import io.tactus.event.NoteNames;
import io.tactus.event.Osc;
import io.tactus.event.Scale;
import io.tactus.event.Turn;
import io.tactus.event.internal.Amounts;
import io.tactus.event.internal.Description;
import io.tactus.expr.Expression;
import io.tactus.expr.Scope;
import io.tactus.text.internal.Words;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What may stand between a template's braces.
 *
 * @param reader gives a Double or a String
 * @param isWords whether the event's sender chooses the text
 */
record TemplateField(Function<Scope, Object> reader, boolean isWords, List<String> variables) {
  private static final String NUMBER = "([-+]?(?:\\d{1,12}(?:\\.\\d{0,12})?|\\.\\d{1,12}))";
  private static final Pattern MAP =
      Pattern.compile("value\\.map\\(" + NUMBER + "," + NUMBER + "\\)");
  private static final Pattern ARGUMENT = Pattern.compile("arg\\.([1-9]\\d{0,3})");

  private static final Map<String, TemplateField> NAMED =
      new TreeMap<>(
          Map.ofEntries(
              plain("value", TemplateField::value),
              plain("value.inv", scope -> inverse(value(scope), scope)),
              plain("value.old", Scope::previous),
              plain("value.old.inv", scope -> inverse(scope.previous(), scope)),
              plain("value.change", scope -> value(scope) - scope.previous()),
              plain("percent", scope -> (double) Math.round(100 * travel(scope))),
              plain("cc", scope -> ifAny(scope.event().number())),
              plain("note", scope -> ifAny(scope.event().number())),
              plain("number", scope -> ifAny(scope.event().number())),
              plain("note.name", TemplateField::noteName),
              plain("channel", scope -> ifAny(scope.event().channel())),
              plain("type", scope -> scope.event().type().toString()),
              words("source", scope -> scope.event().origin().port()),
              words("name", scope -> requireNonNullElse(scope.event().name(), "")),
              words("text", scope -> Description.words(asCommand(scope.event()))),
              words("event", scope -> Description.of(scope.event(), scope.context().noteNames()))));

  static TemplateField parse(String text, NoteNames noteNames) {
    String name = Words.lower(text).replaceAll("\\s*([(),])\\s*", "$1");
    Matcher map = MAP.matcher(name);
    Matcher argument = ARGUMENT.matcher(name);
    if (map.matches()) {
      return mapped(map.group(1), map.group(2));
    } else if (argument.matches()) {
      int index = Integer.parseInt(argument.group(1)) - 1;
      return new TemplateField(scope -> argument(scope.event(), index), true, List.of());
    } else if (NAMED.containsKey(name)) {
      return NAMED.get(name);
    } else if (name.startsWith("value.map")) {
      throw new IllegalArgumentException(
          Words.quote(text) + " needs two numbers; write {{value.map(0,100)}}");
    }
    try {
      Expression expression = Expression.parse(text, noteNames);
      return new TemplateField(expression::evaluate, false, expression.variables());
    } catch (IllegalArgumentException e) {
      throw name.matches("[\\w.]*")
          ? new IllegalArgumentException(Words.unknown("field", name, NAMED.keySet()), e)
          : e;
    }
  }

  Object valueIn(Scope scope) {
    return reader.apply(scope);
  }

  /** Between whole numbers it cuts the fraction off, as Arduino's map does. */
  private static TemplateField mapped(String low, String high) {
    double from = Double.parseDouble(low);
    double to = Double.parseDouble(high);
    boolean whole = !(low + high).contains(".");
    return new TemplateField(
        scope -> {
          double way = Amounts.tidy(travel(scope) * (to - from));
          return from + (whole ? (double) (long) way : way);
        },
        false,
        List.of());
  }

  private static double value(Scope scope) {
    return scope.event() instanceof Command command && argument(command, 0) instanceof Double first
        ? first
        : Amounts.of(scope.event());
  }

  private static Scale scale(Scope scope) {
    return scope.event() instanceof Control control ? control.scale() : Scale.SEVEN_BIT;
  }

  private static double inverse(double value, Scope scope) {
    return scope.event() instanceof Turn ? -value : scale(scope).min() + scale(scope).max() - value;
  }

  private static double travel(Scope scope) {
    Scale scale = scale(scope);
    return Math.max(0, Math.min(1, (value(scope) - scale.min()) / (scale.max() - scale.min())));
  }

  private static Object ifAny(int number) {
    return number == Event.NONE ? "" : (Object) (double) number;
  }

  private static String noteName(Scope scope) {
    int number = scope.event().number();
    return number == Event.NONE || number > 127 ? "" : scope.context().noteNames().name(number);
  }

  private static Event asCommand(Event event) {
    return event instanceof Osc osc ? new Command(0, osc.origin(), "", osc.args()) : event;
  }

  private static Object argument(Event event, int index) {
    if (!(asCommand(event) instanceof Command command) || index >= command.args().size()) {
      return "";
    }
    return command.args().get(index) instanceof Number number
        ? (Object) number.doubleValue()
        : command.word(index);
  }

  private static Map.Entry<String, TemplateField> plain(
      String name, Function<Scope, Object> reader) {
    return Map.entry(name, new TemplateField(reader, false, List.of()));
  }

  private static Map.Entry<String, TemplateField> words(
      String name, Function<Scope, Object> reader) {
    return Map.entry(name, new TemplateField(reader, true, List.of()));
  }
}
