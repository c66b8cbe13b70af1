package io.tactus.promises;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.reactivex.rxjava3.disposables.Disposable;
import io.reactivex.rxjava3.subjects.PublishSubject;
import io.tactus.event.Event;
import io.tactus.event.Origin;
import io.tactus.event.Osc;
import io.tactus.step.Debounce;
import java.lang.ref.WeakReference;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A network peer may send any number of addresses, and {@code debounce} must not keep them all. */
class DebounceMemoryTest {
  @Test
  void aControlThatHasLongRestedIsForgotten() {
    PublishSubject<Event> events = PublishSubject.create();
    Disposable running = events.compose(Debounce.of("1ms")).subscribe();
    WeakReference<Event> first = send(events, 0);
    for (int i = 1; i < 20_000; i++) {
      send(events, i);
    }
    await()
        .until(
            () -> {
              System.gc();
              return first.refersTo(null);
            });
    assertThat(running.isDisposed()).isFalse();
  }

  private static WeakReference<Event> send(PublishSubject<Event> events, int index) {
    Event event = new Osc(index * 1_000_000L, Origin.UNKNOWN, "/fader/" + index, List.of(0.5));
    events.onNext(event);
    return new WeakReference<>(event);
  }
}
