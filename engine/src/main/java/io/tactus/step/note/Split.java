package io.tactus.step.note;

import static java.util.Objects.requireNonNull;

import io.tactus.component.Context;
import io.tactus.component.Rule;
import io.tactus.component.RuleStep;
import io.tactus.event.Event;
import io.tactus.event.Note;
import io.tactus.event.PolyAftertouch;
import io.tactus.event.internal.NotePacket;
import io.tactus.pattern.Range;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Divides a keyboard into zones. */
@Component(
    name = "split",
    doc =
        "Divides notes among zones by pitch and velocity. Zones that overlap make layers, and a"
            + " note in no zone is dropped. Pedals, bends and other channel messages go to the"
            + " channel of every zone.")
public record Split(
    @Option(doc = "The zones; at most 32.") List<Zone> zones,
    @Option(
            doc =
                "Lets the borders of zones that do not overlap float by this many semitones. A note"
                    + " then goes to the zone that was played nearest to it in the last two"
                    + " seconds.",
            orElse = "0",
            min = 0,
            max = 24)
        int reach)
    implements RuleStep {

  private static final long MEMORY = TimeUnit.SECONDS.toNanos(2);

  /** A part of the keyboard, and what becomes of its notes. */
  public record Zone(
      @Option(doc = "Its keys.", orElse = "0..127", notes = true) Range notes,
      @Option(doc = "Its velocities.", orElse = "1..127") Range velocity,
      @Option(doc = "The channel to play on.", min = 1, max = 16) @Nullable Integer channel,
      @Option(doc = "Semitones to move by.", orElse = "0", min = -127, max = 127) int transpose,
      @Option(
              doc =
                  "A factor for velocity, 0 to 16. A range such as `1..0` fades from its first key"
                      + " to its last.",
              orElse = "1")
          Range gain,
      @Option(doc = "Whether it gets pedals, bends and the like.", orElse = "true")
          boolean controls) {

    public Zone {
      Limits.notes("notes", notes);
      Limits.within("velocity", velocity, 0, 127);
      Limits.within("gain", gain, 0, 16);
    }

    /** The keys from one to another, played on a channel. */
    public static Zone of(int from, int to, int channel) {
      return new Zone(new Range(from, to), new Range(1, 127), channel, 0, Range.of(1), true);
    }

    private int channelFor(Event event) {
      return channel == null ? event.channel() : channel;
    }

    /** How many semitones a note lies outside; 0 within. */
    private int outside(int note) {
      double low = Math.min(notes.from(), notes.to());
      double high = Math.max(notes.from(), notes.to());
      return (int) Math.max(0, Math.max(low - note, note - high));
    }

    private void play(Note note, Consumer<Event> out) {
      double width = notes.to() - notes.from();
      double along = width == 0 ? 0 : (note.number() - notes.from()) / width;
      double factor = gain.at(Math.max(0, Math.min(1, along)));
      if (note.isRelease() || (factor > 0 && velocity.contains(note.velocity()))) {
        Notes.move(note, channelFor(note), note.number() + transpose, factor, out);
      }
    }
  }

  public Split {
    zones = Limits.items("zones", zones, 32);
  }

  public static Split into(Zone... zones) {
    return new Split(List.of(zones), 0);
  }

  @Override
  public Rule rule(Context context) {
    Map<Range, Note> hands = new HashMap<>();
    return (event, out) -> context.options(this).divide(event, hands, out);
  }

  private void divide(Event event, Map<Range, Note> hands, Consumer<Event> out) {
    NotePacket packet = NotePacket.of(event);
    if (event instanceof Note note) {
      for (Zone zone : owners(note, hands)) {
        zone.play(note, out);
        if (note.isPress()) {
          hands.put(zone.notes, note);
        }
      }
    } else if (event instanceof PolyAftertouch) {
      // The engine then moves it to wherever its note went.
      if (zones.stream().anyMatch(zone -> zone.outside(event.number()) <= reach)) {
        out.accept(event);
      }
    } else if (packet != null) {
      aim(packet, hands, out);
    } else if (event.channel() != Event.NONE) {
      zones.stream()
          .filter(Zone::controls)
          .map(zone -> zone.channelFor(event))
          .distinct()
          .forEach(channel -> out.accept(event.withChannel(channel)));
    } else {
      out.accept(event);
    }
  }

  /** It may come before its note, and so goes wherever that could. */
  private void aim(NotePacket packet, Map<Range, Note> hands, Consumer<Event> out) {
    for (Zone zone : owners(packet.key(), hands)) {
      Notes.move(
          packet.packet(), zone.channelFor(packet.key()), packet.number() + zone.transpose, 1, out);
    }
  }

  /** The zones that a note is in, unless the hand of one that is within reach is nearer. */
  private List<Zone> owners(Note note, Map<Range, Note> hands) {
    List<Zone> home = zones.stream().filter(zone -> zone.outside(note.number()) == 0).toList();
    if (reach == 0) {
      return home;
    }
    // A hand that has not played lately is taken to lie an octave away.
    ToIntFunction<Zone> distance =
        zone -> {
          Note hand = hands.get(zone.notes);
          boolean recent = hand != null && note.time() - hand.time() <= MEMORY;
          return recent
              ? Math.min(12, Math.abs(requireNonNull(hand).number() - note.number()))
              : 12;
        };
    int nearest = home.stream().mapToInt(distance).min().orElse(12);
    List<Zone> reaching =
        zones.stream()
            .filter(zone -> zone.outside(note.number()) <= reach)
            .filter(zone -> distance.applyAsInt(zone) < nearest)
            .toList();
    return reaching.isEmpty() ? home : reaching;
  }
}
