package io.tactus.step.note;

import static java.util.Objects.requireNonNullElse;

import io.tactus.component.Context;
import io.tactus.component.Rule;
import io.tactus.component.RuleStep;
import io.tactus.event.Event;
import io.tactus.pattern.Range;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import io.tactus.step.internal.KeyEvents;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks notes up in a table. */
@Component(
    name = "note-table",
    doc =
        "Turns notes into others by a table, such as a drum map. A note plays every row that it is"
            + " in. Key pressure is looked up too, so a cymbal can be grabbed after its note"
            + " ended.")
public record NoteTable(
    @Option(doc = "The rows; at most 512.") List<Row> rows,
    @Option(doc = "Whether each row holds in every octave.", orElse = "false") boolean octaves,
    @Option(doc = "What becomes of notes that are in no row.", orElse = "pass") Others others)
    implements RuleStep {

  /** Some notes, and what they become. */
  public record Row(
      @Option(doc = "The notes that come in.", notes = true) Range from,
      @Option(
              doc = "One note for them all, or a range as long, which may run backwards.",
              notes = true)
          @Nullable Range to,
      @Option(doc = "The channel to play on.", min = 1, max = 16) @Nullable Integer channel,
      @Option(doc = "A factor for velocity; 0 drops the note.", orElse = "1", min = 0, max = 16)
          double gain) {

    public Row {
      Limits.notes("from", from);
      if (to != null) {
        Limits.notes("to", to);
        if (width(to) != 0 && Math.abs(width(to)) != Math.abs(width(from))) {
          throw new OptionException(
              "to", to + " is not as long as " + from + "; give one note, or a range as long");
        }
      }
    }

    public static Row of(int from, int to) {
      return new Row(Range.of(from), Range.of(to), null, 1);
    }

    private int lookUp(int note) {
      return to == null
          ? note
          : (int) (to.from() + Math.signum(width(to)) * Math.abs(note - from.from()));
    }

    private static double width(Range range) {
      return range.to() - range.from();
    }
  }

  public NoteTable {
    rows = Limits.items("rows", rows, 512);
  }

  public static NoteTable of(Row... rows) {
    return new NoteTable(List.of(rows), false, Others.PASS);
  }

  @Override
  public Rule rule(Context context) {
    return (event, out) -> {
      Event key = KeyEvents.keyOf(event);
      if (key == null) {
        out.accept(event);
        return;
      }
      boolean found = false;
      for (Row row : context.options(this).rows) {
        int lowest = (int) Math.min(row.from.from(), row.from.to());
        int away = octaves ? 12 * Math.floorDiv(key.number() - lowest, 12) : 0;
        boolean listed = row.from.contains(key.number() - away);
        found |= listed;
        if (listed && row.gain > 0) {
          int channel = requireNonNullElse(row.channel, key.channel());
          Notes.move(event, channel, row.lookUp(key.number() - away) + away, row.gain, out);
        }
      }
      if (!found && others == Others.PASS) {
        out.accept(event);
      }
    };
  }
}
