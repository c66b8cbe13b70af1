package io.tactus.time;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Where the song lies in the time of a run: its tempos and meters, laid onto the run's own map from
 * the present position on. The grid always runs; {@link Transport} says whether the song does.
 */
final class SongGrid {
  /** The beats of the whole run against its time. */
  private final TempoMap map;

  private final LongSupplier now;
  private TempoMap song;

  /** The beat of the map at which the song's beat 0 lies. */
  private double offset;

  /** Where the song waits while the grid runs on; null while it plays. */
  private @Nullable Double stoppedAt;

  /** The tempo of the outside clock that steers; 0 while the song's own tempos hold. */
  private double steered;

  /** A meter that was set in mid-song. It is the whole song's from the next start or locate. */
  private @Nullable Meter meterFromNowOn;

  SongGrid(TempoMap map, LongSupplier now) {
    this.map = map;
    this.now = now;
    song = map.copy();
  }

  TempoMap song() {
    return song;
  }

  boolean isPlaying() {
    return stoppedAt == null;
  }

  double position() {
    return stoppedAt == null ? positionAt(now.getAsLong()) : stoppedAt;
  }

  double positionAt(long time) {
    return map.beatAt(time) - offset;
  }

  /** The position at a time, or just past a change of meter that was rounded to that time. */
  double meterPositionAt(long time) {
    return positionAt(time) + map.halfNanoAt(time);
  }

  long timeOf(double position) {
    return map.timeAt(position + offset);
  }

  double tempo() {
    return isSteered() ? steered : map.tempoAt(now.getAsLong());
  }

  boolean isSteered() {
    return steered > 0;
  }

  void playFrom(double position) {
    stoppedAt = null;
    moveTo(position);
  }

  void stopAt(double position) {
    stoppedAt = position;
    lay();
  }

  /** Moves song and grid together, playing or not. */
  void locate(double position) {
    settleMeter();
    stoppedAt = isPlaying() ? null : position;
    moveTo(position);
  }

  /** Has the song wait at its top, and the grid reach that after a duration. */
  void countIn(Span length) {
    settleMeter();
    stoppedAt = 0.0;
    moveTo(-length.beats(isSteered() ? steered : song.tempoAt(0), song.meterOf(0)));
  }

  void setTempo(double tempo) {
    song = song.withTempoAt(position(), tempo);
    steered = 0;
    lay();
  }

  void setMeter(Meter meter) {
    meterFromNowOn = meter;
    if (isPlaying()) {
      double position = position();
      Bars bars = new Bars(song);
      double bar = bars.start(position);
      double line = position - bar <= Bars.SLACK ? bar : bars.end(position);
      Meter old = bars.meterAt(position);
      song.setMeter(0, old);
      song.setMeter(Math.max(0, bar), old);
      song.setMeter(line, meter);
    } else {
      settleMeter();
    }
    lay();
  }

  void setSong(TempoMap tempos) {
    song = tempos.copy();
    steered = 0;
    meterFromNowOn = null;
    lay();
  }

  void steer(double position, double tempo, double withinBeats) {
    long time = now.getAsLong();
    double behind = position - positionAt(time);
    double meanwhile = Math.max(withinBeats, 2 * Math.abs(behind));
    map.setTempo(time, tempo * (meanwhile + behind) / meanwhile);
    map.setBeatLength(position + meanwhile + offset, TempoMap.NANOS_PER_MINUTE / tempo);
    map.forgetBefore(time);
    steered = tempo;
  }

  void settleMeter() {
    if (meterFromNowOn != null) {
      song.setMeter(0, meterFromNowOn);
      meterFromNowOn = null;
    }
  }

  private void moveTo(double gridPosition) {
    offset = map.beatAt(now.getAsLong()) - gridPosition;
    layFrom(stoppedAt == null ? gridPosition : stoppedAt);
  }

  private void lay() {
    layFrom(position());
  }

  /** Lays what lies ahead in the song onto the run's map. A stopped grid keeps one tempo. */
  private void layFrom(double position) {
    long time = now.getAsLong();
    if (!isSteered()) {
      map.playTempos(time, song, position, isPlaying());
    }
    map.playMeters(time, song, position, isPlaying());
    map.forgetBefore(time);
  }
}
