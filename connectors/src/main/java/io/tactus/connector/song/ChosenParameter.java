package io.tactus.connector.song;

import io.tactus.event.ControlChange;
import io.tactus.event.EventType;
import io.tactus.event.Level;
import io.tactus.event.Origin;
import io.tactus.event.Parameter;
import java.util.List;

/** Which RPN or NRPN a channel's data entry goes to. */
final class ChosenParameter {

  static final int FINE_TUNING = 1;

  private static final int NRPN = 1 << 14;

  /** Controllers 98 to 101. */
  private final int[] halves = {127, 127, 127, 127};

  private boolean registered = true;

  void see(ControlChange half) {
    halves[half.number() - 98] = half.value();
    registered = half.number() >= 100;
  }

  /** The parameter's number, with a further bit for an NRPN. */
  int key() {
    return registered ? halves[3] << 7 | halves[2] : NRPN | halves[1] << 7 | halves[0];
  }

  /** Whether it is one of the GS and XG NRPNs that edit one drum of a kit. */
  boolean editsDrum() {
    return !registered && halves[1] >= 0x14 && halves[1] <= 0x35;
  }

  /** The controllers that choose a parameter, and then those that set it. */
  static List<ControlChange> parts(int channel, int key, int value) {
    EventType type = key >= NRPN ? EventType.NRPN : EventType.RPN;
    return new Parameter(0, Origin.UNKNOWN, type, channel, key % NRPN, Level.widen(value, 14))
        .parts();
  }

  /** A parameter's value after data entry. */
  static int entered(int before, ControlChange data) {
    return data.number() == 6 ? data.value() << 7 : (before & 0x3F80) | data.value();
  }
}
