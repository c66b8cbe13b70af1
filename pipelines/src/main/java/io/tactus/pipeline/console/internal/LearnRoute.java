package io.tactus.pipeline.console.internal;

import io.tactus.component.GeneratedSource;
import io.tactus.event.Event;
import io.tactus.event.internal.Description;
import io.tactus.text.internal.Words;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Answers with the pattern of the next control that is moved. */
final class LearnRoute {
  private static final int SECONDS = 30;
  private static final long LOOK_MILLIS = 50;

  private final ConsoleSite site;
  private final EventFeed feed;

  LearnRoute(ConsoleSite site, EventFeed feed) {
    this.site = site;
    this.feed = feed;
    site.route(HttpMethod.POST, "/api/learn", Role.OWNER).handler(this::learn);
  }

  private void learn(RoutingContext request) {
    Intent intent = new Intent();
    Promise<Event> found = Promise.promise();
    Runnable stop =
        feed.listen(
            points(request.queryParams().get("source")),
            event -> {
              if (intent.isMeant(event, System.nanoTime())) {
                found.tryComplete(event);
              }
            });
    Vertx vertx = site.loop().vertx();
    long looks =
        vertx.setPeriodic(
            LOOK_MILLIS, timer -> intent.held(System.nanoTime()).ifPresent(found::tryComplete));
    long patience =
        vertx.setTimer(
            SECONDS * 1000,
            timer ->
                found.tryFail(
                    new RequestRefused(
                        504,
                        "nothing moved in "
                            + SECONDS
                            + " seconds; check that the device is a source, and try again")));
    request.addEndHandler(
        either -> {
          vertx.cancelTimer(looks);
          vertx.cancelTimer(patience);
          // The answer may be sent from within the feed.
          site.loop().run(stop);
        });
    Responses.finish(
        request,
        found
            .future()
            .map(
                event ->
                    new JsonObject()
                        .put("source", event.origin().port())
                        .put("pattern", Intent.pattern(event))
                        .put("says", Description.of(event, site.pipeline().middleC()))));
  }

  /** Songs and sequencers play by themselves, so they count only if they are asked for. */
  private Set<String> points(@Nullable String named) {
    var sources = site.pipeline().sources();
    Set<String> points = new HashSet<>();
    if (named != null) {
      points.add("source:" + Words.known("source", named, sources.keySet()));
    } else {
      sources.keySet().stream()
          .filter(name -> !(sources.get(name) instanceof GeneratedSource))
          .forEach(name -> points.add("source:" + name));
    }
    if (points.isEmpty()) {
      throw new RequestRefused(
          409, "no source has controls to move; add a device, save, and try again");
    }
    return points;
  }
}
