package io.tactus.time.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.reactivex.rxjava3.core.Observable;
import io.reactivex.rxjava3.core.Scheduler;
import io.reactivex.rxjava3.disposables.Disposable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class TimelineTest {
  private final Timeline timeline = new Timeline();
  private final List<String> ran = new ArrayList<>();

  private Disposable at(long time, String name) {
    return timeline.at(time, false, () -> ran.add(name + "@" + timeline.now()));
  }

  @Test
  void timersRunAtTheirOwnTimesAndTiesInOrderOfSubmission() {
    at(20, "c");
    at(10, "a");
    at(10, "b");
    at(15, "cancelled").dispose();
    at(21, "later");
    timeline.advanceTo(20);
    assertThat(ran).containsExactly("a@10", "b@10", "c@20");
  }

  @Test
  void endingJustBeforeATimeLeavesWhatIsDueThen() {
    at(9, "a");
    at(10, "b");
    timeline.advanceToJustBefore(10);
    assertThat(ran).containsExactly("a@9");
    assertThat(timeline.now()).isEqualTo(10);
  }

  @Test
  void aTailIsAwaitedOnceTheForegroundHasEndedIt() {
    Timeline.Tail tail = timeline.newTail();
    tail.run(() -> timeline.at(10, false, () -> at(20, "echo")));
    timeline.inBackground(tail::end);
    assertThat(timeline.isBusy()).isFalse();
    tail.end();
    timeline.drain();
    assertThat(ran).containsExactly("echo@20");
  }

  @Test
  void cancelledTimersDoNotPileUpBehindOneThatIsPending() {
    at(1, "kept");
    for (int i = 0; i < 100_000; i++) {
      at(1000, "cancelled").dispose();
    }
    assertThat(timeline.queued()).isLessThan(2000);
    timeline.drain();
    assertThat(ran).containsExactly("kept@1");
  }

  @Test
  void periodicWorkAndWhatItSchedulesKeepNoRunAlive() {
    Scheduler scheduler = new TimelineScheduler(timeline, failure -> ran.add("failed"), false);
    Disposable ticks =
        Observable.interval(10, TimeUnit.NANOSECONDS, scheduler)
            .delay(3, TimeUnit.NANOSECONDS, scheduler)
            .subscribe(tick -> ran.add("tick@" + timeline.now()));
    at(25, "last");
    timeline.drain();
    ticks.dispose();
    assertThat(ran).containsExactly("tick@13", "tick@23", "last@25");
  }
}
