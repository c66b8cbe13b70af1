package io.tactus.pipeline.console.internal;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.ServerWebSocket;
import io.vertx.core.json.JsonObject;

/** One open page, or any other client of the socket. */
final class Attendee {
  /** Beyond this it is cut off; events stop long before, when the socket's queue is full. */
  private static final int MOST_UNSENT = 8 << 20;

  private final int number;
  private final Role role;
  private final ServerWebSocket socket;
  private long unsent;

  Attendee(int number, Role role, ServerWebSocket socket) {
    this.number = number;
    this.role = role;
    this.socket = socket;
  }

  /** Its number as a player, which the events that it plays carry as their track. */
  int number() {
    return number;
  }

  Role role() {
    return role;
  }

  boolean isBehind() {
    return socket.isClosed() || socket.writeQueueFull();
  }

  void send(JsonObject message) {
    send(message.encode());
  }

  void send(String text) {
    if (unsent > MOST_UNSENT) {
      close();
    } else if (!socket.isClosed()) {
      int length = text.length();
      unsent += length;
      socket.writeTextMessage(text).onComplete(either -> unsent -= length);
    }
  }

  void ping() {
    var unused = socket.writePing(Buffer.buffer());
  }

  void close() {
    var unused = socket.close();
  }
}
