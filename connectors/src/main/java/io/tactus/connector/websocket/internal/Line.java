package io.tactus.connector.websocket.internal;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.tactus.component.Host;
import io.tactus.connector.net.internal.Backlog;
import io.tactus.connector.net.internal.Loop;
import io.tactus.connector.net.internal.Messages;
import io.tactus.connector.net.internal.Player;
import io.tactus.text.internal.Words;
import io.vertx.core.Future;
import io.vertx.core.Timer;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClosedException;
import io.vertx.core.http.WebSocketBase;
import io.vertx.core.internal.http.WebSocketInternal;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** One open WebSocket, at either end. It notices a peer that has gone without a word. */
final class Line implements Backlog.Wire {
  private static final long PING_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final int MOST_UNANSWERED = 5;
  private static final short GOING_AWAY = 1001;

  /** The bridge behind a line. */
  interface Owner {
    Host host();

    /** Has the players that the peer is to each source read a message. */
    void read(Consumer<List<Player>> reading);

    /** The peer is about to be cut off, and may not have had all that was sent. */
    default void stalled() {}

    void gone(String why);
  }

  private final WebSocketBase socket;
  private final Loop loop;
  private final Owner owner;
  private final Backlog backlog;
  private final Messages messages = new Messages();

  /** Vert.x would make a system call for each message; on the channel, a batch takes one. */
  private final ChannelHandlerContext channel;

  private Timer ping;
  private int unanswered;
  private boolean gone;

  Line(WebSocketBase socket, Loop loop, Owner owner) {
    this.socket = socket;
    this.loop = loop;
    this.owner = owner;
    channel = ((WebSocketInternal) socket).channelHandlerContext();
    backlog = new Backlog(loop, owner::host, this);
    ping = loop.after(PING_NANOS, this::ping);
    socket.textMessageHandler(
        text -> heard(players -> messages.readText(text, players, owner.host())));
    socket.binaryMessageHandler(
        bytes -> heard(players -> messages.readMidi(bytes.getBytes(), players, owner.host())));
    socket.pongHandler(unused -> unanswered = 0);
    socket.exceptionHandler(this::failed);
    socket.closeHandler(unused -> end("it closed the connection"));
  }

  Backlog backlog() {
    return backlog;
  }

  /** Says goodbye once all that waits has been sent. */
  Future<Void> finish() {
    ping.cancel();
    return backlog
        .finish()
        .compose(unused -> gone ? Future.succeededFuture() : socket.close(GOING_AWAY));
  }

  /** Closes at once. */
  void cut(String why) {
    end(why);
    var unused = channel.close();
  }

  @Override
  public boolean isFull() {
    return !channel.channel().isWritable();
  }

  @Override
  public void write(Backlog.Parcel parcel) {
    ByteBuf content = Unpooled.wrappedBuffer(parcel.bytes());
    var unused =
        channel.write(
            parcel.isText() ? new TextWebSocketFrame(content) : new BinaryWebSocketFrame(content));
  }

  @Override
  public void flush() {
    channel.flush();
  }

  @Override
  public void drop() {
    owner.stalled();
    cut("it is too slow");
  }

  private void heard(Consumer<List<Player>> reading) {
    unanswered = 0;
    if (!gone) {
      owner.read(reading);
    }
  }

  private void ping() {
    if (++unanswered > MOST_UNANSWERED) {
      owner.host().count("peers dropped after 10 seconds of silence", 1);
      owner.stalled();
      cut("it does not answer");
    } else {
      var unused = socket.writePing(Buffer.buffer());
      ping = loop.after(PING_NANOS, this::ping);
    }
  }

  private void failed(Throwable failure) {
    boolean broken = failure instanceof IOException || failure instanceof HttpClosedException;
    if (!broken && !gone) {
      owner.host().failed("peers dropped for a message that is malformed or over 256 KiB", failure);
    }
    cut(Words.reason(failure));
  }

  private void end(String why) {
    if (!gone) {
      gone = true;
      ping.cancel();
      backlog.close();
      owner.gone(why);
    }
  }
}
