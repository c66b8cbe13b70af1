package io.tactus.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reactivex.rxjava3.observers.TestObserver;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class TransportTest {
  private static final long SECOND = 1_000_000_000;

  private long now;
  private final Transport transport = new Transport(new TempoMap(), () -> now);

  @Test
  void aTempoChangeKeepsThePosition() {
    now = SECOND;
    transport.setTempo(60);
    assertThat(transport.position()).isEqualTo(2);
    assertThat(transport.timeOf(3)).isEqualTo(2 * SECOND);
    assertThat(transport.tempo()).isEqualTo(60);
  }

  @Test
  void aPositionTooFarToCountBeatsAtIsRefused() {
    assertThatThrownBy(() -> transport.locate(1e10))
        .hasMessage("10000000000 is not a song position; use 0 to 100000000 beats");
    assertThat(transport.position()).isZero();
  }

  @Test
  void itResumesWhereItStopped() {
    TestObserver<Transport.Change> changes = transport.changes().test();
    now = SECOND;
    transport.stop();
    transport.stop();
    now = 5 * SECOND;
    assertThat(transport.position()).isEqualTo(2);
    transport.resume();
    now = 6 * SECOND;
    assertThat(transport.position()).isEqualTo(4);
    transport.start();
    assertThat(transport.position()).isZero();
    changes.assertValues(Transport.Change.STOP, Transport.Change.CONTINUE, Transport.Change.START);
  }

  /** 120 BPM in 4/4, then from beat 8, 60 BPM in 3/4. */
  private static TempoMap song() {
    TempoMap song = new TempoMap();
    song.setBeatLength(8, SECOND);
    song.setMeter(8, new Meter(3, 4));
    return song;
  }

  @Test
  void tempoAndMeterGoBySongPosition() {
    now = 7 * SECOND;
    transport.setSong(song());
    assertThat(transport.tempo()).isEqualTo(60);
    transport.locate(6);
    assertThat(transport.tempo()).isEqualTo(120);
    assertThat(transport.timeOf(10)).isEqualTo(10 * SECOND);
    assertThat(transport.meterAt(8 * SECOND)).isEqualTo(new Meter(3, 4));
    transport.stop();
    now = 60 * SECOND;
    assertThat(transport.tempo()).isEqualTo(120);
    transport.resume();
    assertThat(transport.timeOf(10)).isEqualTo(63 * SECOND);
    assertThat(Span.parse("4bars").position(transport)).isEqualTo(14);
    assertThat(Span.parse("6s").position(transport)).isEqualTo(10);
    assertThat(transport.bars().start(13)).isEqualTo(11);
  }

  @Test
  void aNewTempoScalesTheWholeSong() {
    transport.setSong(song());
    transport.setTempo(60);
    assertThat(transport.timeOf(9)).isEqualTo(10 * SECOND);
  }

  @Test
  void aLockedTempoStays() {
    transport.lockTempo(true);
    transport.setTempo(60);
    assertThat(transport.tempo()).isEqualTo(120);
    transport.lockTempo(false);
    transport.setTempo(60);
    assertThat(transport.tempo()).isEqualTo(60);
  }

  @Test
  void aNewMeterWaitsForTheBarLineAndThenIsTheSongs() {
    now = 3 * SECOND;
    transport.setMeter(new Meter(7, 8));
    assertThat(transport.bars().end(6)).isEqualTo(8);
    assertThat(transport.bars().end(8)).isEqualTo(11.5);
    transport.start();
    assertThat(transport.bars().end(0)).isEqualTo(3.5);
  }

  @Test
  void playGoesOnAfterAPauseAndRestartsAfterAStop() {
    now = SECOND;
    transport.pause();
    transport.play();
    assertThat(transport.position()).isEqualTo(2);
    transport.pause();
    transport.stop();
    transport.play();
    assertThat(transport.position()).isZero();
  }

  @Test
  void aCountInEndsWithItsMetronome() {
    Runnable remove = transport.addCountIn(() -> Span.parse("1bar"));
    transport.start();
    assertThat(transport.timeOf(0)).isEqualTo(2 * SECOND);
    assertThat(transport.isPlaying()).isFalse();
    remove.run();
    transport.play();
    assertThat(transport.isPlaying()).isTrue();
  }

  @Test
  void steeringClosesAGapWithNoJump() {
    now = SECOND;
    transport.steer(2.1, 60, 1);
    assertThat(transport.position()).isEqualTo(2);
    assertThat(transport.tempo()).isEqualTo(60);
    assertThat(transport.timeOf(4.1)).isCloseTo(3 * SECOND, Offset.offset(1L));
  }

  @Test
  void aDayOfSteeringKeepsMemoryFlatAndTellsReadersFirst() {
    TempoMap map = new TempoMap();
    Transport steered = new Transport(map, () -> now);
    long[] readUpTo = {0};
    map.beforeForgetting(time -> readUpTo[0] = time);
    for (long tick = 0; tick <= 48 * 86_400; tick++) {
      now = tick * SECOND / 48;
      steered.steer((double) tick / 24, tick % 2 == 0 ? 119.99 : 120.01, 1);
    }
    assertThat(map.changes()).isLessThan(5000);
    assertThat(readUpTo[0]).isBetween(now - 100 * SECOND, now - 10 * SECOND);
    assertThat(steered.position()).isCloseTo(2 * 86_400, Offset.offset(1e-3));
  }

  @Test
  void aDayOfTicksDoesNotDrift() {
    assertThat(TempoMap.steady(133).timeAt(133 * 60 * 24)).isEqualTo(86_400 * SECOND);
  }
}
