package io.tactus.connector.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tactus.component.Host;
import io.tactus.connector.io.internal.LenientJson;
import io.tactus.connector.net.Format;
import io.tactus.connector.net.internal.Backlog;
import io.tactus.connector.net.internal.Messages;
import io.tactus.event.Bytes;
import io.tactus.event.Control;
import io.tactus.event.Event;
import io.tactus.event.Note;
import io.tactus.event.Origin;
import io.tactus.event.Osc;
import io.tactus.event.Text;
import io.tactus.text.internal.Words;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The parts of MQTT's payloads that other bridges do not have. */
final class Payloads {
  private Payloads() {}

  /** What tells a sink's listeners to release its notes. */
  static @Nullable Bytes will(Payload format) {
    return switch (format) {
      case JSON -> Bytes.of("{\"state\": \"disconnected\"}".getBytes(UTF_8));
      case MIDI -> Bytes.of(IntStream.range(0xB0, 0xC0).flatMap(Payloads::silence).toArray());
      case VALUE -> null;
    };
  }

  /** Every pedal up, All Notes Off, and the bend centred. */
  private static IntStream silence(int control) {
    IntStream controllers =
        IntStream.of(64, 66, 67, 69, 123).flatMap(number -> IntStream.of(control, number, 0));
    return IntStream.concat(controllers, IntStream.of(0xE0 | (control & 15), 0, 0x40));
  }

  /** A value as an OSC message whose address is its topic. */
  static Osc read(String topic, String text) {
    String address = topic.startsWith("/") ? topic : "/" + topic;
    return new Osc(0, Origin.UNKNOWN, address, text.isBlank() ? List.of() : List.of(value(text)));
  }

  private static Object value(String text) {
    BigDecimal number = LenientJson.number(text);
    if (number != null) {
      return number.scale() == 0 && number.precision() < 19
          ? (Object) number.longValue()
          : (Object) number.doubleValue();
    }
    return switch (Words.lower(text)) {
      case "true", "on" -> true;
      case "false", "off" -> false;
      // A sensor with no reading says this, and as text it would count as full.
      case "nan" -> Float.NaN;
      default -> text;
    };
  }

  /** The message for an event, or null if there can be none, which is counted. */
  static Backlog.@Nullable Parcel write(Event event, Payload format, Host host) {
    if (format != Payload.VALUE) {
      return Messages.write(event, 0, format == Payload.MIDI ? Format.MIDI : Format.JSON, host);
    }
    String text;
    if (event instanceof Osc osc
        && !osc.args().isEmpty()
        && osc.args().get(0) instanceof String word) {
      text = word;
    } else if (event instanceof Text shown) {
      text = shown.text();
    } else if (event instanceof Control control) {
      text = Words.number(event instanceof Note && event.isRelease() ? 0 : control.amount());
    } else {
      host.count("events with no value ignored", 1);
      return null;
    }
    return new Backlog.Parcel(event, text.getBytes(UTF_8), true);
  }
}
