package io.tactus.pipeline.console.internal;

import static java.util.Objects.requireNonNullElse;

import io.tactus.connector.net.internal.RateLimit;
import io.tactus.connector.panel.internal.Dial;
import io.tactus.connector.panel.internal.LivePanel;
import io.tactus.connector.panel.internal.PanelControl;
import io.tactus.connector.panel.internal.Panels;
import io.tactus.text.internal.Words;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Shows panels, and lets visitors move their controls. A page that goes lets go of its buttons. */
final class PanelRoutes {
  private static final int LONGEST_MOVE = 4096;
  private static final int GUEST_RATE = 2_000;

  private final ConsoleSite site;
  private final Panels panels;
  private final Revisions revisions = new Revisions();
  private final Map<Attendee, Set<Place>> held = new HashMap<>();
  private final RateLimit guests = new RateLimit(GUEST_RATE);

  /** One control of one panel. */
  private record Place(LivePanel panel, int row) {
    Dial dial() {
      return panel.dials().get(row);
    }

    boolean isPressedBy(double value) {
      return dial().kind() == PanelControl.Kind.BUTTON && value == dial().max();
    }

    void release() {
      panel.set(row, dial().min());
    }
  }

  PanelRoutes(ConsoleSite site, Topics topics) {
    this.site = site;
    panels = site.run().surroundings().shared(Panels.class, Panels::new);
    topics.add(
        "panels",
        () -> new JsonObject().put("panels", panels.list().stream().map(this::values).toList()));
    site.onMessage("move", Role.GUEST, this::move);
    site.onLeave(
        attendee ->
            requireNonNullElse(held.remove(attendee), Set.<Place>of()).forEach(Place::release));
    site.route(HttpMethod.GET, "/api/panels/:name", Role.GUEST)
        .handler(request -> Responses.send(request, layout(panelOf(request))));
    site.route(HttpMethod.POST, "/api/panels/:name", Role.GUEST)
        .handler(
            request ->
                Responses.finish(
                    request,
                    RequestBody.of(request, LONGEST_MOVE)
                        .map(body -> move(request, RequestBody.json(body)))));
    Map.<String, Consumer<LivePanel>>of("send", LivePanel::sendAll, "reset", LivePanel::resetAll)
        .forEach(
            (path, action) ->
                site.route(HttpMethod.POST, "/api/panels/:name/" + path, Role.OWNER)
                    .handler(
                        request -> {
                          action.accept(panelOf(request));
                          Responses.send(request, values(panelOf(request)));
                        }));
  }

  private LivePanel panelOf(RoutingContext request) {
    return named(request.pathParam("name"));
  }

  private LivePanel named(String name) {
    return Topics.named(
        "panel",
        name,
        panels.list().stream()
            .collect(Collectors.toMap(LivePanel::name, panel -> panel, (old, next) -> next)));
  }

  private JsonObject values(LivePanel panel) {
    return new JsonObject()
        .put("name", panel.name())
        .put("revision", revisions.of(panel.name(), panel))
        .put("values", Arrays.stream(panel.values()).boxed().toList());
  }

  private JsonObject layout(LivePanel panel) {
    return values(panel)
        .put("title", panel.title())
        .put("controls", panel.dials().stream().map(PanelRoutes::layout).toList());
  }

  private static JsonObject layout(Dial dial) {
    return new JsonObject()
        .put("kind", Words.of(dial.kind()))
        .put("label", dial.label())
        .put("address", dial.address())
        .put("min", dial.min())
        .put("max", dial.max())
        .put("step", dial.step())
        .put("default", dial.initial())
        .put("names", dial.names());
  }

  private void move(Attendee from, JsonObject message) {
    LivePanel panel = named(message.getString("panel", ""));
    long revision = revisions.of(panel.name(), panel);
    if (message.getLong("revision", revision) != revision) {
      // After a reload the row may be another control, and the old panel's notes are released.
      return;
    }
    Place place = placeOf(panel, message);
    double value = valueOf(place.dial(), message);
    Set<Place> own = held.computeIfAbsent(from, unused -> new HashSet<>());
    if (place.isPressedBy(value) || !own.remove(place)) {
      admit(from.role());
    }
    if (place.isPressedBy(value)) {
      own.add(place);
    }
    panel.set(place.row, value);
  }

  /** Nothing tells when a client of plain HTTP has gone, so its press is a tap. */
  private JsonObject move(RoutingContext request, JsonObject message) {
    Place place = placeOf(panelOf(request), message);
    double value = valueOf(place.dial(), message);
    admit(ConsoleSite.roleOf(request));
    place.panel.set(place.row, value);
    if (place.isPressedBy(value)) {
      place.release();
    }
    return values(place.panel);
  }

  private void admit(Role role) {
    if (role == Role.GUEST && !site.subject().allowance().powers().isEmpty()) {
      throw new RequestRefused(
          403, "under --allow a control may run a program, so this needs the owner's link");
    } else if (role == Role.GUEST && !guests.allows(System.nanoTime())) {
      throw new RequestRefused(429, "guests may make " + GUEST_RATE + " moves a second; slow down");
    }
  }

  private static Place placeOf(LivePanel panel, JsonObject message) {
    List<Dial> dials = panel.dials();
    Object control = message.getValue("control");
    if (control instanceof Integer row
        && row >= 0
        && row < dials.size()
        && !dials.get(row).isHeading()) {
      return new Place(panel, row);
    } else if (control instanceof String label) {
      Map<String, Place> places = new LinkedHashMap<>();
      IntStream.range(0, dials.size())
          .filter(row -> !dials.get(row).isHeading())
          .forEach(row -> places.putIfAbsent(dials.get(row).label(), new Place(panel, row)));
      return Topics.named("control", label, places);
    }
    throw new IllegalArgumentException(
        "\"control\" names no control; give its label, or its row from 0");
  }

  private static double valueOf(Dial dial, JsonObject message) {
    Object value = message.getValue("value");
    if (value instanceof Number number) {
      return dial.nearest(number.doubleValue());
    } else if (value instanceof Boolean on) {
      return on ? dial.max() : dial.min();
    } else if (value instanceof String text) {
      return dial.parse(text);
    }
    throw new IllegalArgumentException(
        "\"value\" is missing; give a number, a value's name, or true or false");
  }
}
