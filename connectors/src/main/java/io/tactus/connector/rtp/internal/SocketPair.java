package io.tactus.connector.rtp.internal;

import io.netty.util.NetUtil;
import io.tactus.connector.net.Endpoint;
import io.tactus.connector.net.internal.Loop;
import io.tactus.connector.net.internal.Sockets;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.datagram.DatagramPacket;
import io.vertx.core.datagram.DatagramSocket;
import java.net.InetAddress;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/** The control and data sockets of a session, on neighbouring ports. Use it on the loop. */
final class SocketPair {
  private static final int TRIES = 50;

  /** Takes each datagram that arrives. */
  interface Reader {
    void read(Port at, Address from, byte[] datagram);
  }

  private final Loop loop;
  private final Reader reader;
  private final Map<Port, DatagramSocket> sockets = new EnumMap<>(Port.class);
  private String boundTo = "";
  private boolean closed;

  SocketPair(Loop loop, Reader reader) {
    this.loop = loop;
    this.reader = reader;
  }

  Future<?> openAt(Endpoint control) {
    return unbind()
        .compose(done -> bind(Port.CONTROL, control))
        .compose(done -> bind(Port.DATA, control.withPort(control.port() + 1)))
        .onSuccess(done -> boundTo = control.host());
  }

  /**
   * Opens a free pair from which to reach a peer, unless it is open; on loopback, if the peer is.
   */
  Future<?> openTowards(InetAddress peer) {
    String host = NetUtil.toAddressString(Sockets.towards(peer).getAddress());
    return closed || host.equals(boundTo) ? Future.succeededFuture() : openFree(host, TRIES);
  }

  Future<Void> send(Port from, Address to, byte[] datagram) {
    DatagramSocket socket = sockets.get(from);
    return socket == null
        ? Future.succeededFuture()
        : socket.send(Buffer.buffer(datagram), to.port(), to.host());
  }

  Future<?> close() {
    closed = true;
    return unbind();
  }

  /** The control port is even, which is how some peers tell the two apart. */
  private Future<Void> openFree(String host, int tries) {
    int port = ThreadLocalRandom.current().nextInt(0xC000, 0x10000) & ~1;
    return openAt(new Endpoint(host, port))
        .<Void>mapEmpty()
        .recover(failure -> tries > 1 ? openFree(host, tries - 1) : Future.failedFuture(failure));
  }

  private Future<Void> bind(Port port, Endpoint at) {
    return Sockets.udp(loop, at, packet -> read(port, packet))
        .compose(
            socket -> {
              sockets.put(port, socket);
              return closed ? unbind() : Future.succeededFuture();
            });
  }

  private Future<Void> unbind() {
    List<Future<Void>> closing = sockets.values().stream().map(DatagramSocket::close).toList();
    sockets.clear();
    boundTo = "";
    return Future.join(closing).mapEmpty();
  }

  private void read(Port at, DatagramPacket packet) {
    // Nothing can be sent back to port 0.
    if (packet.sender().port() != 0) {
      reader.read(
          at,
          new Address(packet.sender().hostAddress(), packet.sender().port()),
          packet.data().getBytes());
    }
  }
}
