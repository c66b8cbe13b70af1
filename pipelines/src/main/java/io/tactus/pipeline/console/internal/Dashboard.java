package io.tactus.pipeline.console.internal;

import static java.util.Objects.requireNonNull;

import io.tactus.graph.Pipeline;
import io.tactus.pipeline.json.PipelineFile;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/** Tells the graph and the state of a run: to open pages as they change, and to whoever asks. */
final class Dashboard {
  private static final long PERIOD_MILLIS = 100;
  private static final long HEALTHY_SECONDS = 5;

  private final ConsoleSite site;
  private final EventFeed feed;
  private final RunReading.Taker taker;
  private final Latencies latencies;
  private final Map<Attendee, Pipeline> shown = new HashMap<>();
  private boolean asking;

  Dashboard(ConsoleSite site, Probe probe, EventFeed feed) {
    this.site = site;
    this.feed = feed;
    taker = new RunReading.Taker(site, probe);
    latencies = new Latencies(probe);
    site.loop().vertx().setPeriodic(PERIOD_MILLIS, timer -> publish());
    site.loop().vertx().setPeriodic(Latencies.WINDOW_MILLIS, timer -> latencies.age());
    site.onJoin(attendee -> publish());
    site.onLeave(shown::remove);
    site.route(HttpMethod.GET, "/api/graph", Role.GUEST)
        .handler(request -> Responses.send(request, graph(site.pipeline())));
    site.route(HttpMethod.GET, "/api/state", Role.GUEST)
        .handler(
            request ->
                Responses.finish(
                    request, read().map(now -> state(now, ConsoleSite.roleOf(request)))));
    site.route(HttpMethod.GET, "/health", Role.GUEST).handler(this::health);
    site.route(HttpMethod.GET, "/metrics", Role.OWNER).handler(this::metrics);
  }

  private Future<RunReading> read() {
    return site.ask(taker::take)
        .timeout(HEALTHY_SECONDS, TimeUnit.SECONDS)
        .recover(
            failure ->
                Future.failedFuture(
                    new RequestRefused(
                        503,
                        "the pipeline does not answer; it is starting, has ended or is stuck",
                        new JsonObject().put("status", "down"))));
  }

  private void publish() {
    if (!asking && !site.attendees.isEmpty()) {
      asking = true;
      site.ask(taker::take).onComplete(either -> asking = false).onSuccess(this::publish);
    }
  }

  @SuppressWarnings("ReferenceEquality") // Each reload brings another object.
  private void publish(RunReading now) {
    // News of a panic must not overtake the notes that it ends.
    feed.drain();
    Map<Role, String> states = new EnumMap<>(Role.class);
    for (Attendee attendee : List.copyOf(site.attendees)) {
      if (!attendee.isBehind()) {
        if (shown.put(attendee, now.pipeline()) != now.pipeline()) {
          attendee.send(graph(now.pipeline()).put("type", "graph"));
        }
        attendee.send(
            states.computeIfAbsent(
                attendee.role(), role -> state(now, role).put("type", "state").encode()));
      }
    }
  }

  private JsonObject graph(Pipeline pipeline) {
    PipelineFile file = site.subject().file().get();
    boolean named = file != null && !file.files().isEmpty();
    return GraphPicture.of(
        pipeline,
        named ? String.valueOf(requireNonNull(file).files().get(0).getFileName()) : "pipeline");
  }

  private JsonObject state(RunReading now, Role role) {
    Histogram late = latencies.recent();
    Map<String, Long> troubles = troubles();
    return new JsonObject()
        .put("t", now.time() / 1e6)
        .put("playing", now.playing())
        .put("tempo", now.tempo())
        .put("position", now.position())
        .put("bar", now.bar())
        .put("beat", now.beat())
        .put("meter", now.meter().toString())
        .put("scene", now.scene())
        .put("groups", now.groups())
        .put("variables", now.variables())
        .put("connected", now.ports())
        .put("events", now.events())
        .put("panics", now.panics())
        .put("dropped", MetricsPage.dropped(troubles))
        .put("troubles", role == Role.OWNER ? troubles : Map.of())
        .put("players", site.attendees.stream().map(Attendee::number).sorted().toList())
        .put(
            "latency",
            late.getTotalCount() == 0
                ? null
                : new JsonObject()
                    .put("median", late.getValueAtPercentile(50) / 1e6)
                    .put("p99", late.getValueAtPercentile(99) / 1e6)
                    .put("max", late.getMaxValue() / 1e6));
  }

  private Map<String, Long> troubles() {
    return site.run().surroundings().notices().counts();
  }

  private void health(RoutingContext request) {
    Responses.finish(
        request,
        read()
            .map(
                now -> {
                  Map<String, Boolean> ports = now.ports();
                  ports.values().removeIf(connected -> connected);
                  return new JsonObject()
                      .put("status", "up")
                      .put("seconds", now.time() / 1e9)
                      .put("disconnected", List.copyOf(ports.keySet()));
                }));
  }

  private void metrics(RoutingContext request) {
    read()
        .map(now -> MetricsPage.of(now, latencies.recent(), troubles(), site.attendees.size()))
        .onFailure(request::fail)
        .onSuccess(
            page ->
                request
                    .response()
                    .putHeader("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
                    .end(page));
  }
}
