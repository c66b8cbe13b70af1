package io.tactus.pipeline.console.internal;

import io.tactus.connector.tape.Tape;
import io.tactus.connector.tape.deck.internal.DeckView;
import io.tactus.connector.tape.deck.internal.Decks;
import io.tactus.connector.tape.edit.internal.Region;
import io.tactus.connector.tape.internal.Contents;
import io.tactus.text.internal.Words;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shows decks, and takes files to and from them. Their other actions are plain commands. */
final class TapeRoutes {
  private static final int LARGEST_UPLOAD = 8 << 20;

  private final ConsoleSite site;
  private final Decks decks;
  private final Revisions revisions = new Revisions();

  TapeRoutes(ConsoleSite site, Topics topics) {
    this.site = site;
    decks = site.run().surroundings().shared(Decks.class, Decks::new);
    topics.add("tapes", this::picture);
    site.route(HttpMethod.GET, "/api/tapes/:name", Role.GUEST).handler(this::sketch);
    site.route(HttpMethod.GET, "/api/tapes/:name/file", Role.OWNER).handler(this::download);
    site.reply(HttpMethod.POST, "/api/tapes/:name/file", Role.OWNER, LARGEST_UPLOAD, this::upload);
  }

  private JsonObject picture() {
    List<JsonObject> all = new ArrayList<>();
    decks.views().forEach((name, deck) -> all.add(picture(name, deck)));
    return new JsonObject().put("tapes", all);
  }

  private JsonObject picture(String name, DeckView deck) {
    return new JsonObject()
        .put("name", name)
        .put("revision", revisions.of(name, deck.tape()))
        .put("position", deck.position())
        .put("motion", Words.of(deck.motion()))
        .put("recording", deck.recording())
        .put("replacing", deck.replacing())
        .put("selected", deck.selected())
        .put("loop", ends(deck.loop()))
        .put("punch", ends(deck.punch()))
        .put("countIn", !deck.countIn().isZero())
        .put("autoQuantize", deck.autoQuantize() != null)
        .put("undo", deck.undo())
        .put("redo", deck.redo())
        .put("readOnly", isReadOnly(name))
        .put("unsaved", decks.trouble(name) != null);
  }

  private static @Nullable List<Long> ends(@Nullable Region region) {
    return region == null ? null : List.of(region.from(), region.to());
  }

  private boolean isReadOnly(String name) {
    return site.pipeline().sources().get(name) instanceof Tape tape && tape.readOnly();
  }

  private Contents tapeOf(RoutingContext request) {
    return Topics.named("tape", request.pathParam("name"), decks.views()).tape();
  }

  private void sketch(RoutingContext request) {
    Contents tape = tapeOf(request);
    long revision = revisions.of(request.pathParam("name"), tape);
    Responses.finish(
        request, site.loop().blocking(() -> TapeSketch.of(tape).put("revision", revision)));
  }

  private void download(RoutingContext request) {
    Contents tape = tapeOf(request);
    String deck = Words.composed(request.pathParam("name"));
    String format =
        Words.known(
            "format",
            Words.lower(request.request().getParam("format", "mid")),
            TapeTransfer.DOWNLOADS);
    String name = deck.replaceAll("[^\\w-]", "_") + "." + format;
    site.loop()
        .blocking(() -> format.equals("tape") ? whole(deck) : TapeTransfer.download(tape, format))
        .onFailure(request::fail)
        .onSuccess(
            bytes ->
                request
                    .response()
                    .putHeader("Content-Type", "application/octet-stream")
                    .putHeader("Content-Disposition", "attachment; filename=\"" + name + "\"")
                    .end(Buffer.buffer(bytes)));
  }

  /** With its markers, history and played timing, which a conversion leaves behind. */
  private byte[] whole(String deck) {
    ByteBuffer copy = decks.copyOf(deck);
    byte[] bytes = new byte[copy.remaining()];
    copy.get(bytes);
    return bytes;
  }

  private JsonObject upload(RoutingContext request, Buffer body) throws IOException {
    String deck = Words.composed(request.pathParam("name"));
    Topics.named("tape", deck, decks.views());
    if (isReadOnly(deck)) {
      throw new RequestRefused(409, "the tape is read-only; take \"readOnly\" out of its source");
    }
    List<String> warnings = new ArrayList<>();
    String name = request.request().getParam("file", "the upload");
    site.run().command(TapeTransfer.upload(deck, name, body.getBytes(), warnings::add));
    return new JsonObject().put("warnings", warnings);
  }
}
