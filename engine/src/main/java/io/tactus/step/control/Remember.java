package io.tactus.step.control;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Event;
import io.tactus.pattern.Pattern;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.step.internal.Assembly;
import java.util.List;
import java.util.function.Consumer;

/** Takes a device's own report of its controls for what it was last sent. */
@Component(
    name = "remember",
    doc =
        "Notes each value as if it had been [sent](#what-was-last-sent) to a sink, and passes it"
            + " on. Put it on a route from a synthesizer, so that takeover and encoders follow that"
            + " synthesizer's own panel.")
public record Remember(
    @Option(doc = "The sink that has these values.") String sink,
    @Option(doc = "What to note. Without it: every control.") List<Pattern> only)
    implements Step, ReadsSink {

  public Remember {
    only = List.copyOf(only);
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    Consumer<Event> memory = Rivals.sentValues(context).of(sink);
    return Assembly.around(
        only,
        events,
        context,
        whole ->
            whole.doOnNext(
                event -> {
                  if (only.isEmpty() || only.stream().anyMatch(pattern -> pattern.matches(event))) {
                    memory.accept(event);
                  }
                }));
  }
}
