package io.tactus.pipeline.console.internal;

import static java.util.Objects.requireNonNull;

import io.tactus.text.internal.Words;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Small pictures of a run that pages follow. A page gets the latest when it has changed, so its
 * work does not grow with the rate of events, and one that falls behind skips some.
 */
final class Topics {
  private static final long PERIOD_MILLIS = 20;

  private final ConsoleSite site;
  private final Map<String, Topic> topics = new TreeMap<>();
  private boolean ticking;

  /** {@code followers} has what each was last told. */
  private record Topic(Supplier<JsonObject> picture, Map<Attendee, String> followers) {}

  Topics(ConsoleSite site) {
    this.site = site;
    site.onMessage("follow", Role.GUEST, this::follow);
    site.onLeave(attendee -> topics.values().forEach(topic -> topic.followers.remove(attendee)));
  }

  /** The picture is taken on the console's loop, and guests see it. */
  void add(String name, Supplier<JsonObject> picture) {
    topics.put(name, new Topic(picture, new HashMap<>()));
    site.route(HttpMethod.GET, "/api/" + name, Role.GUEST)
        .handler(request -> Responses.send(request, picture.get()));
  }

  /** The one of some things that a request names; it is refused with 404 if there is none. */
  static <T> T named(String what, String name, Map<String, T> things) {
    try {
      return requireNonNull(things.get(Words.known(what, Words.composed(name), things.keySet())));
    } catch (IllegalArgumentException e) {
      throw new RequestRefused(404, Words.reason(e));
    }
  }

  private void follow(Attendee attendee, JsonObject message) {
    Topic topic = named("topic", message.getString("topic", ""), topics);
    if (message.getBoolean("on", true)) {
      topic.followers.put(attendee, "");
    } else {
      topic.followers.remove(attendee);
    }
    if (!ticking) {
      tick();
    }
  }

  private void tick() {
    ticking = topics.values().stream().anyMatch(topic -> !topic.followers.isEmpty());
    if (ticking) {
      site.loop().vertx().setTimer(PERIOD_MILLIS, timer -> tick());
      topics.forEach(Topics::publish);
    }
  }

  private static void publish(String name, Topic topic) {
    if (topic.followers.isEmpty()) {
      return;
    }
    String text = topic.picture.get().put("type", name).encode();
    for (Attendee follower : List.copyOf(topic.followers.keySet())) {
      if (!follower.isBehind() && !text.equals(topic.followers.replace(follower, text))) {
        follower.send(text);
      }
    }
  }
}
