package io.tactus.pipeline.importer.internal;

import com.fasterxml.jackson.core.JsonToken;
import io.tactus.connector.io.internal.LenientJson;
import io.tactus.text.internal.Words;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * A value of another tool's JSON. Keys are found in any letter case, and it remembers which were
 * asked for, so that the rest can be reported. A value that is absent is like {@code null}.
 */
public final class ForeignValue {

  private final ForeignFile file;
  private final int line;
  private final String key;
  private final JsonToken token;
  private final String text;
  private final List<ForeignValue> parts;
  private final Set<String> asked = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private boolean accounted;

  /** Why a part of the file cannot be carried over. */
  public static final class Unfit extends IllegalArgumentException {
    private static final long serialVersionUID = 1;
    private final int line;
    private final String why;

    private Unfit(ForeignFile file, int line, String why) {
      super(file.refusal(line, why).getMessage());
      this.line = line;
      this.why = why;
    }
  }

  ForeignValue(
      ForeignFile file,
      int line,
      String key,
      JsonToken token,
      String text,
      List<ForeignValue> parts) {
    this.file = file;
    this.line = line;
    this.key = key;
    this.token = token;
    this.text = text;
    this.parts = parts;
  }

  public int line() {
    return line;
  }

  public String key() {
    return key;
  }

  public boolean isGiven() {
    return token != JsonToken.VALUE_NULL;
  }

  public boolean isList() {
    return token == JsonToken.START_ARRAY;
  }

  public boolean has(String name) {
    return token == JsonToken.START_OBJECT && get(name).isGiven();
  }

  public ForeignValue get(String name) {
    asked.add(name);
    return partsOf(JsonToken.START_OBJECT, "an object in braces").stream()
        .filter(member -> member.key.strip().equalsIgnoreCase(name))
        .findFirst()
        .orElseGet(() -> new ForeignValue(file, line, name, JsonToken.VALUE_NULL, "", List.of()));
  }

  /** The members of an object whose keys are the user's own names. */
  public List<ForeignValue> members() {
    List<ForeignValue> members = partsOf(JsonToken.START_OBJECT, "an object in braces");
    members.forEach(member -> asked.add(member.key.strip()));
    return members.stream().filter(member -> !member.key.matches("(?i)_comment.*")).toList();
  }

  public List<ForeignValue> items() {
    return partsOf(JsonToken.START_ARRAY, "a list in square brackets");
  }

  private List<ForeignValue> partsOf(JsonToken kind, String wanted) {
    if (isGiven() && token != kind) {
      throw mismatch(wanted);
    }
    return parts;
  }

  /** The items of a list of rules, each of which becomes a route. */
  public List<ForeignValue> rules() {
    if (items().size() > ImportDraft.MOST_ROUTES) {
      throw unfit(
          Words.quote(key) + " has over " + ImportDraft.MOST_ROUTES + " entries; split the file");
    }
    return items();
  }

  /** Text, which may be empty. */
  public String text(String otherwise) {
    if (!token.isScalarValue()) {
      throw mismatch("text in quotes");
    }
    return isGiven() ? text : otherwise;
  }

  /** A name that must be there, trimmed, and with plain spaces for no-break ones. */
  public String text() {
    String name = text("").replace('\u00a0', ' ').strip();
    if (name.isEmpty()) {
      throw mismatch("a name in quotes");
    }
    return name;
  }

  /** One of some words, in any letter case. */
  public String word(Collection<String> words) {
    String word = Words.lower(text("").replace('\u00a0', ' '));
    if (!words.contains(word)) {
      throw mismatch(Words.choices(words));
    }
    return word;
  }

  public double number(double least, double most) {
    BigDecimal number = LenientJson.number(text);
    if (number == null || number.doubleValue() < least || number.doubleValue() > most) {
      throw mismatch("a number from " + Words.number(least) + " to " + Words.number(most));
    }
    return number.doubleValue();
  }

  public double number(double least, double most, double otherwise) {
    return isGiven() ? number(least, most) : otherwise;
  }

  public int whole(int least, int most) {
    double number = number(least, most);
    if (number != Math.rint(number)) {
      throw mismatch("a whole number");
    }
    return (int) number;
  }

  public int whole(int least, int most, int otherwise) {
    return isGiven() ? whole(least, most) : otherwise;
  }

  public boolean flag(boolean otherwise) {
    return isGiven() ? word(List.of("true", "false")).equals("true") : otherwise;
  }

  private Unfit mismatch(String wanted) {
    String shown =
        !isGiven()
            ? "missing"
            : token == JsonToken.VALUE_STRING
                ? Words.quote(text)
                : token.isScalarValue() ? text : isList() ? "a list" : "an object";
    return unfit(Words.quote(key) + " is " + shown + "; write " + wanted);
  }

  /** What to throw to have the enclosing {@link #carry} leave its part out, or else to refuse. */
  public Unfit unfit(String why) {
    return new Unfit(file, line, why);
  }

  /** Carries this part over, or reports why it is left out. */
  public void carry(String what, Runnable work) {
    try {
      work.run();
    } catch (Unfit e) {
      accounted = true;
      file.note(
          e.line, what + (e.line == line ? "" : " from line " + line) + " is left out: " + e.why);
    }
  }

  public void note(String remark) {
    file.note(line, remark);
  }

  /** Reports this value, if it is given, as one that has no place in the pipeline. */
  public void leaveOut(String why) {
    if (isGiven()) {
      accounted = true;
      note(Words.quote(key) + " is left out: " + why);
    }
  }

  /** Passes over members that mean nothing to the tool's behaviour, such as counters. */
  public void ignore(String... names) {
    for (String name : names) {
      get(name).accounted = true;
    }
  }

  /** Reports each key in here that nothing asked for. One that starts with "_" is a remark. */
  public void reportUnknownKeys() {
    for (ForeignValue part : accounted ? List.<ForeignValue>of() : parts) {
      if (isList() || asked.contains(part.key.strip())) {
        part.reportUnknownKeys();
      } else if (!part.key.startsWith("_")) {
        String nearest = Words.nearest(part.key, asked);
        part.note(
            Words.quote(part.key)
                + " is left out: it is not known here"
                + (nearest == null ? "" : "; did you mean " + Words.quote(nearest) + "?"));
      }
    }
  }
}
