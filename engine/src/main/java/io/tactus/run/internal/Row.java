package io.tactus.run.internal;

import io.reactivex.rxjava3.core.Observable;
import io.reactivex.rxjava3.subjects.PublishSubject;
import io.reactivex.rxjava3.subjects.Subject;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Joins steps one after another. */
final class Row {
  private Row() {}

  /** The way into some steps. Each stretch of plain ones gets a {@link Shortcut}. */
  static Consumer<Event> of(List<Step> steps, List<Context> contexts, Consumer<Event> out) {
    Joint entry = new Joint();
    Joint last = entry;
    // Steps are built in their order, since that is the order of their timers and recordings.
    for (int from = 0, to = 1; from < steps.size(); to++) {
      boolean plain = PlainRules.isPlain(steps.get(from), contexts.get(from));
      if (to == steps.size() || PlainRules.isPlain(steps.get(to), contexts.get(to)) != plain) {
        List<Step> some = steps.subList(from, to);
        List<Context> theirs = contexts.subList(from, to);
        Joint onward = new Joint();
        Consumer<Event> after = to == steps.size() ? out : onward;
        last.leadTo(plain ? new Shortcut(some, theirs, after) : linked(some, theirs, after));
        last = onward;
        from = to;
      }
    }
    return steps.isEmpty() ? out : entry.next;
  }

  /** The way into several ways, each in turn. */
  static Consumer<Event> fork(List<Consumer<Event>> ways) {
    if (ways.size() == 1) {
      return ways.get(0);
    }
    return event -> {
      for (int i = 0; i < ways.size(); i++) {
        ways.get(i).accept(event);
      }
    };
  }

  /** The way into some steps, each subscribed to the one before. */
  static Consumer<Event> linked(List<Step> steps, List<Context> contexts, Consumer<Event> out) {
    Subject<Event> entry = PublishSubject.create();
    Observable<Event> events = entry;
    for (int i = 0; i < steps.size(); i++) {
      events = Guard.apply(steps.get(i), events, contexts.get(i));
    }
    Context first = contexts.get(0);
    first.backstage().onClose(events.subscribe(out::accept, first::failed));
    return entry::onNext;
  }

  /** Leads to steps that are built later. What a step sends as it is built waits for them. */
  private static final class Joint implements Consumer<Event> {
    private final List<Event> early = new ArrayList<>();
    private Consumer<Event> next = early::add;

    void leadTo(Consumer<Event> steps) {
      next = steps;
      early.forEach(steps);
      early.clear();
    }

    @Override
    public void accept(Event event) {
      next.accept(event);
    }
  }
}
