package io.tactus.pipeline.console.internal;

import io.tactus.pipeline.console.ConsoleLinks;
import io.tactus.text.internal.Words;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.ServerWebSocket;
import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Takes in sockets, hands their messages on, and notices when one has gone silent. */
final class Reception {
  /** Guests cannot take the owner's places. */
  private static final int MOST_OF_A_ROLE = 32;

  private static final long PING_MILLIS = 2000;
  private static final int MOST_UNANSWERED = 5;

  private final ConsoleSite site;
  private final Supplier<ConsoleLinks> links;
  private final Map<Attendee, Integer> unanswered = new HashMap<>();

  Reception(ConsoleSite site, Supplier<ConsoleLinks> links) {
    this.site = site;
    this.links = links;
    site.route(HttpMethod.GET, "/api/socket", Role.GUEST).handler(this::knocked);
    site.run()
        .surroundings()
        .host("console")
        .service(PingTimer.class)
        .orElse((millis, task) -> site.loop().vertx().setPeriodic(millis, timer -> task.run()))
        .every(PING_MILLIS, () -> site.loop().run(this::ping));
  }

  private void knocked(RoutingContext request) {
    Role role = ConsoleSite.roleOf(request);
    if (!request.request().canUpgradeToWebSocket()) {
      throw new RequestRefused(426, "this is a WebSocket; for plain HTTP, use /api/events");
    }
    if (site.attendees.stream().filter(each -> each.role() == role).count() >= MOST_OF_A_ROLE) {
      throw new RequestRefused(503, MOST_OF_A_ROLE + " pages are open already; close one");
    }
    request.request().toWebSocket().onSuccess(socket -> seat(role, socket));
  }

  private void seat(Role role, ServerWebSocket socket) {
    Attendee attendee = new Attendee(freeNumber(), role, socket);
    socket
        .pongHandler(pong -> unanswered.remove(attendee))
        .textMessageHandler(text -> hear(attendee, text))
        .exceptionHandler(failure -> dismiss(attendee))
        .closeHandler(closed -> leave(attendee));
    site.attendees.add(attendee);
    attendee.send(
        new JsonObject()
            .put("type", "hello")
            .put("role", Words.of(role))
            .put("player", attendee.number())
            .put("guestLink", links.get().guest().toString()));
    site.joins.forEach(listener -> listener.accept(attendee));
  }

  private int freeNumber() {
    Set<Integer> taken = site.attendees.stream().map(Attendee::number).collect(Collectors.toSet());
    return IntStream.iterate(1, n -> n + 1)
        .filter(n -> !taken.contains(n))
        .findFirst()
        .orElseThrow();
  }

  private void ping() {
    for (Attendee attendee : List.copyOf(site.attendees)) {
      if (unanswered.merge(attendee, 1, Integer::sum) > MOST_UNANSWERED) {
        dismiss(attendee);
      } else {
        attendee.ping();
      }
    }
  }

  /** Its notes do not wait for the socket to close, which on a dead network takes minutes. */
  private void dismiss(Attendee attendee) {
    leave(attendee);
    attendee.close();
  }

  private void leave(Attendee attendee) {
    unanswered.remove(attendee);
    if (site.attendees.remove(attendee)) {
      site.leaves.forEach(listener -> listener.accept(attendee));
    }
  }

  private void hear(Attendee from, String text) {
    try {
      if (site.attendees.contains(from)) {
        unanswered.remove(from);
        site.hear(from, RequestBody.json(text));
      }
    } catch (RuntimeException e) {
      String reason =
          e instanceof DecodeException || e instanceof ClassCastException
              ? "the message is malformed; send a JSON object with a \"type\" and its fields"
              : Words.reason(e);
      from.send(new JsonObject().put("type", "error").put("error", reason));
    }
  }
}
