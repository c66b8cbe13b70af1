package io.tactus.graph;

import io.tactus.event.Bytes;
import io.tactus.event.Event;
import io.tactus.event.Origin;
import io.tactus.midi.MidiDecoder;
import io.tactus.show.internal.CommandWords;
import io.tactus.show.internal.EngineCommands;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import io.tactus.spec.Reference;
import io.tactus.spec.Refers;
import io.tactus.text.internal.Words;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Messages to send, or a command to carry out, as a scene is entered or left. */
public record Cue(
    @Option(doc = "The sink that gets `midi`.") List<String> to,
    @Option(doc = "Whole messages in hex, such as `\"b0 00 01 c0 05\"`.") @Nullable String midi,
    @Option(key = "do", doc = "A [command](sets.md#commands), such as `\"tempo 128\"`.")
        @Nullable String command)
    implements Refers {
  public Cue {
    to = to.stream().map(Words::composed).toList();
    if (midi == null && command == null) {
      throw new OptionException(
          "midi", "there is nothing to do; add \"midi\" and \"to\", or \"do\"");
    }
    if ((midi == null) != to.isEmpty()) {
      throw new OptionException("to", "\"midi\" and \"to\" go together; give both or neither");
    }
    var unusedMessages = decode(midi);
    if (command != null) {
      EngineCommands.check(command, false);
    }
  }

  public static Cue send(String sink, String hex) {
    return new Cue(List.of(sink), hex, null);
  }

  public static Cue command(String words) {
    return new Cue(List.of(), null, words);
  }

  public List<Event> messages() {
    return decode(midi);
  }

  private static List<Event> decode(@Nullable String hex) {
    List<Event> events = new ArrayList<>();
    MidiDecoder decoder = new MidiDecoder(Origin.UNKNOWN);
    try {
      if (hex != null
          && (decoder.decode(0, Bytes.parse(hex), events::add) + decoder.reset() > 0
              || events.isEmpty())) {
        throw new IllegalArgumentException(
            Words.quote(hex) + " is not whole, valid MIDI; write messages such as \"c0 05\"");
      }
    } catch (IllegalArgumentException e) {
      throw new OptionException("midi", Words.reason(e));
    }
    return events;
  }

  @Override
  public List<Reference> references() {
    List<Reference> all =
        new ArrayList<>(command == null ? List.of() : CommandWords.references(command));
    to.forEach(sink -> all.add(new Reference("to", Reference.Kind.SINK, sink)));
    return all;
  }
}
