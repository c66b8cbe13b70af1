package io.tactus.connector.clock;

import io.reactivex.rxjava3.core.Observable;
import io.reactivex.rxjava3.disposables.CompositeDisposable;
import io.reactivex.rxjava3.disposables.Disposable;
import io.tactus.component.Context;
import io.tactus.event.Event;
import io.tactus.time.Transport;
import io.tactus.time.internal.OwnClocks;
import java.util.List;
import java.util.function.Consumer;

/**
 * What the sources that keep the song's time have in common: one timer for what is due next, which
 * is set again whenever the transport changes.
 */
abstract class Timekeeper<T extends Timekeeper.Timing> {
  static final long NOTHING_DUE = Long.MAX_VALUE;

  final Context context;
  final Transport transport;
  private final T declared;
  private final CompositeDisposable running = new CompositeDisposable();
  private Consumer<Event> out = event -> {};
  private Disposable timer = Disposable.disposed();
  private boolean joining;
  private long lastAnnounced;

  /** The option that all these sources have. */
  interface Timing {
    Offset offset();
  }

  Timekeeper(T declared, Context context) {
    this.declared = declared;
    this.context = context;
    transport = context.transport();
  }

  /** The source's options, as variables have them now. */
  final T options() {
    return context.options(declared);
  }

  /** Falls in with the transport as it is: at time 0, or after a reload. */
  abstract void join();

  abstract void follow(Transport.Change change);

  /** When {@link #pulse} is next due, or {@link #NOTHING_DUE}. */
  abstract long due();

  abstract void pulse();

  /** The last word, at the end of the run or when a reload takes this away. */
  void end() {}

  /** The events of the source with a name. Subscribe once. */
  final Observable<Event> events(String name) {
    return Observable.create(
        emitter -> {
          out = emitter::onNext;
          emitter.setDisposable(running);
          List<String> own = context.shared(OwnClocks.class, "", OwnClocks::new).names();
          own.add(name);
          running.add(Disposable.fromRunnable(() -> own.remove(name)));
          running.add(Disposable.fromRunnable(() -> timer.dispose()));
          // By then every other source and step has had its say on whether the song begins stopped.
          timer = context.at(context.now(), this::begin);
        });
  }

  private void begin() {
    running.add(
        context
            .transportChanges()
            .doOnComplete(this::end)
            .subscribe(
                change -> {
                  joining = false;
                  follow(change);
                  schedule();
                }));
    joining = true;
    join();
    // The first pulse keeps this source's place among all that begin at this moment.
    if (joining && due() - options().offset().lead() <= context.now()) {
      joining = false;
      pulse();
    }
    joining = false;
    schedule();
  }

  /** Sends from a pulse. */
  final void send(Event event) {
    if (options().offset().lag() == 0 && lastAnnounced <= context.now()) {
      sendNow(event);
    } else {
      announce(event);
    }
  }

  /** Sends by a timer, since the step that moved the transport is still at work on its event. */
  final void announce(Event event) {
    if (joining && options().offset().lag() == 0) {
      send(event);
    } else {
      // An offset that shrinks must not let one message overtake another.
      lastAnnounced = Math.max(lastAnnounced, context.now() + options().offset().lag());
      context.at(lastAnnounced, () -> sendNow(event));
    }
  }

  final void sendNow(Event event) {
    out.accept(event.at(context.now()));
  }

  private void schedule() {
    timer.dispose();
    long due = due();
    if (due != NOTHING_DUE && !running.isDisposed()) {
      timer =
          context.at(
              due - options().offset().lead(),
              () -> {
                pulse();
                schedule();
              });
    }
  }
}
