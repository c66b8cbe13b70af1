package io.tactus.connector.log.internal;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.tactus.connector.io.internal.LenientJson;
import io.tactus.event.Axis;
import io.tactus.event.Button;
import io.tactus.event.Bytes;
import io.tactus.event.Command;
import io.tactus.event.Event;
import io.tactus.event.Layout;
import io.tactus.event.Meta;
import io.tactus.event.Origin;
import io.tactus.event.Osc;
import io.tactus.event.Packet;
import io.tactus.event.PortState;
import io.tactus.event.Scale;
import io.tactus.event.Text;
import io.tactus.event.Turn;
import io.tactus.midi.Ump;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one line of an event log. A line that it refuses gets a message with the cure. */
public final class LogParser {
  private static final List<String> KINDS =
      List.of(
          "midi", "ump", "button", "axis", "osc", "turn", "text", "command", "state", "meta",
          "end");
  private static final List<String> KEYS =
      Stream.concat(
              KINDS.stream(),
              Stream.of(
                  "t", "port", "track", "pressed", "value", "min", "by", "channel", "number",
                  "args"))
          .toList();
  private static final BigDecimal LATEST_MILLIS = new BigDecimal("4e12");
  private static final BigDecimal HALF_A_NANO = new BigDecimal("5e-7");

  private final LogFields fields;

  private LogParser(LogFields fields) {
    this.fields = fields;
  }

  /**
   * Reads a line. Returns null if it is blank or a comment.
   *
   * @throws JsonProcessingException if it is not JSON
   * @throws IllegalArgumentException if it is JSON, but no event
   */
  public static @Nullable LogLine parse(String line) throws IOException {
    try (JsonParser json = LenientJson.FACTORY.createParser(line)) {
      if (json.nextToken() == null) {
        return null;
      }
      if (json.currentToken() != JsonToken.START_OBJECT) {
        throw notOneObject();
      }
      LogFields fields = new LogFields(json);
      if (json.nextToken() != null) {
        throw notOneObject();
      }
      return new LogParser(fields).line();
    }
  }

  private static IllegalArgumentException notOneObject() {
    return new IllegalArgumentException(
        "a log has one JSON object a line, such as {\"t\": 0, \"midi\": \"90 3c 64\"}");
  }

  private LogLine line() {
    if (fields.has("tactus")) {
      return header();
    }
    String kind = null;
    for (String key : fields.keys()) {
      Words.known("key", key, KEYS);
      if (KINDS.contains(key)) {
        if (kind != null) {
          throw new IllegalArgumentException(
              "\"" + kind + "\" and \"" + key + "\" are two events; give each its own line");
        }
        kind = key;
      }
    }
    if (kind == null) {
      throw new IllegalArgumentException("the line has no event; add " + Words.choices(KINDS));
    }
    if (!kind.equals("turn") && (fields.has("channel") || fields.has("number"))) {
      throw new IllegalArgumentException(
          "only a \"turn\" has a \"channel\" or a \"number\"; remove it");
    }
    long time = time();
    String port = fields.has("port") ? Words.composed(fields.text("port")) : null;
    int track = fields.has("track") ? fields.whole("track", 0xFFFF) : 0;
    return switch (kind) {
      case "midi" ->
          new LogLine(time, port, track, Bytes.parse(fields.text(kind)), null, null, Map.of());
      case "ump" -> new LogLine(time, port, track, null, null, null, Map.of(), packets(), false);
      case "end" -> new LogLine(time, port, track, null, null, stopped(), Map.of());
      default -> new LogLine(time, port, track, null, event(kind), null, Map.of());
    };
  }

  private LogLine header() {
    if (fields.whole("tactus", Integer.MAX_VALUE) != LogLine.VERSION) {
      throw new IllegalArgumentException(
          "the log has format "
              + fields.get("tactus")
              + " and this Tactus reads format "
              + LogLine.VERSION
              + "; use a newer Tactus");
    }
    Map<String, String> variables = new LinkedHashMap<>();
    if (fields.get("set") instanceof Map<?, ?> set) {
      set.forEach((name, value) -> variables.put(String.valueOf(name), String.valueOf(value)));
    }
    Layout layout =
        fields.has("division")
            ? new Layout(
                0,
                Origin.UNKNOWN,
                fields.whole("format", 2),
                fields.whole("division", 0xFFFF),
                fields.whole("tracks", 0xFFFF))
            : null;
    return new LogLine(
        LogLine.NOW, null, 0, null, layout, null, variables, List.of(), fields.has("started"));
  }

  private Event event(String kind) {
    String word = fields.text(kind);
    return switch (kind) {
      case "button" -> Button.of(word, fields.flag("pressed"));
      case "axis" ->
          new Axis(
              0,
              Origin.UNKNOWN,
              word,
              fields.number("value").doubleValue(),
              fields.has("min") && fields.whole("min", -1, 0) == 0 ? Scale.UNIT : Scale.STICK);
      case "state" -> PortState.of(Words.constant(List.of(PortState.State.values()), word));
      case "osc" -> new Osc(0, Origin.UNKNOWN, word, args());
      case "turn" ->
          new Turn(
              0,
              Origin.UNKNOWN,
              word,
              fields.whole("by", Integer.MIN_VALUE, Integer.MAX_VALUE),
              fields.has("channel") ? fields.whole("channel", 1, 16) : Event.NONE,
              fields.has("number") ? fields.whole("number", 16383) : Event.NONE);
      case "text" -> Text.of(word, fields.text("value"));
      case "command" -> new Command(0, Origin.UNKNOWN, word, args());
      default -> {
        byte[] bytes = Bytes.parse(word).toArray();
        if (bytes.length == 0) {
          throw fields.wrong(kind, "its type and data in hex, such as \"51 07 a1 20\"");
        }
        yield new Meta(
            0,
            Origin.UNKNOWN,
            bytes[0] & 0xFF,
            Bytes.of(Arrays.copyOfRange(bytes, 1, bytes.length)));
      }
    };
  }

  private List<Object> args() {
    return LogArguments.read(requireNonNullElse(fields.get("args"), List.of()));
  }

  /** Words in hex, or a list of them, in hex or as numbers. */
  private List<Packet> packets() {
    Object given = fields.get("ump");
    StringJoiner hex = new StringJoiner(" ");
    for (Object word : given instanceof List<?> list ? list : Collections.singletonList(given)) {
      if (word instanceof String text) {
        hex.add(text);
      } else if (given instanceof List
          && (word instanceof Integer || (word instanceof Long big && big >> 32 == 0))) {
        hex.add(HexFormat.of().toHexDigits(((Number) word).intValue()));
      } else {
        throw fields.wrong("ump", "hex words, such as \"40903c00 ffff0000\"");
      }
    }
    List<Packet> packets = Ump.parse(hex.toString());
    if (packets.isEmpty()) {
      throw fields.wrong("ump", "at least one packet");
    }
    return packets;
  }

  private boolean stopped() {
    return switch (Words.lower(String.valueOf(fields.get("end")))) {
      case "stopped", "true" -> true;
      case "finished" -> false;
      default -> throw fields.wrong("end", "\"stopped\" or \"finished\"");
    };
  }

  private long time() {
    if (!fields.has("t")) {
      return LogLine.NOW;
    }
    BigDecimal millis = fields.number("t");
    if (millis.signum() < 0 || millis.compareTo(LATEST_MILLIS) > 0) {
      throw fields.wrong("t", "milliseconds from the start, 0 to 4e12");
    }
    // Rounding 1e-999999999 would work through all of its digits.
    return millis.compareTo(HALF_A_NANO) < 0
        ? 0
        : millis.movePointRight(6).setScale(0, RoundingMode.HALF_UP).longValueExact();
  }
}
