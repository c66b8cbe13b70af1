package io.tactus.connector.mqtt;

import static java.util.Objects.requireNonNull;

import io.netty.handler.codec.mqtt.MqttQoS;
import io.tactus.component.Host;
import io.tactus.connector.net.Endpoint;
import io.tactus.connector.net.internal.Backlog;
import io.tactus.connector.net.internal.Dialer;
import io.tactus.connector.net.internal.Inlet;
import io.tactus.connector.net.internal.Loop;
import io.tactus.connector.net.internal.Messages;
import io.tactus.connector.net.internal.Pem;
import io.tactus.event.Bytes;
import io.tactus.event.Event;
import io.tactus.text.internal.Words;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.mqtt.MqttClient;
import io.vertx.mqtt.MqttClientOptions;
import io.vertx.mqtt.messages.MqttPublishMessage;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A connection to an MQTT broker, for one topic. */
final class Broker extends Dialer<Payload> {
  private static final int MOST_IN_FLIGHT = 1024;

  /**
   * The library would print a stack trace for each try. Java forgets a logger that nobody holds.
   */
  private static final Logger LIBRARY_LOG = Logger.getLogger("io.vertx.mqtt.impl.MqttClientImpl");

  static {
    if (LIBRARY_LOG.getLevel() == null) {
      LIBRARY_LOG.setLevel(Level.OFF);
    }
  }

  private final Account account;
  private final @Nullable Bytes will;
  private final OwnMessages own;
  private final Publishers publishers = new Publishers();
  private final MqttClientOptions options;
  private @Nullable Session session;

  Broker(Host host, Loop loop, Account account, @Nullable Bytes will) {
    super(host, loop, account);
    this.account = account;
    this.will = will;
    own = host.shared(OwnMessages.class, OwnMessages::new);
    options = account.options(will).setMaxInflightQueue(2 * MOST_IN_FLIGHT);
    options.setConnectTimeout(CONNECT_MILLIS);
  }

  /** What the broker publishes if this connection breaks. Any thread may ask. */
  @Nullable Bytes will() {
    return will;
  }

  @Override
  public Future<?> start() {
    return loop.blocking(() -> options.setTrustOptions(Pem.trust(account.trust())))
        .compose(unused -> super.start());
  }

  @Override
  protected Future<?> dial() {
    // Every broker must take 23 letters and digits.
    String id = "tactus" + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
    Session fresh =
        new Session(
            MqttClient.create(loop.vertx(), new MqttClientOptions(options).setClientId(id)));
    Endpoint broker = account.broker();
    return loop.resolve(broker)
        .compose(
            address ->
                fresh.client.connect(
                    broker.port(),
                    account.tls() ? broker.host() : address.getAddress().getHostAddress()))
        .compose(unused -> fresh.subscribe())
        .timeout(2L * CONNECT_MILLIS, TimeUnit.MILLISECONDS)
        .onFailure(failure -> fresh.end("it was not reached"))
        .recover(failure -> Future.failedFuture(explain(failure)))
        .map(unused -> session = fresh);
  }

  private static Throwable explain(Throwable failure) {
    if (failure instanceof TimeoutException) {
      return new IOException("it does not answer as a broker; check the port and \"tls\"", failure);
    }
    return Words.reason(failure).matches(".*(NOT_AUTHORIZED|BAD_USER).*")
        ? new IOException("it refused the login; check \"username\" and \"password\"", failure)
        : Pem.explain(failure);
  }

  @Override
  protected Future<?> hangUp() {
    own.unsubscribed(this);
    return session == null ? Future.succeededFuture() : session.finish();
  }

  @Override
  protected Future<?> ready() {
    return session == null
        ? Future.succeededFuture()
        : session.subscribe().timeout(CONNECT_MILLIS, TimeUnit.MILLISECONDS).otherwiseEmpty();
  }

  @Override
  protected void transmit(End<Payload> sink, List<Event> batch) {
    Backlog backlog = requireNonNull(session).backlog;
    for (Event event : batch) {
      Backlog.Parcel parcel = Payloads.write(event, sink.options(), sink.host());
      if (parcel != null) {
        backlog.add(parcel);
      }
    }
    backlog.flush();
  }

  private void received(MqttPublishMessage message) {
    byte[] payload = message.payload().getBytes();
    if (own.isOwn(this, message.topicName(), payload)) {
      return;
    }
    if (payload.length > Messages.LONGEST) {
      host().count("messages over 256 KiB dropped", 1);
      return;
    }
    for (Payload format : Payload.values()) {
      List<Inlet> inlets = inlets(format::equals);
      // A retained note was played long ago, and its release will never come.
      if (!inlets.isEmpty() && (format == Payload.VALUE || !message.isRetain())) {
        publishers.play(message.topicName(), payload, format, inlets, host());
      }
    }
  }

  /** One connection, from its start to its loss. */
  private final class Session implements Backlog.Wire {
    final MqttClient client;
    final Backlog backlog = new Backlog(loop, Broker.this::host, this);
    private final Promise<Void> subscribed = Promise.promise();
    private final Promise<Void> landed = Promise.promise();
    private boolean subscribing;
    private boolean finishing;
    private int inFlight;

    Session(MqttClient client) {
      this.client = client;
      client.publishHandler(Broker.this::received);
      client.publishCompletionHandler(unused -> delivered());
      client.exceptionHandler(failure -> end(Words.reason(failure)));
      client.closeHandler(unused -> end("it closed the connection"));
      client.subscribeCompletionHandler(
          answer -> {
            if (answer.grantedQoSLevels().contains(MqttQoS.FAILURE.value())) {
              host()
                  .warn(
                      "the broker refused the topic "
                          + Words.quote(account.topic())
                          + "; check its access list");
            }
            subscribed.tryComplete();
          });
    }

    /** Subscribes, if there is a source and that has not been done. */
    Future<Void> subscribe() {
      if (inlets(format -> true).isEmpty()) {
        return Future.succeededFuture();
      }
      if (!subscribing) {
        subscribing = true;
        own.subscribed(Broker.this, account);
        client.subscribe(account.topic(), account.qos()).onFailure(subscribed::tryFail);
      }
      return subscribed.future();
    }

    Future<Void> finish() {
      return backlog
          .finish()
          .compose(
              unused -> {
                finishing = true;
                return inFlight == 0 ? Future.<Void>succeededFuture() : landed.future();
              })
          .timeout(3, TimeUnit.SECONDS)
          .eventually(() -> client.disconnect().timeout(1, TimeUnit.SECONDS));
    }

    @Override
    public boolean isFull() {
      return inFlight >= MOST_IN_FLIGHT;
    }

    @Override
    public void write(Backlog.Parcel parcel) {
      inFlight++;
      own.publishing(account, parcel.bytes());
      client
          .publish(
              account.topic(),
              Buffer.buffer(parcel.bytes()),
              MqttQoS.valueOf(account.qos()),
              false,
              false)
          .onComplete(
              written -> {
                if (written.failed()) {
                  host().failed("events not sent", written.cause());
                }
                if (written.failed() || account.qos() == 0) {
                  delivered();
                }
              });
    }

    @Override
    public void drop() {
      stalled();
      end("it is too slow");
    }

    private void delivered() {
      if (--inFlight == 0 && finishing) {
        landed.tryComplete();
      }
    }

    private void end(String why) {
      backlog.close();
      var unused = client.disconnect();
      if (equals(session)) {
        session = null;
        own.unsubscribed(Broker.this);
        publishers.leave();
        lost(why);
      }
    }
  }
}
