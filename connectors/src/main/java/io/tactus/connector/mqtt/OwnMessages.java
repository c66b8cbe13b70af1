package io.tactus.connector.mqtt;

import io.tactus.event.Bytes;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a run has published that its own subscriptions will bring back. MQTT 3.1.1 cannot be told to
 * hold those back, and they would go round for ever. Any thread may use it.
 */
final class OwnMessages {
  private static final int MOST = 1 << 16;

  private record Published(String topic, Bytes payload) {}

  private record Subscription(Account account, Map<Published, Integer> expected) {}

  private final Map<Object, Subscription> byConnection = new HashMap<>();

  synchronized void subscribed(Object connection, Account account) {
    byConnection.put(connection, new Subscription(account, new LinkedHashMap<>()));
  }

  synchronized void unsubscribed(Object connection) {
    byConnection.remove(connection);
  }

  synchronized void publishing(Account publisher, byte[] payload) {
    for (Subscription subscription : byConnection.values()) {
      Account subscriber = subscription.account;
      Map<Published, Integer> messages = subscription.expected;
      if (subscriber.broker().equals(publisher.broker())
          && Topics.matches(subscriber.topic(), publisher.topic())) {
        messages.merge(new Published(publisher.topic(), Bytes.of(payload)), 1, Integer::sum);
        if (messages.size() > MOST) {
          messages.remove(messages.keySet().iterator().next());
        }
      }
    }
  }

  /** Whether a message is one of the run's own. Each is recognized once. */
  synchronized boolean isOwn(Object connection, String topic, byte[] payload) {
    Subscription subscription = byConnection.get(connection);
    Published message = new Published(topic, Bytes.of(payload));
    if (subscription == null || !subscription.expected.containsKey(message)) {
      return false;
    }
    subscription.expected.computeIfPresent(
        message, (unused, count) -> count == 1 ? null : count - 1);
    return true;
  }
}
