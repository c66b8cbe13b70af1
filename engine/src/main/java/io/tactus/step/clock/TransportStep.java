package io.tactus.step.clock;

import static java.util.Objects.requireNonNull;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Event;
import io.tactus.pattern.Pattern;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import io.tactus.step.internal.Switchboard;
import io.tactus.step.internal.Trigger;
import io.tactus.time.Span;
import io.tactus.time.Transport;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lets any control start, stop or move the song. */
@Component(
    name = "transport",
    doc =
        "Starts, stops or moves the song on a press: a key or button going down, a knob or switch"
            + " passing halfway, a turn, or any message that has no value.",
    sideEffect = true)
public record TransportStep(
    @Option(
            doc =
                "`start` plays from the top. `stop` and `pause` halt, and `continue` goes on from"
                    + " there. `play` goes on after a pause and from the top after a stop; `toggle`"
                    + " is `pause` or `play`. `locate` moves to `to`; `forward` and `rewind` move"
                    + " by `by`.")
        Action action,
    @Option(doc = Trigger.ON) List<Pattern> on,
    @Option(doc = "For `locate`: how far from the top, so `\"8bars\"` is the start of bar 9.")
        @Nullable Span to,
    @Option(
            doc = "For `forward` and `rewind`: how far for each press or each step of an encoder.",
            orElse = "1bar")
        Span by)
    implements Step {

  /** What a press does. */
  public enum Action {
    START,
    STOP,
    PAUSE,
    CONTINUE,
    PLAY,
    TOGGLE,
    LOCATE,
    FORWARD,
    REWIND
  }

  private static final Span BAR = Span.parse("1bar");

  public TransportStep {
    on = List.copyOf(on);
    if (action == Action.LOCATE && to == null) {
      throw new OptionException("to", "it is missing; give a position such as \"8bars\"");
    }
    if (action != Action.LOCATE && to != null) {
      throw new OptionException("to", "only \"locate\" takes a position; remove it");
    }
  }

  public static TransportStep of(Action action) {
    return new TransportStep(action, List.of(), null, BAR);
  }

  /** Moves to a distance from the top, such as "8bars". */
  public static TransportStep locate(String to) {
    return new TransportStep(Action.LOCATE, List.of(), Span.parse(to), BAR);
  }

  public TransportStep on(Pattern... controls) {
    return new TransportStep(action, List.of(controls), to, by);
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
            context.options(this).act(context.transport(), Switchboard.presses(move, event));
          }
        });
  }

  private void act(Transport transport, int presses) {
    switch (action) {
      case START -> transport.start();
      case STOP -> transport.stop();
      case PAUSE -> transport.pause();
      case CONTINUE -> transport.resume();
      case PLAY -> transport.play();
      case TOGGLE -> transport.toggle();
      case LOCATE -> transport.locate(requireNonNull(to).position(transport));
      case FORWARD -> move(transport, presses);
      case REWIND -> move(transport, -(double) presses);
    }
  }

  private void move(Transport transport, double times) {
    double position = transport.position();
    double distance = by.beats(transport.tempo(), transport.bars().meterAt(position));
    transport.locate(Math.max(0, position + times * distance));
  }
}
