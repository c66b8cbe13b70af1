package io.tactus.step.note;

import io.tactus.event.Event;
import io.tactus.event.Note;
import io.tactus.event.Scale;
import io.tactus.pattern.Range;
import io.tactus.step.internal.KeyEvents;
import java.util.List;
import java.util.function.Consumer;

/** Arithmetic on notes that keeps within MIDI's limits. */
final class Notes {
  private Notes() {}

  static boolean exists(int number) {
    return number >= 0 && number <= 127;
  }

  /** Sends an event that is about a key on another, if that exists, with a press made softer. */
  static void move(Event event, int channel, int number, double gain, Consumer<Event> out) {
    if (exists(number)) {
      Event moved = KeyEvents.moved(event, channel, number);
      out.accept(moved instanceof Note note ? scaled(note, gain) : moved);
    }
  }

  /** A press with its velocity multiplied; a release as it is. */
  static Note scaled(Note note, double gain) {
    return gain == 1 || note.isRelease() ? note : struck(note, note.velocity() * gain);
  }

  /** A press with the nearest velocity there is. */
  static Note struck(Note note, double velocity) {
    return note.withLevel(Scale.SEVEN_BIT.level(Math.max(1, velocity)));
  }

  static boolean isIn(List<Range> ranges, int number) {
    return ranges.stream().anyMatch(range -> range.contains(number));
  }
}
