package io.tactus.connector.action;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.connector.action.internal.HeldSwitches;
import io.tactus.connector.action.internal.Keysym;
import io.tactus.event.Button;
import io.tactus.event.Command;
import io.tactus.event.Event;
import io.tactus.event.PortState;
import io.tactus.event.Text;
import io.tactus.event.Turn;
import io.tactus.event.internal.Sounding;
import io.tactus.text.internal.Words;
import java.util.List;
import java.util.stream.Stream;

/**
 * The last step before a {@code keys} sink. It turns buttons, text and turns into the commands that
 * the sink performs and a replay prints, and lets nothing else by.
 */
record KeyCommands() implements Step {
  static final String DOWN = "key-down";
  static final String UP = "key-up";
  static final String TYPE = "type";
  static final String SCROLL = "scroll";
  static final String MOVE = "move";

  private static final int LONGEST_TEXT = 4096;
  private static final int MOST_CLICKS = 256;
  private static final int MOST_PIXELS = 16_384;

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    return Observable.defer(
        () -> {
          Sounding held = Sounding.perSource();
          return events.concatMapIterable(
              event -> {
                try {
                  return commands(event, held)
                      .map(made -> made.with(event.time(), event.origin()))
                      .toList();
                } catch (IllegalArgumentException refusal) {
                  context.failed(refusal);
                  return List.<Event>of();
                }
              });
        });
  }

  private static Stream<Event> commands(Event event, Sounding held) {
    if (event instanceof Button button) {
      return strike(button, held);
    } else if (event instanceof Text text && !text.text().isEmpty()) {
      if (text.text().length() > LONGEST_TEXT) {
        throw new IllegalArgumentException(
            Words.quote(text.text())
                + " is not typed; send at most "
                + LONGEST_TEXT
                + " characters at a time");
      }
      return Stream.of(Command.of(TYPE, text.text()));
    } else if (event instanceof Turn turn && turn.steps() != 0) {
      boolean moves = turn.name().equals("mouse-x") || turn.name().equals("mouse-y");
      boolean across = turn.name().equals("mouse-x") || turn.name().equals("scroll-x");
      int most = moves ? MOST_PIXELS : MOST_CLICKS;
      int steps = Math.max(-most, Math.min(most, turn.steps()));
      return Stream.of(Command.of(moves ? MOVE : SCROLL, across ? steps : 0, across ? 0 : steps));
    } else if (event instanceof PortState state && state.isLoss()) {
      List<Event> lost = held.drain(press -> HeldSwitches.ends(state, press));
      Stream<Event> ups =
          lost.stream()
              .map(Event::name)
              .distinct()
              .filter(key -> !isDown(key, held))
              .map(key -> Command.of(UP, key));
      return Stream.concat(ups, Stream.of(HeldSwitches.unseen(state)));
    }
    return Stream.of();
  }

  /** A key that several controls hold comes up with the last of them. */
  private static Stream<Event> strike(Button button, Sounding held) {
    Keysym key = Keysym.parse(button.name());
    boolean wasDown = isDown(key.name(), held);
    held.update(new Button(0, button.origin(), key.name(), button.pressed()));
    Event down = Command.of(DOWN, key.name());
    Event up = Command.of(UP, key.name());
    if (!button.pressed()) {
      return wasDown && !isDown(key.name(), held) ? Stream.of(up) : Stream.of();
    }
    return !wasDown ? Stream.of(down) : key.isModifier() ? Stream.of() : Stream.of(up, down);
  }

  private static boolean isDown(String key, Sounding held) {
    return held.any(press -> key.equals(press.name()));
  }
}
