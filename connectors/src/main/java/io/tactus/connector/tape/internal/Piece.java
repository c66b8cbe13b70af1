package io.tactus.connector.tape.internal;

import io.tactus.event.Aftertouch;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.Meta;
import io.tactus.event.Note;
import io.tactus.event.PitchBend;
import io.tactus.event.PolyAftertouch;
import io.tactus.midi.internal.Selection;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some events of a track that follow one another. It is immutable. */
final class Piece {
  private static final int KINDS = 130;

  final TapeEvent[] events;
  private volatile @Nullable Summary summary;

  /** Kept so that a seek or the turn of a loop need not look at every event before it. */
  private record Summary(List<TapeEvent> settings, int lastOrder) {}

  Piece(List<TapeEvent> events) {
    this.events = events.toArray(TapeEvent[]::new);
  }

  TapeEvent last() {
    return events[events.length - 1];
  }

  /** See {@link EventList#settingsBefore}. */
  void addSettings(long tick, int lastOrder, List<TapeEvent> out) {
    if (last().tick() < tick && summary().lastOrder <= lastOrder) {
      out.addAll(summary().settings);
      return;
    }
    for (TapeEvent event : events) {
      if (event.tick() < tick && event.order() <= lastOrder && sets(event.message())) {
        out.add(event);
      }
    }
  }

  private Summary summary() {
    Summary known = summary;
    if (known == null) {
      List<TapeEvent> settings = new ArrayList<>();
      int lastOrder = 0;
      for (TapeEvent event : events) {
        if (sets(event.message())) {
          settings.add(event);
          lastOrder = Math.max(lastOrder, event.order());
        }
      }
      known = new Summary(latest(settings), lastOrder);
      summary = known;
    }
    return known;
  }

  private static boolean sets(Event message) {
    return !(message instanceof Note
        || message instanceof PolyAftertouch
        || message instanceof Meta);
  }

  /** Leaves out each value of a controller, bend or pressure that a later one replaces. */
  static List<TapeEvent> latest(List<TapeEvent> settings) {
    BitSet replaced = new BitSet();
    List<TapeEvent> kept = new ArrayList<>();
    for (int i = settings.size() - 1; i >= 0; i--) {
      int control = controlOf(settings.get(i).message());
      if (control < 0 || !replaced.get(control)) {
        kept.add(settings.get(i));
      }
      if (control >= 0) {
        replaced.set(control);
      }
    }
    Collections.reverse(kept);
    return kept;
  }

  /** Negative for a message that bears on others, as a bank does on a program. */
  private static int controlOf(Event message) {
    int kind = message instanceof PitchBend ? 128 : message instanceof Aftertouch ? 129 : -1;
    if (message instanceof ControlChange) {
      int number = message.number();
      boolean alone =
          number != 0
              && number != 32
              && number < 120
              && !Selection.selects(number)
              && !Selection.entersData(number);
      kind = alone ? number : -1;
    }
    return kind < 0 ? -1 : message.channel() * KINDS + kind;
  }
}
