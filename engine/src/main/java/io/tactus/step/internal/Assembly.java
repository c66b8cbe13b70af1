package io.tactus.step.internal;

import io.reactivex.rxjava3.core.Observable;
import io.reactivex.rxjava3.disposables.CompositeDisposable;
import io.reactivex.rxjava3.subjects.PublishSubject;
import io.reactivex.rxjava3.subjects.Subject;
import io.tactus.component.Context;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.event.Parameter;
import io.tactus.midi.internal.ParameterAssembler;
import io.tactus.midi.internal.Selection;
import io.tactus.pattern.Pattern;
import io.tactus.time.Span;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * Lets a step whose patterns name {@code cc14}, {@code rpn} or {@code nrpn} see those as whole
 * events, though a source sends control changes. What the patterns do not name stays as it came.
 */
public final class Assembly {
  /** How long the first half of a value waits for the second, which a cable sends 1 ms later. */
  public static final String WAIT = "10ms";

  private final ParameterAssembler.Wanted wanted;
  private final Consumer<Event> into;
  private final Consumer<Event> past;

  /** The channels on which the step was last given a parameter, and on which it has sent one. */
  private final BitSet given = new BitSet();

  private final BitSet sent = new BitSet();

  private Assembly(ParameterAssembler.Wanted wanted, Consumer<Event> into, Consumer<Event> past) {
    this.wanted = wanted;
    this.into = into;
    this.past = past;
  }

  /**
   * Applies a step to events, with the parameters that the patterns name gathered first.
   *
   * @param patterns those that the step matches its input against
   */
  public static Observable<Event> around(
      List<Pattern> patterns,
      Observable<Event> events,
      Context context,
      UnaryOperator<Observable<Event>> step) {
    if (patterns.stream().noneMatch(Pattern::namesParameters)) {
      return step.apply(events);
    }
    ParameterAssembler.Wanted wanted = wantedBy(patterns);
    Observable<Event> gathered = gather(patterns, false, Span.parse(WAIT), events, context);
    return Observable.create(
        out -> {
          Subject<Event> whole = PublishSubject.create();
          Assembly assembly = new Assembly(wanted, whole::onNext, out::onNext);
          CompositeDisposable both = new CompositeDisposable();
          out.setDisposable(both);
          both.add(step.apply(whole).subscribe(assembly::send, out::tryOnError, out::onComplete));
          both.add(gathered.subscribe(assembly::give, out::tryOnError, whole::onComplete));
        });
  }

  /**
   * Gathers the parameters that the patterns name. The first half of a value waits so long for the
   * second.
   */
  public static Observable<Event> gather(
      List<Pattern> patterns,
      boolean fineFirst,
      Span wait,
      Observable<Event> events,
      Context context) {
    return Passage.through(
        events,
        out ->
            new ParameterAssembler(
                wantedBy(patterns),
                fineFirst,
                task -> context.after(wait, task),
                event -> out.accept(event.at(context.now()))));
  }

  /** The parameters that any of these patterns may match. */
  private static ParameterAssembler.Wanted wantedBy(List<Pattern> patterns) {
    return (type, channel, number) -> {
      for (Pattern pattern : patterns) {
        if (pattern.namesParameter(type, channel, number)) {
          return true;
        }
      }
      return false;
    };
  }

  /** The null RPN that closes a parameter goes on if the parameter did, and otherwise ends here. */
  private void give(Event event) {
    int channel = event.channel();
    if (isNumbered(event)) {
      given.set(channel, wanted.test(event.type(), channel, event.number()));
    } else if (event instanceof ControlChange change && Selection.selects(change.number())) {
      if (given.get(channel) && change.number() >= 100 && change.value() == 127) {
        if (sent.get(channel)) {
          past.accept(event);
        }
        return;
      }
      given.clear(channel);
    }
    if (isNumbered(event)) {
      sent.clear(channel);
    }
    into.accept(event);
  }

  private void send(Event event) {
    if (isNumbered(event)) {
      sent.set(event.channel());
    }
    past.accept(event);
  }

  private static boolean isNumbered(Event event) {
    return event instanceof Parameter && event.type() != EventType.CC14;
  }
}
