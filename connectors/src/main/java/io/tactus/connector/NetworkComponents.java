package io.tactus.connector;

import io.tactus.connector.artnet.ArtNet;
import io.tactus.connector.mqtt.MqttSink;
import io.tactus.connector.mqtt.MqttSource;
import io.tactus.connector.osc.OscIn;
import io.tactus.connector.osc.OscOut;
import io.tactus.connector.websocket.WebSocketSink;
import io.tactus.connector.websocket.WebSocketSource;
import io.tactus.spec.Components;
import io.tactus.spec.Internal;
import java.util.List;

/** Registers the network bridges. */
@Internal
public final class NetworkComponents implements Components {
  @Override
  public List<Class<? extends Record>> list() {
    return List.of(
        WebSocketSource.class,
        WebSocketSink.class,
        OscIn.class,
        OscOut.class,
        MqttSource.class,
        MqttSink.class,
        ArtNet.class);
  }
}
