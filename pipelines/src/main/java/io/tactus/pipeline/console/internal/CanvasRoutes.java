package io.tactus.pipeline.console.internal;

import io.tactus.connector.panel.internal.CanvasCue;
import io.tactus.connector.panel.internal.Canvases;
import io.tactus.connector.panel.internal.LiveCanvas;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.stream.Collectors;

/** Shows canvases. Their files are asked for by number, so only declared ones can be had. */
final class CanvasRoutes {
  private final Canvases canvases;
  private final Revisions revisions = new Revisions();

  CanvasRoutes(ConsoleSite site, Topics topics) {
    canvases = site.run().surroundings().shared(Canvases.class, Canvases::new);
    topics.add(
        "canvases",
        () ->
            new JsonObject().put("canvases", canvases.list().stream().map(this::showing).toList()));
    site.route(HttpMethod.GET, "/api/canvases/:name", Role.GUEST)
        .handler(request -> Responses.send(request, cues(canvasOf(request))));
    site.route(HttpMethod.GET, "/api/canvases/:name/images/:cue", Role.GUEST)
        .handler(request -> serve(request, canvasOf(request).declared().images()));
    site.route(HttpMethod.GET, "/api/canvases/:name/sounds/:cue", Role.GUEST)
        .handler(request -> serve(request, canvasOf(request).declared().sounds()));
  }

  private LiveCanvas canvasOf(RoutingContext request) {
    return Topics.named(
        "canvas",
        request.pathParam("name"),
        canvases.list().stream()
            .collect(Collectors.toMap(LiveCanvas::name, canvas -> canvas, (old, next) -> next)));
  }

  private JsonObject showing(LiveCanvas canvas) {
    LiveCanvas.Showing now = canvas.showing();
    return new JsonObject()
        .put("name", canvas.name())
        .put("revision", revisions.of(canvas.name(), canvas))
        .put("image", now.image() < 0 ? null : now.image())
        .put(
            "played",
            now.played().stream()
                .map(one -> new JsonObject().put("serial", one.serial()).put("sound", one.sound()))
                .toList())
        .put("loops", now.loops())
        .put("cleared", now.cleared());
  }

  private JsonObject cues(LiveCanvas canvas) {
    return showing(canvas)
        .put("images", cues(canvas.declared().images()))
        .put("sounds", cues(canvas.declared().sounds()));
  }

  private static List<JsonObject> cues(List<CanvasCue> cues) {
    return cues.stream()
        .map(cue -> new JsonObject().put("name", cue.name()).put("level", cue.level()))
        .toList();
  }

  private static void serve(RoutingContext request, List<CanvasCue> cues) {
    String number = request.pathParam("cue");
    if (!number.matches("\\d{1,4}") || Integer.parseInt(number) >= cues.size()) {
      throw new RequestRefused(
          404, "the canvas has " + cues.size() + " of those; give a number below that");
    }
    // An SVG file may hold a script, which would run if the file were opened by itself.
    request
        .response()
        .putHeader(
            "Content-Security-Policy",
            "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:");
    OwnPages.send(request, cues.get(Integer.parseInt(number)).file());
  }
}
