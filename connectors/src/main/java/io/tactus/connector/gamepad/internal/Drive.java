package io.tactus.connector.gamepad.internal;

import io.tactus.event.Control;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.PortState;
import io.tactus.event.internal.ControlId;
import io.tactus.event.internal.Recent;
import io.tactus.event.internal.Sounding;
import io.tactus.pattern.Pattern;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** How hard one motor or colour is driven: as hard as the strongest control that is engaged. */
public final class Drive {
  /** A motor needs about this long to be felt, and a drum pad's note may have no length at all. */
  private static final long SHORTEST_NANOS = TimeUnit.MILLISECONDS.toNanos(60);

  static final int MOST_ENGAGED = 256;

  private final List<Pattern> controls;
  private final Map<ControlId, Double> engaged = new Recent<>(MOST_ENGAGED);
  private double struck;
  private long struckAt;

  public Drive(List<Pattern> controls) {
    this.controls = controls;
  }

  /** Takes an event at a time of the wall clock. Returns whether it was for this drive. */
  boolean take(Event event, long now) {
    if (event instanceof PortState state && state.isLoss()) {
      engaged.keySet().removeIf(id -> id.port().equals(state.origin().port()));
    } else if (event instanceof ControlChange change && change.endsAllNotes()) {
      engaged.clear();
    } else if (event instanceof Control control) {
      boolean wasEngaged = engaged.remove(ControlId.of(control)) != null;
      if (controls.stream().noneMatch(pattern -> pattern.matches(control))) {
        return wasEngaged;
      }
      double strength = Math.min(1, Math.abs(control.amount()) / control.scale().max());
      if (strength > 0) {
        engaged.put(ControlId.of(control), strength);
      }
      if (Sounding.isKey(control) && control.isPress()) {
        struck = strength;
        struckAt = now;
      }
      return true;
    }
    return false;
  }

  /** 0 to 1. */
  double strength(long now) {
    struck = now - struckAt < SHORTEST_NANOS ? struck : 0;
    return engaged.isEmpty() ? struck : Math.max(struck, Collections.max(engaged.values()));
  }
}
