package io.tactus.pipeline.console.internal;

import static java.util.Objects.requireNonNullElse;

import io.netty.util.NetUtil;
import io.tactus.connector.net.Endpoint;
import io.tactus.connector.websocket.internal.Door;
import io.tactus.pipeline.console.ConsoleLinks;
import io.tactus.pipeline.console.ConsoleSettings;
import io.tactus.text.internal.Words;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpServerRequest;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.URI;
import java.security.SecureRandom;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each request its role, or turns it away. */
final class Doorman {
  private static final int TOKEN_BYTES = 18;

  private final ConsoleSettings settings;
  private final @Nullable String ownerToken;
  private final String guestToken;
  private final Door owners;
  private final Door guests;

  Doorman(ConsoleSettings settings) {
    this.settings = settings;
    boolean exposed = !settings.isLoopback() || !settings.names().isEmpty();
    ownerToken = settings.token() == null && exposed ? draw() : settings.token();
    guestToken = requireNonNullElse(settings.guestToken(), draw());
    owners = new Door(ownerToken, List.of());
    guests = new Door(guestToken, List.of());
  }

  Role admit(HttpServerRequest request) {
    Door.Visitor visitor = Door.Visitor.of(request);
    if (!isOurs(visitor.host())) {
      throw new RequestRefused(
          403, "the Host is foreign; use the address that Tactus printed, or add --console-name");
    }
    String jar = "tactus-" + request.localAddress().port();
    Cookie cookie = ownerToken == null ? null : request.getCookie(jar);
    if (visitor.token() == null && cookie != null) {
      visitor = new Door.Visitor(visitor.origin(), visitor.host(), Door.digest(cookie.getValue()));
    }
    Door.Refusal asGuest = guests.refusal(visitor);
    if (asGuest == Door.Refusal.ORIGIN) {
      throw new RequestRefused(403, "the Origin is foreign; only the console's own pages may ask");
    }
    // A guest's link of an earlier run must not turn into the owner's.
    boolean stale = ownerToken == null && visitor.token() != null;
    if (asGuest != null && (stale || owners.refusal(visitor) != null)) {
      throw new RequestRefused(
          401, "the token is missing or wrong; open the whole link that Tactus printed");
    }
    if (ownerToken != null && request.getParam("token") != null) {
      // A page cannot add a header when it loads its scripts and pictures.
      request
          .response()
          .addCookie(
              Cookie.cookie(jar, asGuest == null ? guestToken : ownerToken)
                  .setPath("/")
                  .setHttpOnly(true)
                  .setSecure(request.isSSL())
                  .setSameSite(CookieSameSite.LAX));
    }
    return asGuest == null ? Role.GUEST : Role.OWNER;
  }

  /** A stranger can point a name of theirs at this machine, but not an address. */
  private boolean isOurs(String authority) {
    String host = Words.lower(authority).replaceFirst(":\\d+$", "");
    InetAddress literal = NetUtil.createInetAddressFromIpAddressString(host);
    return host.equals("localhost")
        || host.equals(settings.host())
        || settings.names().contains(host)
        || (literal != null && (literal.isLoopbackAddress() || !settings.isLoopback()));
  }

  /** It may block. */
  ConsoleLinks links(int port) throws SocketException {
    String host = settings.host().matches("0\\.0\\.0\\.0|::") ? ownAddress() : settings.host();
    String base =
        (settings.certificate() == null ? "http://" : "https://") + new Endpoint(host, port) + "/";
    return new ConsoleLinks(
        URI.create(ownerToken == null ? base : base + "?token=" + ownerToken),
        URI.create(base + "?token=" + guestToken));
  }

  /** An address by which other machines can reach this one, if it has any. */
  private static String ownAddress() throws SocketException {
    return NetworkInterface.networkInterfaces()
        .sorted(Comparator.comparingInt(NetworkInterface::getIndex))
        .flatMap(NetworkInterface::inetAddresses)
        .filter(at -> at instanceof Inet4Address && !at.isLoopbackAddress())
        .filter(at -> !at.isLinkLocalAddress())
        .map(InetAddress::getHostAddress)
        .findFirst()
        .orElse("127.0.0.1");
  }

  private static String draw() {
    byte[] bytes = new byte[TOKEN_BYTES];
    new SecureRandom().nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }
}
