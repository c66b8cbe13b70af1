package io.tactus.step.control;

import static java.util.Objects.requireNonNull;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.event.PortState;
import io.tactus.event.internal.ControlId;
import io.tactus.show.internal.Varied;
import io.tactus.step.internal.Assembly;
import io.tactus.step.internal.Passage;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The bookkeeping that the steps for controls share. It gives each chosen control of each source a
 * {@link Tracker}, lets everything else pass, and has the trackers let go when their source is lost
 * or All Notes Off comes.
 */
final class Trackers {
  /** Beyond this many controls, the one that has rested longest lets go and is forgotten. */
  static final int MOST_CONTROLS = 1 << 14;

  private final Context context;
  private final Consumer<Event> out;
  private final Predicate<Event> chosen;
  private final Function<Event, Tracker> maker;
  private final Map<Key, Tracker> trackers = new LinkedHashMap<>(16, 0.75f, true);

  private record Key(ControlId control, int group) {}

  private Trackers(
      Context context,
      Consumer<Event> out,
      Predicate<Event> chosen,
      Function<Event, Tracker> maker) {
    this.context = context;
    this.out = out;
    this.chosen = chosen;
    this.maker = maker;
  }

  /**
   * Runs a step.
   *
   * @param step one whose trackers read its options through the context. If a variable changes a
   *     pattern, the engine starts another, and this one keeps the keys that it has.
   * @param maker makes the tracker of a control, given its first event
   */
  static Observable<Event> apply(
      Step step,
      Observable<Event> events,
      Context context,
      Choice choice,
      Function<Event, Tracker> maker) {
    Varied options = context.backstage().show().variables().variedOf(step);
    if (options != null) {
      options.followButForPatterns(step);
    }
    return Assembly.around(
        choice.only(),
        events,
        context,
        whole -> Passage.through(whole, out -> new Trackers(context, out, choice, maker)::accept));
  }

  private void accept(Event event) {
    if (chosen.test(event)) {
      try {
        trackerOf(event).accept(event);
      } catch (RuntimeException failure) {
        // Ending the stream would forget what the other controls hold.
        context.failed(failure);
      }
      return;
    }
    if (event instanceof PortState state && state.isLoss()) {
      letGo(event, control -> true);
    } else if (event instanceof ControlChange change && change.endsAllNotes()) {
      letGo(
          event,
          control -> control.type() == EventType.NOTE && control.channel() == change.channel());
    }
    out.accept(event);
  }

  private Tracker trackerOf(Event event) {
    Key key = new Key(ControlId.of(event), event.origin().group());
    Tracker tracker = trackers.get(key);
    if (tracker == null) {
      if (trackers.size() >= MOST_CONTROLS) {
        requireNonNull(trackers.remove(trackers.keySet().iterator().next())).letGo();
      }
      tracker = maker.apply(event);
      tracker.join(context, out);
      trackers.put(key, tracker);
    }
    return tracker;
  }

  private void letGo(Event cause, Predicate<ControlId> which) {
    trackers.entrySet().stream()
        .filter(
            entry ->
                entry.getKey().control.port().equals(cause.origin().port())
                    && which.test(entry.getKey().control))
        .map(Map.Entry::getValue)
        .toList()
        .forEach(Tracker::letGo);
  }
}
