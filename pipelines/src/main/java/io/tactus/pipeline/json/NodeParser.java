package io.tactus.pipeline.json;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.tactus.connector.io.internal.LenientJson;
import io.tactus.connector.io.internal.TextInput;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Parses JSON into nodes that know their places. */
final class NodeParser {
  /** Each value keeps its path, so a very long key would be copied for every value under it. */
  private static final int LONGEST_PATH = 256;

  private final JsonParser json;
  private final Node.File file;
  private final Report report;
  private final Consumer<Node.Place> counter;

  /** The path of the value being read, for a syntax error. */
  private String path = "";

  private NodeParser(JsonParser json, Node.File file, Report report, Consumer<Node.Place> counter) {
    this.counter = counter;
    this.file = file;
    this.json = json;
    this.report = report;
  }

  /**
   * Returns null, having reported why, if the text is not JSON. The counter sees each key and
   * value.
   */
  static @Nullable Node parse(
      String text, Node.File file, Report report, Consumer<Node.Place> counter) {
    try (JsonParser json = LenientJson.FACTORY.createParser(text)) {
      return new NodeParser(json, file, report, counter).document();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private @Nullable Node document() throws IOException {
    try {
      if (json.nextToken() == null) {
        report.error(
            new Node.Place(file, 1, 1, ""),
            "the file is empty; a pipeline needs \"sources\" and \"routes\"");
        return null;
      }
      Node root = value("");
      if (json.nextToken() != null) {
        report.error(here(""), "there is more after the pipeline's closing brace; remove it");
      }
      return root;
    } catch (JsonProcessingException e) {
      JsonLocation at = requireNonNullElse(e.getLocation(), json.currentLocation());
      report.error(
          new Node.Place(file, at.getLineNr(), Math.max(1, at.getColumnNr()), path),
          LenientJson.explain(e));
      return null;
    }
  }

  private Node value(String at) throws IOException {
    Node.Place place = here(at);
    counter.accept(place);
    path = place.path();
    if (json.currentToken() == JsonToken.START_OBJECT) {
      return members(place);
    }
    if (json.currentToken() == JsonToken.START_ARRAY) {
      List<Node> items = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(place.path() + "[" + items.size() + "]"));
        path = place.path();
      }
      return new Node.Items(place, items);
    }
    return new Node.Scalar(place, json.currentToken(), text(place));
  }

  private Node members(Node.Place place) throws IOException {
    Node.Members members = new Node.Members(place, new LinkedHashMap<>(), new HashMap<>());
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      Node.Place keyPlace = here(place.pathOf(json.currentName()));
      counter.accept(keyPlace);
      String key = Words.composed(text(keyPlace));
      path = keyPlace.path();
      json.nextToken();
      members.values().putIfAbsent(key, value(keyPlace.path()));
      Node.Place first = members.keys().putIfAbsent(key, keyPlace);
      if (first != null) {
        report.error(
            keyPlace,
            "duplicate key "
                + Words.quote(key)
                + ", first given on line "
                + first.line()
                + "; remove or rename one");
      }
      path = place.path();
    }
    return members;
  }

  private String text(Node.Place place) throws IOException {
    String text = json.getText();
    if (text.indexOf(TextInput.UNDECODABLE) >= 0) {
      report.error(place, LenientJson.notUtf8(text));
    }
    return text;
  }

  private Node.Place here(String at) {
    JsonLocation location = json.currentTokenLocation();
    return new Node.Place(
        file,
        location.getLineNr(),
        location.getColumnNr(),
        at.length() > LONGEST_PATH ? at.substring(0, LONGEST_PATH) + "..." : at);
  }
}
