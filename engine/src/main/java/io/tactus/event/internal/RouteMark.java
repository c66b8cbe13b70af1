package io.tactus.event.internal;

import io.tactus.event.Event;
import io.tactus.event.Origin;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * Says which route brought an event to a sink that {@code hearsRoutesEnd}, so that the end of one
 * route lets go of nothing that another brought. It rides after the addresses of the origin, under
 * a prefix that no address has, and only such a sink's steps ever see it.
 */
public final class RouteMark {
  private static final String PREFIX = "\0route ";
  private static final AtomicLong MADE = new AtomicLong();

  private final String text = PREFIX + MADE.incrementAndGet();

  /** The event with this mark. */
  public Event on(Event event) {
    return withVia(event, Stream.concat(event.origin().via().stream(), Stream.of(text)).toList());
  }

  /** The event as it was before it was marked. */
  public static Event off(Event event) {
    List<String> via = event.origin().via();
    return isOn(event) ? withVia(event, via.subList(0, via.size() - 1)) : event;
  }

  private static Event withVia(Event event, List<String> via) {
    Origin old = event.origin();
    return event.with(
        event.time(), new Origin(old.port(), old.track(), via, old.output(), old.group()));
  }

  /** Whether a loss is only that of one route. */
  public static boolean isOn(Event event) {
    return !of(event).isEmpty();
  }

  /** Whether a loss is about the way that an event came. One with no mark is about every way. */
  public static boolean covers(Event loss, Event event) {
    return !isOn(loss) || of(loss).equals(of(event));
  }

  private static String of(Event event) {
    List<String> via = event.origin().via();
    String last = via.isEmpty() ? "" : via.get(via.size() - 1);
    return last.startsWith(PREFIX) ? last : "";
  }
}
