package io.tactus.event.internal;

import io.tactus.event.Note;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The notes that are down, for the usual case: each key down once, and released by whoever pressed
 * it. It allocates nothing for a note. When another case comes, its owner moves the notes
 * elsewhere.
 */
public final class KeyTable {
  /** What {@link #take} gives for a key that is not here. */
  public static final int ABSENT = -1;

  private static final int KEYS = 16 * 128;

  private @Nullable Note[] presses = new Note[128];

  /** For each key, how many presses came before it, then its tag in the low 16 bits. */
  private long[] marks = new long[128];

  private long added;
  private long addedWhenMoved;

  /** Files a press with a tag of 16 bits. Returns false, and does not, if its key is down. */
  public boolean put(Note press, int tag) {
    int key = indexOf(press);
    if (key >= presses.length) {
      presses = Arrays.copyOf(presses, Math.min(KEYS, press.channel() * 128));
      marks = Arrays.copyOf(marks, presses.length);
    }
    if (presses[key] != null) {
      return false;
    }
    presses[key] = press;
    marks[key] = added++ << 16 | tag;
    return true;
  }

  /** Removes the press of a release, if it has the same origin, and returns its tag. */
  @SuppressWarnings("ReferenceEquality") // It is nearly always the same object, and equals is slow.
  public int take(Note release) {
    int key = indexOf(release);
    Note press = key < presses.length ? presses[key] : null;
    if (press == null
        || (press.origin() != release.origin() && !press.origin().equals(release.origin()))) {
      return ABSENT;
    }
    presses[key] = null;
    return (int) marks[key] & 0xFFFF;
  }

  /** Removes every press and hands it on, oldest first. */
  public void moveTo(Consumer<Note> elsewhere) {
    if (added == addedWhenMoved) {
      return;
    }
    addedWhenMoved = added;
    List<Note> all = new ArrayList<>();
    for (int key = 0; key < presses.length; key++) {
      Note press = presses[key];
      if (press != null) {
        all.add(press);
        presses[key] = null;
      }
    }
    all.sort(Comparator.comparingLong(press -> marks[indexOf(press)]));
    all.forEach(elsewhere);
  }

  private static int indexOf(Note note) {
    return (note.channel() - 1) * 128 + note.number();
  }
}
