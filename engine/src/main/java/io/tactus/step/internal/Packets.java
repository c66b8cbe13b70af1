package io.tactus.step.internal;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Event;
import io.tactus.midi.UmpTranslator;
import io.tactus.time.Span;

/**
 * Turns what goes to a sink into MIDI 2.0 packets. It is for {@link Sink#steps()} only: further on,
 * nothing can tell a note from any other packet.
 */
public record Packets() implements Step {
  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    Span wait = Span.parse(Assembly.WAIT);
    return Passage.through(
        events,
        out ->
            new UmpTranslator(
                event -> out.accept(event.at(context.now())), task -> context.after(wait, task)));
  }
}
