package io.tactus.connector.clock;

import io.tactus.component.Context;
import io.tactus.component.GeneratedSource;
import io.tactus.component.Host;
import io.tactus.event.Button;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.time.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The song's beats and bars, as buttons. */
@Component(
    name = "beats",
    doc =
        "Presses the button `beat` on each beat of the meter while the song plays, and `bar` just"
            + " before it on each bar line.")
public record Beats(
    @Option(doc = "Also presses `step` this often, counted from the top, such as `\"1/8\"`.")
        @Nullable Span every,
    @Option(doc = "How long each is held, but never past the next.", orElse = "50ms") Span length,
    @Option(doc = Offset.DOC, orElse = "0ms") Offset offset)
    implements GeneratedSource, BeatKeeper.Pressing {

  public Beats {
    BeatKeeper.checkEvery(every);
  }

  public Beats() {
    this(null, Span.parse("50ms"), Offset.NONE);
  }

  public Beats every(String step) {
    return new Beats(Span.parse(step), length, offset);
  }

  @Override
  public boolean isEndless() {
    return true;
  }

  @Override
  public boolean brings(EventType type) {
    return type == EventType.BUTTON;
  }

  @Override
  public Generator load(Host host) {
    return context -> new Buttons(this, context).events(host.name());
  }

  private static final class Buttons extends BeatKeeper<Beats> {

    Buttons(Beats declared, Context context) {
      super(declared, context);
    }

    @Override
    double firstFrom(double position) {
      return Math.min(firstBeatFrom(position, null), firstStepFrom(position));
    }

    private double firstStepFrom(double position) {
      Span every = options().every;
      if (every == null) {
        return Double.POSITIVE_INFINITY;
      }
      return firstMultiple(
          position, every.beats(transport.tempo(), transport.bars().meterAt(position)));
    }

    @Override
    List<Event> keysAt(double position) {
      List<Event> keys = new ArrayList<>();
      if (transport.isPlaying()) {
        if (isBarLine(position)) {
          keys.add(Button.of("bar", true));
        }
        if (isSame(firstBeatFrom(position, null), position)) {
          keys.add(Button.of("beat", true));
        }
        if (isSame(firstStepFrom(position), position)) {
          keys.add(Button.of("step", true));
        }
      }
      return keys;
    }
  }
}
