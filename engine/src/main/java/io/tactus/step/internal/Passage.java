package io.tactus.step.internal;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.event.Event;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Makes a step of an object that takes events and sends others on, at once or by its timers. */
public final class Passage {
  private Passage() {}

  /**
   * Puts events through such an object.
   *
   * @param maker makes one for each subscriber, given the way on
   */
  public static Observable<Event> through(
      Observable<Event> events, UnaryOperator<Consumer<Event>> maker) {
    return Observable.create(
        out -> {
          Consumer<Event> entry = maker.apply(out::onNext);
          out.setDisposable(events.subscribe(entry::accept, out::tryOnError, out::onComplete));
        });
  }
}
