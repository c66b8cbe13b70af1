package io.tactus.step.show;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Command;
import io.tactus.event.Event;
import io.tactus.pattern.Pattern;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.step.internal.Switchboard;
import io.tactus.step.internal.Trigger;
import java.util.List;

/** Silences everything. */
@Component(
    name = "panic",
    doc =
        "On a press, silences everything. Each sink gets a real note-off for each note that sounds,"
            + " since some devices ignore All Notes Off; a MIDI sink then gets pedal-up, All Notes"
            + " Off and All Sound Off on every channel. Echoes, latches and arpeggios stop, as"
            + " every route starts afresh.",
    sideEffect = true)
public record Panic(
    @Option(
            doc =
                "Whether MIDI sinks get all 2,048 note-offs, for notes that this run did not"
                    + " start.",
            orElse = "false")
        boolean everyNote,
    @Option(doc = Trigger.ON) List<Pattern> on)
    implements Step {
  public Panic {
    on = List.copyOf(on);
  }

  public static Panic on(Pattern... controls) {
    return new Panic(false, List.of(controls));
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    return Switchboard.apply(
        this,
        step -> step.on,
        events,
        context,
        (move, event) -> {
          if (Switchboard.isPress(move)) {
            context.command(everyNote ? Command.of("panic", "all") : Command.of("panic"));
          }
        });
  }
}
