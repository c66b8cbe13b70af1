package io.tactus.time;

import io.reactivex.rxjava3.core.Observable;
import io.reactivex.rxjava3.subjects.PublishSubject;
import io.reactivex.rxjava3.subjects.Subject;
import io.tactus.text.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * The song position and tempo of a run. It plays from beat 0 at time 0. While it is stopped its
 * grid keeps running, so that musical durations still pass. Tempo and meter go by song position, so
 * they follow a start or a locate.
 *
 * <p>Use it on the pipeline's thread only.
 */
public final class Transport {
  public static final int MIN_TEMPO = 4;
  public static final int MAX_TEMPO = 1000;

  /** What was done to the transport. Later releases add to these, so a switch needs a default. */
  public enum Change {
    START,
    STOP,
    CONTINUE,
    LOCATE,
    TEMPO,
    METER,
    /** The grid has moved to before position 0. It is still stopped, and {@link #START} follows. */
    COUNT_IN
  }

  /** Beyond this, a position is too coarse to tell one clock from the next. */
  private static final double LAST_POSITION = 100_000_000;

  private final SongGrid grid;

  private final LongSupplier now;
  private final Subject<Change> changes = PublishSubject.create();
  private final MoveLimit moves = new MoveLimit();

  private boolean rewinds;
  private boolean locked;
  private final List<Supplier<Span>> countIns = new ArrayList<>();
  private boolean countingIn;

  /** Plays a song from its top. The map then records the run's own tempo changes. */
  public Transport(TempoMap map, LongSupplier now) {
    this.now = now;
    grid = new SongGrid(map, now);
  }

  /** Each change, just after it is made. */
  public Observable<Change> changes() {
    return changes.hide();
  }

  public boolean isPlaying() {
    return grid.isPlaying();
  }

  /** The song position in beats. */
  public double position() {
    return grid.position();
  }

  /** The position on the running grid at a time. */
  public double positionAt(long time) {
    return grid.positionAt(time);
  }

  /** When the running grid reaches a position, if nothing changes before then. */
  public long timeOf(double position) {
    return grid.timeOf(position);
  }

  /** How many nanoseconds the song takes from its top to a position, at its own tempos. */
  public long songTimeOf(double position) {
    return grid.song().timeAt(position);
  }

  /** The inverse of {@link #songTimeOf}. */
  public double positionOfSongTime(long nanos) {
    return grid.song().beatAt(nanos);
  }

  /** The tempo now, in beats a minute. */
  public double tempo() {
    return grid.tempo();
  }

  public Meter meterAt(long time) {
    return grid.song().meterOf(grid.meterPositionAt(time));
  }

  /** The position from which bars are counted at a time. */
  double meterStartAt(long time) {
    return grid.song().meterStart(grid.meterPositionAt(time));
  }

  /** The bar lines as they are now. Ask again after a change. */
  public Bars bars() {
    return new Bars(grid.song());
  }

  /** Plays from the top, after the count-in if there is one. */
  public void start() {
    Span countIn =
        countIns.stream()
            .map(Supplier::get)
            .filter(span -> !span.isZero())
            .findFirst()
            .orElse(null);
    if (countIn == null) {
      startNow();
      return;
    }
    moves.count(now.getAsLong());
    pause();
    countingIn = true;
    grid.countIn(countIn);
    changes.onNext(Change.COUNT_IN);
  }

  /** Plays from the top, with no count-in. */
  public void startNow() {
    grid.settleMeter();
    playFrom(0, Change.START);
  }

  /** Halts. {@link #resume} goes on from here, and {@link #play} from the top. */
  public void stop() {
    rewinds = true;
    halt(position());
  }

  /** Halts. Both {@link #resume} and {@link #play} go on from here. */
  public void pause() {
    pauseAt(position());
  }

  /** Pauses as if at a position close by: the one that an outside clock had counted to. */
  public void pauseAt(double position) {
    rewinds = !isPlaying() && (rewinds || countingIn);
    halt(position);
  }

  /** Plays on from where it stopped. */
  public void resume() {
    if (!isUnderWay()) {
      playFrom(position(), Change.CONTINUE);
    }
  }

  /** Plays on after a pause or a locate, and from the top after a stop. */
  public void play() {
    if (isUnderWay()) {
      return;
    }
    if (isStopped()) {
      start();
    } else {
      resume();
    }
  }

  /** Pauses if it is playing or counting in, and otherwise plays. */
  public void toggle() {
    if (isUnderWay()) {
      pause();
    } else {
      play();
    }
  }

  /** Whether it has been stopped, and not just paused: {@link #play} would start from the top. */
  public boolean isStopped() {
    return !isUnderWay() && (rewinds || position() == 0);
  }

  /** Moves to a position in beats, playing or not. It calls off a count-in. */
  public void locate(double position) {
    if (!(position >= 0 && position <= LAST_POSITION)) {
      throw new IllegalArgumentException(
          Words.number(position)
              + " is not a song position; use 0 to "
              + Words.number(LAST_POSITION)
              + " beats");
    }
    moves.count(now.getAsLong());
    rewinds = false;
    countingIn = false;
    grid.locate(position);
    changes.onNext(Change.LOCATE);
  }

  /**
   * Changes the tempo from now on, with no jump in position, unless it is locked. The song's other
   * tempos change in proportion.
   */
  public void setTempo(double tempo) {
    if (!locked) {
      grid.setTempo(tempo);
      changes.onNext(Change.TEMPO);
    }
  }

  /** While the tempo is locked, {@link #setTempo} does nothing. An outside clock still steers. */
  public void lockTempo(boolean lock) {
    locked = lock;
  }

  public boolean isTempoLocked() {
    return locked;
  }

  /** Replaces the song's meters with one. While it plays, the bar that has begun is finished. */
  public void setMeter(Meter meter) {
    grid.setMeter(meter);
    changes.onNext(Change.METER);
  }

  /** Takes a copy of a tape's or file's tempos and meters, whose beat 0 is the top of the song. */
  public void setSong(TempoMap tempos) {
    grid.setSong(tempos);
    changes.onNext(Change.TEMPO);
    changes.onNext(Change.METER);
  }

  /**
   * For a follower. The grid is to be at a position now and to run at a tempo; it gets into step
   * over a number of beats, with no jump and at no less than half speed.
   */
  public void steer(double position, double tempo, double withinBeats) {
    grid.steer(position, tempo, withinBeats);
    changes.onNext(Change.TEMPO);
  }

  /** Whether the tempo is that of an outside clock. */
  public boolean isSteered() {
    return grid.isSteered();
  }

  /**
   * For a metronome. With a count-in, {@link #start} only announces it, and whoever added it must
   * call {@link #startNow} when the grid reaches 0. Running the result takes it away again.
   */
  public Runnable addCountIn(Supplier<Span> length) {
    countIns.add(length);
    return () -> {
      countIns.remove(length);
      if (countIns.isEmpty() && countingIn) {
        stop();
      }
    };
  }

  public boolean isCountingIn() {
    return countingIn;
  }

  private boolean isUnderWay() {
    return isPlaying() || countingIn;
  }

  private void playFrom(double position, Change change) {
    moves.count(now.getAsLong());
    countingIn = false;
    rewinds = false;
    grid.playFrom(position);
    changes.onNext(change);
  }

  private void halt(double position) {
    if (isUnderWay()) {
      countingIn = false;
      grid.stopAt(Math.max(0, position));
      changes.onNext(Change.STOP);
    }
  }
}
