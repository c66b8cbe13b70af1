package io.tactus.connector.tape.internal;

import io.tactus.connector.smf.internal.MetaKinds;
import io.tactus.event.Bytes;
import io.tactus.event.Meta;
import io.tactus.event.Origin;
import io.tactus.time.Meter;

/** The meta events that change tempo and meter. */
public final class TimeChanges {
  private TimeChanges() {}

  public static Meta tempo(double beatsAMinute) {
    return new Meta(0, Origin.UNKNOWN, Meta.TEMPO, MetaKinds.tempo(60e6 / beatsAMinute));
  }

  public static Meta meter(Meter meter) {
    // The last two are the usual metronome click in clocks, and thirty-seconds to a quarter.
    Bytes data = Bytes.of(meter.count(), Integer.numberOfTrailingZeros(meter.unit()), 24, 8);
    return new Meta(0, Origin.UNKNOWN, Meta.METER, data);
  }
}
