package io.tactus.connector.net.internal;

import io.tactus.event.Event;
import io.tactus.event.internal.ControlId;
import io.tactus.event.internal.Sounding;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What one sink may have left sounding at a server, to be ended when that is found again. */
final class OwedReleases {
  /** Two for every MIDI key. Only buttons, whose names are free, can be more. */
  private static final int MOST_ENDED = 4096;

  private final Sounding sounding = new Sounding();

  /** The latest release of each control, oldest first. */
  private final Map<ControlId, Event> ended = new LinkedHashMap<>();

  void sent(Event event) {
    if (sounding.update(event)) {
      remember(event);
    }
  }

  private void remember(Event release) {
    ControlId control = ControlId.on("", release);
    ended.remove(control);
    ended.put(control, release);
    if (ended.size() > MOST_ENDED) {
      ended.remove(ended.keySet().iterator().next());
    }
  }

  /**
   * The releases that the server needs.
   *
   * @param stalled whether it had stopped listening before it was lost, so that releases which were
   *     sent may never have arrived
   */
  List<Event> take(long time, boolean stalled) {
    List<Event> releases = new ArrayList<>();
    if (stalled) {
      ended.values().forEach(release -> releases.add(release.with(time, release.origin())));
    }
    ended.clear();
    sounding.releaseAll(time, releases::add);
    // The new connection may stall too.
    releases.forEach(this::remember);
    return releases;
  }
}
