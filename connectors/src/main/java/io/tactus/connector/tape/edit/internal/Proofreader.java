package io.tactus.connector.tape.edit.internal;

import io.tactus.connector.io.internal.LenientJson;
import io.tactus.connector.tape.internal.Contents;
import io.tactus.event.Command;
import io.tactus.time.Meter;
import io.tactus.time.Span;
import java.util.ArrayList;
import java.util.List;

/** Refuses a command that no deck could obey, whatever is on its tape. */
public final class Proofreader {
  /** Stands for the value that a control will put after the words. */
  private static final String LATER = "the control's value";

  private Proofreader() {}

  /** With {@code valueFollows}, a number will be added as its last word. */
  public static Request check(Command command, boolean valueFollows) {
    List<Object> words = new ArrayList<>(command.args());
    if (valueFollows) {
      words.add(LATER);
    }
    Request request = Request.of(Command.of(command.name(), words.toArray()));
    check(request);
    return request;
  }

  public static void check(Request request) {
    for (Verb.Argument argument : request.verb().arguments()) {
      String name = argument.name();
      if (request.has(name) && !request.text(name).equals(LATER) && !switches(request, name)) {
        read(request, name);
      }
    }
  }

  /** Whether a value is an "off" or the like, where that may stand. */
  private static boolean switches(Request request, String name) {
    return switch (request.verb()) {
      case LOOP, PUNCH -> name.equals("from") && Request.isSwitch(request.text(name));
      case COUNT_IN -> request.isOff(name);
      case AUTO_QUANTIZE -> name.equals("grid") && request.isOff(name);
      case MARK -> name.equals("at") && request.isOff(name);
      case TEMPO, METER -> !name.equals("at") && request.isOff(name);
      case TRACK -> request.isOff(name);
      default -> false;
    };
  }

  private static void read(Request request, String name) {
    String text = request.text(name);
    switch (name) {
      case "state", "replace" -> request.state(name, false);
      case "from" -> from(request);
      case "to", "at" -> Ruler.checkPlace(text);
      case "by" -> Ruler.of(Contents.BLANK).distance(text, 0);
      case "length", "last" -> Span.parse(text);
      case "meter" -> Meter.parse(text);
      case "grid" -> request.grid();
      case "strength" -> request.strength();
      case "swing" -> request.swing();
      case "semitones" -> request.semitones();
      case "channel" -> request.channel();
      case "ticks" -> request.ticks();
      case "bpm" -> request.bpm();
      case "only" -> request.only();
      case "times" -> request.whole(name, 1, Editor.MOST_PASTED);
      case "file" -> Parcel.unpack(request);
      default -> named(request, name);
    }
  }

  private static void from(Request request) {
    if ((request.verb() == Verb.LOOP || request.verb() == Verb.PUNCH) && !request.has("to")) {
      throw request.refusal("from", "two places, or \"on\", \"off\" or \"toggle\"");
    }
    Ruler.checkPlace(request.text("from"));
  }

  private static void named(Request request, String name) {
    if (request.verb() == Verb.MARK) {
      request.marker();
    } else if (name.equals("track") && LenientJson.number(request.text(name)) != null) {
      request.whole(name, 1, Contents.MOST_TRACKS);
    }
  }
}
