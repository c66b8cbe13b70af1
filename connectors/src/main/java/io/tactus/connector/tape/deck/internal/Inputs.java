package io.tactus.connector.tape.deck.internal;

import static java.util.Objects.requireNonNull;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.connector.tape.internal.TapeEvent;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.event.Meta;
import io.tactus.event.Parameter;
import io.tactus.event.PortState;
import io.tactus.event.SystemMessage;
import io.tactus.text.internal.Words;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The way from {@code record} steps to a deck. Either side may be built, or rebuilt, first. */
public final class Inputs {
  private final List<Integer> tracks = new ArrayList<>();
  private final String source;
  private @Nullable Deck deck;

  private boolean complained;

  private Inputs(String source) {
    this.source = source;
  }

  /** The inputs of the tape source with a name. */
  public static Inputs of(Context context, String source) {
    return context.shared(Inputs.class, source, () -> new Inputs(source));
  }

  /**
   * Passes events on, and then gives them to the deck, so that recording delays nothing.
   *
   * @param track from 1, or 0 for the chosen one
   */
  public Observable<Event> tap(Observable<Event> events, int track, Context context) {
    return events
        .doOnSubscribe(unused -> tracks.add(track))
        .doFinally(() -> tracks.remove(Integer.valueOf(track)))
        .doAfterNext(
            event -> {
              if (deck == null || deck.isReadOnly()) {
                complain(context, event);
              } else if (event instanceof Parameter parameter) {
                for (Event part : parameter.parts()) {
                  requireNonNull(deck).hear(track, part);
                }
              } else if (isWorthKeeping(event)) {
                deck.hear(track, event);
              }
            });
  }

  /** Passes events on as a track would play them. */
  public Observable<Event> monitor(Observable<Event> events, int track) {
    Monitoring monitoring = new Monitoring();
    return events.flatMapIterable(
        event ->
            monitoring.route(
                event, deck == null ? new Destination("", 0) : deck.destination(track)));
  }

  private void complain(Context context, Event lost) {
    if (!complained && lost.type().isMidi()) {
      complained = true;
      context.warn(
          "nothing is recorded, since "
              + Words.quote(source)
              + (deck == null
                  ? " is not a source of type \"tape\", or is being reloaded"
                  : " is read-only")
              + "; name a tape that can be written");
    }
  }

  /** Clock and transport drive the deck, so it must not play them back. */
  private static boolean isWorthKeeping(Event event) {
    if (event instanceof SystemMessage system) {
      return system.type() == EventType.SYSTEM
          && system.kind() != SystemMessage.Kind.ACTIVE_SENSING
          && system.kind() != SystemMessage.Kind.TIME_CODE;
    }
    return event instanceof PortState state
        ? state.isLoss()
        : TapeEvent.fits(event) && !(event instanceof Meta);
  }

  List<Integer> tracks() {
    return tracks;
  }

  void connect(Deck to) {
    deck = to;

    complained = false;
  }

  void disconnect(Deck from) {
    deck = from.equals(deck) ? null : deck;
  }
}
