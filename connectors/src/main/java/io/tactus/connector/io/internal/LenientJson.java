package io.tactus.connector.io.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** JSON as people type it, in pipelines and logs alike. */
public final class LenientJson {
  /**
   * The most keys, values and brackets in one text. Read into a tree, more would fill a small heap.
   */
  public static final int MOST_TOKENS = 300_000;

  /** Allows comments and trailing commas. */
  public static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(64)
                  .maxTokenCount(MOST_TOKENS)
                  .build())
          .build();

  /** For a recording, which may hold any number of values. */
  public static final JsonFactory FOR_RECORDINGS =
      FACTORY
          .rebuild()
          .streamReadConstraints(
              FACTORY.streamReadConstraints().rebuild().maxTokenCount(-1).build())
          .build();

  private LenientJson() {}

  /** Whether an object that was written as JSON is short enough to be read again. */
  public static boolean isWithinLimits(String json) {
    if (json.length() <= MOST_TOKENS) {
      return true;
    }
    try (JsonParser parser = FACTORY.createParser(json)) {
      parser.nextToken();
      parser.skipChildren();
      return true;
    } catch (IOException beyond) {
      return false;
    }
  }

  /** Text in quotes, as JSON. */
  public static String string(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  /** The number that quoted text spells, if any. */
  public static @Nullable BigDecimal number(String text) {
    String digits = text.strip();
    return digits.matches("[-+]?(\\d{1,30}(\\.\\d{0,30})?|\\.\\d{1,30})([eE][-+]?\\d{1,2})?")
        ? new BigDecimal(digits)
        : null;
  }

  /** The message for text that holds {@link TextInput#UNDECODABLE}. */
  public static String notUtf8(String text) {
    return Words.quote(text) + " has a character that is not UTF-8; save the file as UTF-8";
  }

  /** A syntax error in plain words, without the parser's advice to programmers. */
  public static String explain(JsonProcessingException error) {
    String said = String.valueOf(error.getOriginalMessage());
    String cure;
    if (isCutShort(error)) {
      return "the text ends too soon; close every quote, bracket and comment";
    } else if (said.contains("nesting depth")) {
      return "brackets are nested too deeply; use at most 64 levels";
    } else if (said.startsWith("Token count")) {
      return "it has over " + MOST_TOKENS + " keys, values and brackets; split it";
    } else if (said.contains("exceeds the maximum")) {
      return "a key, number or text is far too long; shorten it";
    } else if (said.startsWith("Unrecognized token '$")) {
      cure = "put \"${NAME}\" in quotes, even for a number";
    } else if (said.contains("code 8220")
        || said.contains("code 8221")
        || said.contains("code 39)")) {
      cure = "use straight double quotes";
    } else if (said.contains("code 160")) {
      cure = "it is a no-break space; type an ordinary one";
    } else if (said.contains("expecting comma")) {
      cure = "a comma or a closing bracket is missing before it";
    } else if (said.contains("colon")) {
      cure = "a colon is missing before it";
    } else if (said.contains("character escape")) {
      cure = "write a backslash twice, or use / in paths";
    } else if (said.contains("close marker")) {
      cure = "it does not match the bracket that is open";
    } else if (said.contains("unquoted character")) {
      cure = "a closing quote is missing before it";
    } else if (said.contains("umeric value") || said.startsWith("Non-standard token")) {
      cure = "write numbers like 0.5 or -12, and durations in quotes";
    } else {
      cure = "keys and words need double quotes, and comments start with //";
    }
    int end = said.indexOf(": ");
    String what = (end < 0 ? said : said.substring(0, end)).replaceAll("\\p{Cntrl}", " ");
    return "not JSON: " + Character.toLowerCase(what.charAt(0)) + what.substring(1) + "; " + cure;
  }

  /** Whether the text ended in the middle of a value. */
  public static boolean isCutShort(JsonProcessingException error) {
    return error instanceof JsonEOFException
        || String.valueOf(error.getOriginalMessage()).contains("end-of-input");
  }
}
