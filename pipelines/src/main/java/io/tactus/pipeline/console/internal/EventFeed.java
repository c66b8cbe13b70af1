package io.tactus.pipeline.console.internal;

import io.tactus.connector.io.internal.LenientJson;
import io.tactus.connector.log.internal.LogFormat;
import io.tactus.event.Command;
import io.tactus.event.Event;
import io.tactus.event.Text;
import io.tactus.event.internal.Description;
import io.tactus.graph.Pipeline;
import io.tactus.text.internal.Words;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sends watched events to sockets and to HTTP streams. One that falls behind gets a gap. */
final class EventFeed {
  private static final long QUICK_MILLIS = 4;

  /** A flood goes in fewer, larger messages, which cost a browser less. */
  private static final long FLOOD_MILLIS = 25;

  private static final int FLOOD = 16;
  private static final int MOST_POINTS = 4096;
  private static final int MOST_STREAMS = 32;

  private final ConsoleSite site;
  private final Probe probe;
  private final Map<Object, FeedListener> listeners = new LinkedHashMap<>();
  private final Map<Consumer<Event>, Set<String>> insiders = new LinkedHashMap<>();
  private long missed;
  private boolean watched;
  private boolean ticking;
  private int streams;

  EventFeed(ConsoleSite site, Probe probe) {
    this.site = site;
    this.probe = probe;
    site.onMessage("watch", Role.GUEST, this::watch);
    site.onLeave(attendee -> set(attendee, null));
    site.onClose(this::drain);
    site.route(HttpMethod.GET, "/api/events", Role.GUEST).handler(this::stream);
  }

  /** Shows a part of the console the events at some points. Returns what stops that. */
  Runnable listen(Set<String> points, Consumer<Event> listener) {
    drain();
    insiders.put(listener, points);
    set(listener, null);
    return () -> {
      insiders.remove(listener);
      set(listener, null);
    };
  }

  private void watch(Attendee attendee, JsonObject message) {
    set(
        attendee,
        new FeedListener(
            attendee.role(),
            points(message.getJsonArray("points", new JsonArray())),
            points(message.getJsonArray("sampled", new JsonArray())),
            attendee::isBehind,
            (events, gap) ->
                attendee.send(
                    "{\"type\":\"events\",\"gap\":"
                        + gap
                        + ",\"events\":["
                        + String.join(",", events)
                        + "]}")));
    attendee.send(new JsonObject().put("type", "watching"));
  }

  private void stream(RoutingContext request) {
    List<String> asked = request.queryParam("at");
    Set<String> points = points(asked.isEmpty() ? List.of("sink:*") : asked);
    points.forEach(this::checkExists);
    Role role = ConsoleSite.roleOf(request);
    if (streams >= (role == Role.OWNER ? MOST_STREAMS : MOST_STREAMS / 2)) {
      throw new RequestRefused(503, streams + " streams are open already; close one");
    }
    streams++;
    HttpServerResponse response = request.response();
    response.setChunked(true).putHeader("Content-Type", "application/x-ndjson");
    // A blank line keeps a quiet stream from being closed as idle.
    long pulse = site.loop().vertx().setPeriodic(60_000, timer -> response.write("\n"));
    request.addEndHandler(
        either -> {
          streams--;
          site.loop().vertx().cancelTimer(pulse);
          set(request, null);
        });
    set(
        request,
        new FeedListener(
            role,
            points,
            Set.of(),
            () -> response.closed() || response.writeQueueFull(),
            (events, gap) ->
                response.write(
                    events.stream().map(line -> line + "\n").collect(Collectors.joining())
                        + (gap ? "{\"gap\": true}\n" : ""))));
    var unused = response.writeHead();
  }

  /** A mistyped name would give a stream that looks like silence. */
  private void checkExists(String point) {
    Pipeline pipeline = site.pipeline();
    String[] parts = point.split(":", 2);
    if (!parts[1].equals("*")) {
      Words.known(
          parts[0],
          parts[1],
          switch (parts[0]) {
            case "source" -> pipeline.sources().keySet();
            case "sink" -> pipeline.sinks().keySet();
            default ->
                IntStream.range(0, pipeline.routes().size()).mapToObj(String::valueOf).toList();
          });
    }
  }

  private static Set<String> points(Iterable<?> asked) {
    Set<String> points = new HashSet<>();
    for (Object each : asked) {
      String point = Words.composed(String.valueOf(each));
      if (!point.matches("(?s)(source|sink):.+|route:(\\d+|\\*)") || points.size() == MOST_POINTS) {
        throw new IllegalArgumentException(
            Words.quote(point)
                + " cannot be watched; give up to "
                + MOST_POINTS
                + " such as \"source:keys\", \"route:0\" or \"sink:*\"");
      }
      points.add(point);
    }
    return points;
  }

  private void set(Object who, @Nullable FeedListener listener) {
    drain();
    FeedListener before = listener == null ? listeners.remove(who) : listeners.put(who, listener);
    if (before != null && listener != null) {
      listener.gap = before.gap;
    }
    Set<String> all = new HashSet<>();
    for (FeedListener each : listeners.values()) {
      all.addAll(each.points);
      all.addAll(each.sampled);
    }
    insiders.values().forEach(all::addAll);
    probe.watch(all);
    watched = !all.isEmpty();
    if (!ticking) {
      tick();
    }
  }

  private void tick() {
    ticking = watched;
    long wait = QUICK_MILLIS;
    try {
      wait = drain() > FLOOD ? FLOOD_MILLIS : QUICK_MILLIS;
    } finally {
      if (ticking) {
        site.loop().vertx().setTimer(wait, timer -> tick());
      }
    }
  }

  /** Sends what waits, and returns how many events that was. */
  int drain() {
    List<FeedListener> all = List.copyOf(listeners.values());
    int count = probe.drain((point, event) -> offer(all, point, event));
    boolean overflowed = probe.missed() > missed;
    missed = probe.missed();
    for (FeedListener listener : all) {
      listener.gap |= overflowed;
      listener.flush();
    }
    return count;
  }

  private void offer(List<FeedListener> all, String point, Event event) {
    insiders.forEach(
        (insider, points) -> {
          if (points.contains(point)) {
            insider.accept(event);
          }
        });
    String json = null;
    for (FeedListener listener : all) {
      if ((listener.role == Role.OWNER || suitsGuests(point, event)) && listener.wants(point)) {
        json = json == null ? json(point, event) : json;
        listener.add(json);
      }
    }
  }

  /**
   * Texts and commands may hold a password, an address or a window's title, unless made for show.
   */
  private boolean suitsGuests(String point, Event event) {
    if (!(event instanceof Command || event instanceof Text)) {
      return true;
    }
    Object sink =
        point.startsWith("sink:") ? site.pipeline().sinks().get(point.substring(5)) : null;
    return sink != null && sink.getClass().getName().startsWith("io.tactus.connector.panel.");
  }

  private String json(String point, Event event) {
    String line = LogFormat.line(event.origin().port(), event.origin().track(), event);
    return line.substring(0, line.lastIndexOf('}'))
        + ", \"at\": "
        + LenientJson.string(point)
        + ", \"says\": "
        + LenientJson.string(Description.of(event, site.pipeline().middleC()))
        + "}";
  }
}
