package io.tactus.pipeline.console.internal;

import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;

/** The latest warnings and news of a run, for its owner. Any thread may add to it. */
final class NoticeBoard {
  private static final int KEPT = 100;
  private static final int LONGEST = 4000;

  private final Deque<JsonObject> entries = new ArrayDeque<>();
  private boolean fresh;

  void attach(ConsoleSite to) {
    to.route(HttpMethod.GET, "/api/notices", Role.OWNER)
        .handler(request -> Responses.send(request, all()));
    to.onJoin(
        attendee -> {
          if (attendee.role() == Role.OWNER) {
            attendee.send(all().put("type", "notices"));
          }
        });
    // By a timer, so that a flood of warnings costs their thread no more than a place in a list.
    to.loop()
        .vertx()
        .setPeriodic(
            250,
            timer -> {
              if (takeNews()) {
                to.broadcast(Role.OWNER, all().put("type", "notices"));
              }
            });
  }

  synchronized void add(String message, boolean warning) {
    if (entries.size() == KEPT) {
      entries.remove();
    }
    entries.add(
        new JsonObject()
            .put("time", System.currentTimeMillis())
            .put("warning", warning)
            .put("text", message.substring(0, Math.min(LONGEST, message.length()))));
    fresh = true;
  }

  private synchronized boolean takeNews() {
    boolean news = fresh;
    fresh = false;
    return news;
  }

  private synchronized JsonObject all() {
    return new JsonObject().put("notices", new JsonArray(new ArrayList<>(entries)));
  }
}
