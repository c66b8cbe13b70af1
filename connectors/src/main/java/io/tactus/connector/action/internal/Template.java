package io.tactus.connector.action.internal;

import io.tactus.event.NoteNames;
import io.tactus.event.internal.Amounts;
import io.tactus.expr.Scope;
import io.tactus.spec.Spelling;
import io.tactus.text.internal.Words;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Text with fields in double braces, which an event fills. */
@Spelling("a template, such as \"level {{value}}\"")
public final class Template {
  static final int LONGEST = 65_536;

  private final String text;
  private final NoteNames noteNames;

  /** There is one more of these than of fields: what stands before each, and the rest. */
  private final List<String> literals = new ArrayList<>();

  private final List<TemplateField> fields = new ArrayList<>();

  /** How a value is written at its place. */
  public interface Escape {
    Escape NONE = (before, value, isNumber) -> value;

    /** {@code before} is the template's own text up to the field. */
    String write(CharSequence before, String value, boolean isNumber);
  }

  private Template(String text, NoteNames noteNames) {
    this.text = text;
    this.noteNames = noteNames;
    StringBuilder literal = new StringBuilder();
    int at = 0;
    for (int open; (open = text.indexOf("{{", at)) >= 0; ) {
      while (text.startsWith("{", open + 2)) {
        open++;
      }
      boolean quoted = text.startsWith("'", open + 2);
      int close = quoted ? text.indexOf("'}}", open + 3) : text.indexOf("}}", open);
      if (close < 0) {
        throw new IllegalArgumentException(
            Words.quote(text.substring(open))
                + " is not closed; end the field with }}, or write {{'{{'}} for two plain braces");
      }
      literal.append(text, at, open);
      if (quoted) {
        literal.append(text, open + 3, close);
      } else {
        literals.add(literal.toString());
        literal.setLength(0);
        fields.add(TemplateField.parse(text.substring(open + 2, close), noteNames));
      }
      at = close + (quoted ? 3 : 2);
    }
    literals.add(literal.append(text, at, text.length()).toString());
  }

  public static Template parse(String text, NoteNames noteNames) {
    if (text.length() > LONGEST) {
      throw new IllegalArgumentException(
          "the template is too long; use at most " + LONGEST + " characters");
    }
    return new Template(text, noteNames);
  }

  public String fill(Scope scope, Escape escape) {
    StringBuilder own = new StringBuilder(head());
    StringBuilder filled = new StringBuilder(head());
    for (int i = 0; i < fields.size(); i++) {
      Object value = fields.get(i).valueIn(scope);
      if (value instanceof Double number && !Double.isFinite(number)) {
        throw new IllegalArgumentException(
            Words.quote(text) + " gives no number for this event, so nothing is done");
      }
      String written =
          value instanceof Double number ? Words.number(Amounts.tidy(number)) : value.toString();
      filled
          .append(escape.write(own, written, value instanceof Double))
          .append(literals.get(i + 1));
      own.append(literals.get(i + 1));
      if (filled.length() > LONGEST) {
        throw new IllegalArgumentException(
            Words.quote(text) + " comes to over " + LONGEST + " characters, so nothing is done");
      }
    }
    return filled.toString();
  }

  /** What stands before the first field. */
  public String head() {
    return literals.get(0);
  }

  /** The text with the same stand-in for each field, for checking its shape. */
  public String sample(String standIn) {
    return String.join(standIn, literals);
  }

  public boolean hasFields() {
    return !fields.isEmpty();
  }

  /** Whether an event can put words of its own into this. */
  public boolean takesWords() {
    return fields.stream().anyMatch(TemplateField::isWords);
  }

  public List<String> variables() {
    return fields.stream().flatMap(field -> field.variables().stream()).toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Template template
        && text.equals(template.text)
        && noteNames == template.noteNames;
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
