package io.tactus.connector.mqtt;

import io.tactus.component.Host;
import io.tactus.connector.net.Endpoint;
import io.tactus.connector.net.internal.Lease;
import io.tactus.connector.net.internal.Loop;
import io.tactus.event.Bytes;
import io.tactus.spec.OptionException;
import io.vertx.core.buffer.Buffer;
import io.vertx.mqtt.MqttClientOptions;
import io.vertx.mqtt.MqttClientWillOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How to reach a topic. A source and a sink with equal accounts share a connection. */
record Account(
    Endpoint broker,
    String topic,
    int qos,
    @Nullable String username,
    @Nullable String password,
    boolean tls,
    @Nullable Path trust) {
  static final String USUAL_BROKER = "127.0.0.1:1883";
  static final String CONNECT = "The broker.";
  static final String FORMAT = "What a message [holds](mqtt.md#formats).";
  static final String QOS = "MQTT's quality of service.";
  static final String USERNAME = "The name to log in with.";
  static final String PASSWORD = "The password to log in with.";
  static final String TLS = "Whether to connect with TLS.";

  /** The broker publishes the will after one and a half times this much silence. */
  private static final int KEEP_ALIVE_SECONDS = 6;

  /** A larger message ends the connection; below this, one that is too long is skipped. */
  private static final int LONGEST_PACKET = 4 << 20;

  static void check(
      @Nullable String username, @Nullable String password, boolean tls, @Nullable Path trust) {
    if (password != null && username == null) {
      throw new OptionException("password", "MQTT takes none without a name; add \"username\"");
    }
    if (trust != null && !tls) {
      throw new OptionException("trust", "it only applies with TLS; add \"tls\": true");
    }
  }

  /**
   * Joins the connection. A will is given only on connecting, so a sink whose will that lacks, as
   * when a reload adds it, gets a connection of its own.
   */
  Lease<Broker> open(Host host, @Nullable Bytes will) throws IOException {
    Function<Loop, Broker> maker = loop -> new Broker(host, loop, this, will);
    Lease<Broker> shared = Lease.take(host, Broker.class, this, maker);
    if (will == null || will.equals(shared.get().will())) {
      return shared;
    }
    shared.close();
    return Lease.take(host, Broker.class, List.of(this, will), maker);
  }

  MqttClientOptions options(@Nullable Bytes will) {
    MqttClientOptions options =
        new MqttClientOptions()
            .setUsername(username)
            .setPassword(password)
            .setKeepAliveInterval(KEEP_ALIVE_SECONDS)
            .setMaxMessageSize(LONGEST_PACKET)
            .setSsl(tls)
            .setHostnameVerificationAlgorithm("HTTPS");
    if (will != null) {
      options.setWillOptions(
          new MqttClientWillOptions()
              .setTopic(topic)
              .setMessageBytes(Buffer.buffer(will.toArray())));
    }
    return options;
  }

  /** It leaves the password out. */
  @Override
  public String toString() {
    return broker.toString();
  }
}
