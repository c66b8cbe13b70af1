package io.tactus.connector.action;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.tactus.connector.action.internal.Template;
import java.util.HexFormat;
import java.util.function.IntPredicate;

/** The ways of keeping an event's text from meaning anything where a template puts it. */
final class Escapes {
  static final Template.Escape URL =
      (before, value, isNumber) -> percent(value, Escapes::isUnreserved);
  static final Template.Escape HEADER =
      (before, value, isNumber) -> percent(value, letter -> letter >= ' ' && letter < 0x7F);
  static final Template.Escape LINE =
      (before, value, isNumber) -> value.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
  static final Template.Escape JSON = Escapes::json;

  static final Template.Escape XML =
      (before, value, isNumber) ->
          value
              .replace("&", "&amp;")
              .replace("<", "&lt;")
              .replace(">", "&gt;")
              .replace("\"", "&quot;")
              .replace("'", "&#39;");

  private Escapes() {}

  /** Encodes what no URL may hold, such as a space that was typed in it, and leaves its shape. */
  static String url(String typed) {
    return percent(
        typed, letter -> isUnreserved(letter) || ":/?#[]@!$&'()*+,;=%".indexOf(letter) >= 0);
  }

  private static String percent(String text, IntPredicate stays) {
    StringBuilder encoded = new StringBuilder();
    for (byte each : text.getBytes(UTF_8)) {
      if (stays.test(each & 0xFF)) {
        encoded.append((char) each);
      } else {
        encoded.append('%').append(HexFormat.of().withUpperCase().toHexDigits(each));
      }
    }
    return encoded.toString();
  }

  private static boolean isUnreserved(int letter) {
    return letter < 0x80 && (Character.isLetterOrDigit(letter) || "-._~".indexOf(letter) >= 0);
  }

  private static String json(CharSequence before, String value, boolean isNumber) {
    String escaped = new String(JsonStringEncoder.getInstance().quoteAsString(value));
    return isNumber || endsInAString(before) ? escaped : '"' + escaped + '"';
  }

  private static boolean endsInAString(CharSequence json) {
    boolean within = false;
    int at = 0;
    while (at < json.length()) {
      char letter = json.charAt(at);
      within ^= letter == '"';
      at += letter == '\\' ? 2 : 1;
    }
    return within;
  }
}
