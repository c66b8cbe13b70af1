package io.tactus.connector.profile.internal;

import static java.util.Objects.requireNonNullElse;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Control;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.event.Osc;
import io.tactus.event.Scale;
import io.tactus.event.Text;
import io.tactus.event.Turn;
import io.tactus.event.internal.Amounts;
import io.tactus.event.internal.ControlId;
import io.tactus.event.internal.Recent;
import io.tactus.event.internal.SentValues;
import io.tactus.event.internal.Sounding;
import io.tactus.pattern.Pattern;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import io.tactus.text.internal.Words;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads faders in decibels or in steps. */
@Component(
    name = "fader",
    doc =
        "Reads a fader in [decibels](mackie.md#faders), or as a position in whole steps. Each new"
            + " reading is a text with the fader's name, or an OSC message; other events pass.")
public record FaderStep(
    @Option(doc = "The faders. Without it: every axis.") List<Pattern> only,
    @Option(doc = "What to read.", orElse = "decibels") Unit unit,
    @Option(
            doc =
                "The decibels in a step, 0.5 without it; or the position at the top, 100 without"
                    + " it.",
            min = 0.001,
            max = 16383)
        @Nullable Double resolution,
    @Option(doc = "An OSC address to send the number to, in which `{name}` is the fader's name.")
        @Nullable String osc)
    implements Step {

  /** What a reading is in. */
  public enum Unit {
    DECIBELS,
    POSITION
  }

  public FaderStep {
    only = only.isEmpty() ? List.of(Pattern.of(EventType.AXIS)) : List.copyOf(only);
    if (osc != null && !osc.startsWith("/")) {
      throw new OptionException(
          "osc", Words.quote(osc) + " is not an OSC address; start it with a slash");
    }
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    return Observable.defer(
        () -> {
          Map<ControlId, Double> last = new Recent<>(SentValues.MOST_CONTROLS);
          Sounding passed = Sounding.perSource();
          return events.concatMapIterable(
              event -> {
                // A pedal or bend that has passed must get back to rest, even if its rest is read
                // too.
                boolean ends = !Sounding.engages(event) && passed.update(event);
                FaderStep options = context.options(this);
                if (!options.reads(event)) {
                  if (Sounding.engages(event) && !Sounding.isKey(event)) {
                    passed.update(event);
                  }
                  return List.of(event);
                }
                return Stream.concat(
                        ends ? Stream.of(event) : Stream.empty(),
                        options.read((Control) event, last).stream())
                    .toList();
              });
        });
  }

  /** A key passes whole, so that its release cannot be left out here. */
  private boolean reads(Event event) {
    return event instanceof Control
        && !Sounding.isKey(event)
        && only.stream().anyMatch(pattern -> pattern.matches(event));
  }

  private List<Event> read(Control fader, Map<ControlId, Double> last) {
    double reading = reading(Scale.UNIT.amount(fader.level()));
    if (Objects.equals(last.put(ControlId.of(fader), reading), reading)) {
      return List.of();
    }
    String name = Turn.by(fader, 0).name();
    return List.of(
        osc == null
            ? new Text(
                fader.time(),
                fader.origin(),
                name,
                Words.number(reading) + (unit == Unit.DECIBELS ? " dB" : ""))
            : new Osc(fader.time(), fader.origin(), osc.replace("{name}", name), List.of(reading)));
  }

  private double reading(double position) {
    if (unit == Unit.POSITION) {
      return Math.rint(position * requireNonNullElse(resolution, 100.0));
    }
    double step = requireNonNullElse(resolution, 0.5);
    double decibels = Math.rint(Taper.decibels(position) / step) * step;
    return position == 0 ? Taper.SILENCE : Amounts.tidy(Math.max(Taper.SILENCE, decibels));
  }
}
