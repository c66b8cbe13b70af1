package io.tactus.connector.action;

import io.tactus.connector.action.internal.Template;
import io.tactus.expr.Scope;
import io.tactus.pattern.Pattern;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import io.tactus.text.internal.Words;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A request. */
record HttpAction(
    @Option(doc = HttpAction.URL) Template url,
    @Option(doc = HttpAction.METHOD) @Nullable Method method,
    @Option(doc = HttpAction.HEADERS) List<Template> headers,
    @Option(doc = HttpAction.BODY) @Nullable Template body,
    @Option(doc = Cued.ON) List<Pattern> on,
    @Option(doc = Cued.WHEN, orElse = "auto") When when)
    implements Deed {
  static final String URL = "An `http` or `https` address. Fields may stand in its path and query.";
  static final String METHOD = "Without it: `post` if there is a body, else `get`.";
  static final String HEADERS = "Lines such as `\"X-Level: {{value}}\"`.";
  static final String BODY =
      "What to send. Its `Content-Type` decides how fields are"
          + " [escaped](actions.md#text-stays-text).";

  private static final String CONTENT_TYPE = "content-type:";
  private static final String FORM = "application/x-www-form-urlencoded";

  enum Method {
    GET,
    POST,
    PUT,
    PATCH,
    DELETE,
    HEAD
  }

  HttpAction {
    headers = List.copyOf(headers);
    on = List.copyOf(on);
    checkUrl(url);
    headers.forEach(HttpAction::checkHeader);
  }

  private static void checkUrl(Template url) {
    String shown = Words.quote(url.toString());
    if (!url.head().matches("(?is)https?://.*")) {
      throw new OptionException(
          "url", shown + " is not a web address; start it with http:// or https://");
    }
    if (url.hasFields() && !url.head().matches("(?s)[^/]*//[^/?#]*[/?].*")) {
      throw new OptionException(
          "url", shown + " lets an event choose the host; put fields after the / that follows it");
    }
    try {
      URI address = new URI(Escapes.url(url.sample("x")));
      if (address.getHost() == null || address.getPort() > 65_535) {
        throw new OptionException(
            "url", shown + " names no host and port; write it as http://lamp.local:8080/");
      }
      if (address.getUserInfo() != null) {
        throw new OptionException(
            "url",
            "a name and password cannot stand in the address; use \"token\", or an Authorization"
                + " header");
      }
    } catch (URISyntaxException e) {
      throw new OptionException(
          "url",
          shown
              + " is not a web address ("
              + Words.lower(e.getReason())
              + "); write % as %25, [ as %5B and ] as %5D");
    }
  }

  private static void checkHeader(Template header) {
    int colon = header.head().indexOf(':');
    String shown = Words.quote(header.toString());
    if (colon < 1 || !header.sample("").matches("[\\w!#$%&'*+.^`|~-]+:[ -~\\t]*")) {
      throw new OptionException(
          "headers",
          shown
              + " is not a header; write one line of ASCII, as \"Name: value\", with no field in"
              + " the name");
    }
    if (header.hasFields() && Words.lower(header.head()).startsWith(CONTENT_TYPE)) {
      throw new OptionException(
          "headers", shown + " lets an event choose how the body is read; give a fixed type");
    }
    try {
      var unused = HttpRequest.newBuilder().header(header.head().substring(0, colon), "0");
    } catch (IllegalArgumentException restricted) {
      throw new OptionException("headers", shown + " is set by the request itself; remove it");
    }
  }

  @Override
  public List<Template> templates() {
    return Stream.of(Stream.of(url), headers.stream(), Stream.ofNullable(body))
        .flatMap(Function.identity())
        .toList();
  }

  /**
   * The method and the address; then, as far as there are any, the list of headers and the body.
   */
  @Override
  public List<Object> spell(Scope scope) {
    String address = Escapes.url(url.fill(scope, Escapes.URL));
    if (dotSegments(address) > dotSegments(url.sample("0"))) {
      throw new IllegalArgumentException(
          Words.quote(address)
              + " is not requested, since the event's text would leave the path that the file"
              + " gives");
    }
    List<String> lines = new ArrayList<>();
    headers.forEach(header -> lines.add(header.fill(scope, Escapes.HEADER)));
    if (body == null) {
      return lines.isEmpty() ? List.of(verb(), address) : List.of(verb(), address, lines);
    }
    String type =
        lines.stream()
            .map(Words::lower)
            .filter(line -> line.startsWith(CONTENT_TYPE))
            .findFirst()
            .orElse(null);
    if (type == null) {
      type = typeOf(body.sample("0").strip());
      lines.add("Content-Type: " + type);
    }
    return List.of(verb(), address, lines, body.fill(scope, escapeFor(type)));
  }

  private static String typeOf(String body) {
    return body.startsWith("{") || body.startsWith("[")
        ? "application/json"
        : body.startsWith("<")
            ? "application/xml"
            : body.matches("(?s)[\\w.-]+=.*") ? FORM : "text/plain; charset=utf-8";
  }

  private static Template.Escape escapeFor(String type) {
    return type.contains("json")
        ? Escapes.JSON
        : type.contains("xml") || type.contains("html")
            ? Escapes.XML
            : type.contains(FORM) ? Escapes.URL : Template.Escape.NONE;
  }

  private static long dotSegments(String address) {
    return Stream.of(address.split("[?#]", 2)[0].split("/", -1))
        .filter(segment -> segment.equals(".") || segment.equals(".."))
        .count();
  }

  private String verb() {
    return (method != null ? method : body == null ? Method.GET : Method.POST).name();
  }

  String wish() {
    return "request "
        + verb()
        + " "
        + url
        + headers.stream()
            .map(header -> ", " + header.head().split(":", 2)[0] + " header")
            .collect(Collectors.joining())
        + (body == null ? "" : ", with " + body);
  }
}
