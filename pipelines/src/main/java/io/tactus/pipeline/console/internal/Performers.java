package io.tactus.pipeline.console.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.tactus.connector.io.internal.LenientJson;
import io.tactus.connector.log.internal.LogLine;
import io.tactus.connector.log.internal.LogParser;
import io.tactus.connector.net.internal.Inlet;
import io.tactus.connector.net.internal.Messages;
import io.tactus.connector.net.internal.Player;
import io.tactus.event.Command;
import io.tactus.event.Text;
import io.tactus.graph.Pipeline;
import io.tactus.graph.Scene;
import io.tactus.show.internal.CommandWords;
import io.tactus.spec.Reference;
import io.tactus.text.internal.Words;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Lets visitors play events and give commands. Both enter as inputs, so captures hold them. */
final class Performers {
  private static final int OWNER_RATE = 20_000;
  private static final int GUEST_RATE = 2_000;
  private static final int LONGEST_COMMAND = 4096;

  /** The players of plain HTTP have numbers beyond those of pages. */
  private static final int HTTP_PLAYERS = 100;

  private final ConsoleSite site;
  private final Map<List<Object>, Inlet> inlets = new HashMap<>();
  private final Map<Integer, Map<String, Performer>> performers = new HashMap<>();

  /** One visitor at one source, with a running status of its own. */
  private record Performer(Player player, Messages wire) {}

  Performers(ConsoleSite site) {
    this.site = site;
    site.onMessage("play", Role.GUEST, this::play);
    site.onMessage("release", Role.GUEST, (from, message) -> release(from.number()));
    site.onLeave(attendee -> release(attendee.number()));
    site.onMessage("command", Role.OWNER, (from, message) -> command(message.getString("do", "")));
    site.route(HttpMethod.POST, "/api/play/:source", Role.GUEST).handler(this::play);
    site.route(HttpMethod.POST, "/api/release", Role.GUEST)
        .handler(
            request -> {
              release(playerOf(request));
              Responses.send(request, new JsonObject());
            });
    site.reply(
        HttpMethod.POST,
        "/api/command",
        Role.OWNER,
        LONGEST_COMMAND,
        (request, body) -> {
          String text = RequestBody.text(body).strip();
          return command(text.startsWith("{") ? RequestBody.json(text).getString("do", "") : text);
        });
    site.reply(
        HttpMethod.POST,
        "/api/panic",
        Role.OWNER,
        LONGEST_COMMAND,
        (request, body) -> command("panic"));
  }

  private void play(Attendee from, JsonObject message) {
    JsonObject event = message.getJsonObject("event", new JsonObject());
    play(from.number(), from.role(), message.getString("source", ""), List.of(event.encode()));
  }

  private void play(RoutingContext request) {
    Responses.finish(
        request,
        RequestBody.of(request, Messages.LONGEST)
            .map(
                body -> {
                  // An object may be spread over lines; the next one starts a line of its own.
                  List<String> lines =
                      List.of(RequestBody.text(body).split("(?<=})\\s*[\r\n](?=\\s*\\{)"));
                  Role role = ConsoleSite.roleOf(request);
                  play(playerOf(request), role, request.pathParam("source"), lines);
                  return new JsonObject().put("lines", lines.size());
                }));
  }

  private static int playerOf(RoutingContext request) {
    return ConsoleSite.roleOf(request) == Role.OWNER ? HTTP_PLAYERS : HTTP_PLAYERS + 1;
  }

  /** Plays all of the lines, or none. */
  private void play(int number, Role role, String named, List<String> lines) {
    String source =
        Words.known("source", Words.composed(named), site.pipeline().sources().keySet());
    if (role == Role.GUEST && !isOpenToGuests(source)) {
      throw new RequestRefused(403, "a guest can play here only into a source of type \"console\"");
    }
    lines.forEach(line -> check(line, role));
    Performer performer =
        performers
            .computeIfAbsent(number, unused -> new HashMap<>())
            .computeIfAbsent(
                source, unused -> new Performer(inlet(role, source).join(number), new Messages()));
    lines.forEach(line -> performer.wire.readText(line, List.of(performer.player), site.host()));
  }

  /**
   * A pipeline that has a place for guests, or a pedal that may run a program, keeps them there.
   */
  private boolean isOpenToGuests(String source) {
    Map<String, ?> sources = site.pipeline().sources();
    List<String> places =
        sources.keySet().stream()
            .filter(name -> GraphPicture.kind(requireNonNull(sources.get(name))).equals("console"))
            .toList();
    return places.contains(source)
        || (places.isEmpty() && site.subject().allowance().powers().isEmpty());
  }

  private static void check(String text, Role role) {
    LogLine line;
    try {
      line = LogParser.parse(text);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(LenientJson.explain(e), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (line == null || !line.hasContent()) {
      throw new IllegalArgumentException(
          "there is no event; send {\"midi\": \"90 3c 64\"} or the like");
    } else if (line.event() instanceof Command) {
      throw new IllegalArgumentException("a command cannot be played; give it to /api/command");
    } else if (line.event() instanceof Text && role == Role.GUEST) {
      throw RequestRefused.ofGuest();
    }
  }

  private Inlet inlet(Role role, String source) {
    boolean owner = role == Role.OWNER;
    return inlets.computeIfAbsent(
        List.of(role, source),
        unused ->
            new Inlet(
                site.host(),
                site.loop(),
                new Inlet.Rules(owner, owner ? OWNER_RATE : GUEST_RATE, 0),
                event -> site.run().play(source, event)));
  }

  private void release(int number) {
    Optional.ofNullable(performers.remove(number))
        .ifPresent(all -> all.values().forEach(performer -> performer.player.leave()));
  }

  private JsonObject command(String words) {
    if (words.length() > LONGEST_COMMAND) {
      throw new IllegalArgumentException("a command may have " + LONGEST_COMMAND + " characters");
    }
    Pipeline pipeline = site.pipeline();
    for (Reference named : CommandWords.references(words)) {
      Collection<String> known =
          switch (named.kind()) {
            case SCENE -> pipeline.scenes().stream().map(Scene::name).toList();
            case GROUP -> pipeline.groups().keySet();
            default -> pipeline.variables().keySet();
          };
      Words.known(Words.of(named.kind()), named.name(), known);
    }
    Command command = CommandWords.parse(words);
    if (command.name().equals("tempo") && command.word(0).matches("[-+.\\d]*")) {
      Pipeline.checkedTempo(command.number(0));
    }
    site.run().command(command);
    return new JsonObject().put("given", words);
  }
}
