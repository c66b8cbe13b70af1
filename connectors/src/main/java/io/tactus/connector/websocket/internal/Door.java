package io.tactus.connector.websocket.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.netty.util.NetUtil;
import io.tactus.connector.net.Endpoint;
import io.tactus.event.Bytes;
import io.tactus.spec.OptionException;
import io.tactus.text.internal.Words;
import io.vertx.core.http.HttpServerRequest;
import java.net.InetAddress;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides who may come in, by token, by the page that asks, and by the host that it asks for. */
public final class Door {
  private static final Pattern ORIGIN = Pattern.compile("[a-z][a-z0-9+.-]*://[^/\\s*?#]+|null|\\*");
  private static final String BEARER = "Bearer ";

  /** Why a visitor is turned away. */
  public enum Refusal {
    TOKEN(401, "the token is missing or wrong"),
    ORIGIN(403, "the web page is of a foreign origin; list it in \"origins\""),
    HOST(403, "it asked for a host other than loopback; give a \"token\" to allow that");

    private final int status;
    private final String reason;

    Refusal(int status, String reason) {
      this.status = status;
      this.reason = reason;
    }

    /** The HTTP status to answer with. */
    public int status() {
      return status;
    }

    public String reason() {
      return reason;
    }
  }

  /** What a request shows of itself. It keeps only a digest of the token. */
  public record Visitor(@Nullable String origin, String host, @Nullable Bytes token) {
    /** The token is that of {@code Authorization: Bearer}, or else of {@code ?token=}. */
    public static Visitor of(HttpServerRequest request) {
      String header = requireNonNullElse(request.getHeader("Authorization"), "");
      String token =
          header.regionMatches(true, 0, BEARER, 0, BEARER.length())
              ? header.substring(BEARER.length()).strip()
              : request.getParam("token");
      String host = requireNonNullElse(request.getHeader("Host"), "");
      return new Visitor(request.getHeader("Origin"), host, token == null ? null : digest(token));
    }
  }

  private final @Nullable Bytes token;
  private final List<String> origins;

  /** A door for those who show a token, if there is one, and for pages of some other origins. */
  public Door(@Nullable String token, List<String> origins) {
    this(token == null ? null : digest(token), origins.stream().map(Door::plainOrigin).toList());
    if (token != null && !token.matches("[!-~]([ -~]{0,510}[!-~])?")) {
      throw new OptionException(
          "token", "it is empty or unfit for HTTP; use 1 to 512 ASCII letters, digits and signs");
    }
    for (String origin : this.origins) {
      if (!ORIGIN.matcher(origin).matches()) {
        throw new OptionException(
            "origins",
            Words.quote(origin)
                + " is not an origin; write a scheme and a host, such as"
                + " \"http://localhost:5173\"");
      }
    }
  }

  private Door(@Nullable Bytes token, List<String> origins) {
    this.token = token;
    this.origins = origins;
  }

  /** Refuses to listen beyond loopback without a token. */
  public static void checkReach(Endpoint listen, @Nullable String token) {
    if (token == null && !listen.isLoopback()) {
      throw new OptionException(
          "listen",
          "other machines can reach " + listen + "; add a \"token\", such as \"${TOKEN}\"");
    }
  }

  /** The door with the token and the origins of this one and another. */
  public Door with(Door other) {
    if (token != null && other.token != null && !token.equals(other.token)) {
      throw new OptionException(
          "token", "another source or sink at this address has a different one; make them equal");
    }
    return new Door(
        token == null ? other.token : token,
        Stream.concat(origins.stream(), other.origins.stream()).toList());
  }

  /** Why a visitor may not come in, or null if it may. */
  public @Nullable Refusal refusal(Visitor visitor) {
    String origin = visitor.origin();
    if (origin != null && !isWelcome(plainOrigin(origin), Words.lower(visitor.host()))) {
      return Refusal.ORIGIN;
    }
    if (token == null) {
      // A foreign page can point its own name at loopback, and would then be of the same origin.
      return isLoopback(visitor.host()) ? null : Refusal.HOST;
    }
    Bytes shown = visitor.token();
    return shown != null && MessageDigest.isEqual(token.toArray(), shown.toArray())
        ? null
        : Refusal.TOKEN;
  }

  private boolean isWelcome(String origin, String host) {
    return origins.contains(origin)
        || origins.contains("*")
        || origin.equals(plainOrigin("http://" + host))
        || origin.equals(plainOrigin("https://" + host));
  }

  private static String plainOrigin(String origin) {
    return Words.lower(origin)
        .replaceFirst("/$", "")
        .replaceFirst("^(http://.*):80$|^(https://.*):443$", "$1$2");
  }

  private static boolean isLoopback(String authority) {
    String host = Words.lower(authority).replaceFirst(":\\d+$", "");
    InetAddress literal = NetUtil.createInetAddressFromIpAddressString(host);
    return literal == null ? host.equals("localhost") : literal.isLoopbackAddress();
  }

  /** Digests are all of one length, so comparing them tells nothing of the token's. */
  public static Bytes digest(String token) {
    try {
      return Bytes.of(MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
