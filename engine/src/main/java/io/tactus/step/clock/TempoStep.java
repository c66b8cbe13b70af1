package io.tactus.step.clock;

import static java.util.Objects.requireNonNullElse;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Control;
import io.tactus.event.Event;
import io.tactus.event.Scale;
import io.tactus.event.internal.Sounding;
import io.tactus.pattern.Pattern;
import io.tactus.pattern.Range;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import io.tactus.step.internal.Switchboard;
import io.tactus.step.internal.Trigger;
import io.tactus.time.Transport;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lets any control set, nudge, tap or lock the tempo. */
@Component(
    name = "tempo",
    doc =
        "Changes the tempo, with no jump in position. Give one of `set`, `range`, `nudge`, `tap`"
            + " and `lock`. With `nudge` or `tap`, a `range` sets limits.",
    sideEffect = true)
public record TempoStep(
    @Option(doc = Trigger.ON) List<Pattern> on,
    @Option(doc = "A press sets this tempo.", min = Transport.MIN_TEMPO, max = Transport.MAX_TEMPO)
        @Nullable Double set,
    @Option(doc = "The tempos at the two ends of a knob, such as `\"80..160\"`.")
        @Nullable Range range,
    @Option(doc = "A press, or each step of an encoder, adds this.", min = -100, max = 100)
        @Nullable Double nudge,
    @Option(
            doc =
                "Presses tap quarter notes. The tempo is the mean of the last four gaps; a gap of"
                    + " over 3 s, or one that is far from the others, starts afresh.",
            orElse = "false")
        boolean tap,
    @Option(doc = "A press locks the tempo against every control and command, or frees it.")
        @Nullable Lock lock)
    implements Step {

  /** What a press does to the lock. */
  public enum Lock {
    ON,
    OFF,
    TOGGLE
  }

  private static final Range ANY_TEMPO = new Range(Transport.MIN_TEMPO, Transport.MAX_TEMPO);

  public TempoStep {
    on = List.copyOf(on);
    List<String> given = new ArrayList<>();
    given.add(set == null ? "" : "set");
    given.add(range == null || nudge != null || tap ? "" : "range");
    given.add(nudge == null ? "" : "nudge");
    given.add(tap ? "tap" : "");
    given.add(lock == null ? "" : "lock");
    given.removeIf(String::isEmpty);
    if (given.isEmpty()) {
      throw new OptionException(
          "set", "it is missing; give \"set\", \"range\", \"nudge\", \"tap\" or \"lock\"");
    }
    if (given.size() > 1) {
      throw new OptionException(
          given.get(1), "it cannot go with \"" + given.get(0) + "\"; use a step for each");
    }
    if (range != null && !(ANY_TEMPO.contains(range.from()) && ANY_TEMPO.contains(range.to()))) {
      throw new OptionException("range", range + " is out of range; keep within " + ANY_TEMPO);
    }
  }

  public static TempoStep set(double tempo) {
    return new TempoStep(List.of(), tempo, null, null, false, null);
  }

  /** For a knob, from its lowest value to its highest. */
  public static TempoStep range(double from, double to) {
    return new TempoStep(List.of(), null, new Range(from, to), null, false, null);
  }

  public static TempoStep nudge(double by) {
    return new TempoStep(List.of(), null, null, by, false, null);
  }

  public static TempoStep tapped() {
    return new TempoStep(List.of(), null, null, null, true, null);
  }

  public static TempoStep lock(Lock change) {
    return new TempoStep(List.of(), null, null, null, false, change);
  }

  public TempoStep on(Pattern... controls) {
    return new TempoStep(List.of(controls), set, range, nudge, tap, lock);
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    Taps taps = new Taps();
    return Switchboard.apply(
        this,
        step -> step.on,
        events,
        context,
        (move, event) ->
            context
                .options(this)
                .react(event, Switchboard.presses(move, event), taps, context.transport()));
  }

  private void react(Event event, int presses, Taps taps, Transport transport) {
    if (range != null && nudge == null && !tap) {
      if (event instanceof Control knob && !(Sounding.isKey(knob) && knob.isRelease())) {
        Scale scale = knob.scale();
        transport.setTempo(range.at((knob.amount() - scale.min()) / (scale.max() - scale.min())));
      }
    } else if (presses != 0) {
      pressed(event.time(), presses, taps, transport);
    }
  }

  private void pressed(long time, int presses, Taps taps, Transport transport) {
    if (set != null) {
      transport.setTempo(set);
    } else if (nudge != null) {
      transport.setTempo(limited(transport.tempo() + presses * nudge));
    } else if (lock != null) {
      transport.lockTempo(lock == Lock.TOGGLE ? !transport.isTempoLocked() : lock == Lock.ON);
    } else {
      taps.tap(time).ifPresent(tempo -> transport.setTempo(limited(tempo)));
    }
  }

  private double limited(double tempo) {
    Range limits = requireNonNullElse(range, ANY_TEMPO);
    double lowest = Math.min(limits.from(), limits.to());
    return Math.max(lowest, Math.min(Math.max(limits.from(), limits.to()), tempo));
  }
}
