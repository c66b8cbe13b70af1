package io.tactus.connector.gamepad.internal;

import static java.util.Objects.requireNonNullElse;

import io.tactus.text.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The pad in one place, through the polls. A pad keeps its place when another leaves. */
public final class PadPlace {
  private static final int FREE = 0;

  /** Hears what a poll means for the place. */
  interface Listener {
    /** The pad has gone, or there is none at the first poll. */
    void away();

    /**
     * A pad is now in the place.
     *
     * @param late whether it was not there at the first poll
     */
    void came(PadState pad, boolean late);
  }

  private final PadKind kind;
  private final int place;
  private final String namePart;
  private final Consumer<String> warnings;

  /** The id of the pad in each place. SDL gives no pad the id 0. */
  private final List<Integer> places = new ArrayList<>();

  private @Nullable PadState last;
  private boolean polled;

  /** A place, from 1, among the pads whose name contains {@code namePart}. */
  public PadPlace(PadKind kind, int place, @Nullable String namePart, Consumer<String> warnings) {
    this.kind = kind;
    this.place = place;
    this.namePart = Words.lower(requireNonNullElse(namePart, ""));
    this.warnings = warnings;
  }

  PadKind kind() {
    return kind;
  }

  /** The pad that is there now, if any. */
  @Nullable PadState poll(Sdl sdl, Listener listener) {
    PadState now = choose(sdl.read(kind));
    if (last != null && (now == null || now.id() != last.id())) {
      listener.away();
      warnings.accept(Words.quote(last.name()) + " was unplugged (waiting for it)");
      last = null;
    }
    if (now != null && last == null) {
      listener.came(now, polled);
      if (polled) {
        warnings.accept(Words.quote(now.name()) + " is connected");
      }
    } else if (!polled) {
      listener.away();
      String named = namePart.isEmpty() ? "" : " named " + Words.quote(namePart);
      warnings.accept(
          "no " + Words.of(kind) + " " + place + named + "; plug it in (waiting for it)");
    }
    last = now;
    polled = true;
    return now;
  }

  private @Nullable PadState choose(List<PadState> pads) {
    places.replaceAll(id -> find(pads, id) == null ? FREE : id);
    for (PadState pad : pads) {
      if (!places.contains(pad.id()) && Words.lower(pad.name()).contains(namePart)) {
        if (!places.contains(FREE)) {
          places.add(FREE);
        }
        places.set(places.indexOf(FREE), pad.id());
      }
    }
    return place <= places.size() ? find(pads, places.get(place - 1)) : null;
  }

  private static @Nullable PadState find(List<PadState> pads, int id) {
    for (PadState pad : pads) {
      if (pad.id() == id) {
        return pad;
      }
    }
    return null;
  }
}
