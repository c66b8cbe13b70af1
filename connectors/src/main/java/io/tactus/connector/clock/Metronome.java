package io.tactus.connector.clock;

import io.reactivex.rxjava3.core.Observable;
import io.reactivex.rxjava3.disposables.Disposable;
import io.tactus.component.Context;
import io.tactus.component.EndlessSource;
import io.tactus.component.Host;
import io.tactus.event.Event;
import io.tactus.event.Note;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import io.tactus.time.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Clicks on the beat, and counts in. */
@Component(
    name = "metronome",
    doc =
        "A note on each beat while the song plays, and another on each bar line. The defaults are"
            + " General MIDI's wood blocks.")
public record Metronome(
    @Option(
            doc = "Clicks for this long before each start from the top, while the song waits.",
            orElse = "0bars")
        Span countIn,
    @Option(doc = "Whether it is silent once the song plays.", orElse = "false")
        boolean countInOnly,
    @Option(
            doc =
                "The distance between clicks, counted from each bar line. Without it: a beat of the"
                    + " meter.")
        @Nullable Span every,
    @Option(doc = "The MIDI channel.", orElse = "10", min = 1, max = 16) int channel,
    @Option(doc = "The note on a beat.", orElse = "77", min = 0, max = 127, notes = true) int note,
    @Option(doc = "Its velocity; 0 is silent.", orElse = "90", min = 0, max = 127) int velocity,
    @Option(doc = "The note on a bar line.", orElse = "76", min = 0, max = 127, notes = true)
        int accent,
    @Option(doc = "Its velocity; 0 is silent.", orElse = "127", min = 0, max = 127)
        int accentVelocity,
    @Option(doc = "How long a click is held, but never past the next.", orElse = "50ms")
        Span length,
    @Option(doc = Offset.DOC, orElse = "0ms") Offset offset)
    implements EndlessSource, BeatKeeper.Pressing {

  public Metronome {
    BeatKeeper.checkEvery(every);
    if (countInOnly && countIn.isZero()) {
      throw new OptionException("countInOnly", "there is no count-in; add \"countIn\": \"1bar\"");
    }
  }

  public Metronome() {
    this(Span.ZERO, false, null, 10, 77, 90, 76, 127, Span.parse("50ms"), Offset.NONE);
  }

  /** With a count-in such as "1bar". */
  public Metronome countIn(String time) {
    return new Metronome(
        Span.parse(time),
        countInOnly,
        every,
        channel,
        note,
        velocity,
        accent,
        accentVelocity,
        length,
        offset);
  }

  @Override
  public Generator load(Host host) {
    return context ->
        Observable.using(
            () -> CountIn.of(() -> context.options(this).countIn, context),
            count -> new Clicks(this, context).events(host.name()),
            Disposable::dispose);
  }

  private static final class Clicks extends BeatKeeper<Metronome> {

    Clicks(Metronome declared, Context context) {
      super(declared, context);
    }

    @Override
    double firstFrom(double position) {
      return firstBeatFrom(position, options().every);
    }

    @Override
    List<Event> keysAt(double position) {
      Metronome options = options();
      boolean accented = isBarLine(position);
      int velocity = accented ? options.accentVelocity : options.velocity;
      return velocity == 0 || (options.countInOnly && transport.isPlaying())
          ? List.of()
          : List.of(Note.on(options.channel, accented ? options.accent : options.note, velocity));
    }
  }
}
