package io.tactus.pipeline.console.internal;

import io.tactus.connector.net.internal.RateLimit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;

/** Whoever watches. {@code send} takes the events, and whether some were left out after them. */
final class FeedListener {
  private static final int SAMPLES_A_SECOND = 100;
  private static final int LONGEST_BATCH = 1 << 20;

  final Role role;
  final Set<String> points;
  final Set<String> sampled;
  private final BooleanSupplier behind;
  private final BiConsumer<List<String>, Boolean> send;
  private final RateLimit samples = new RateLimit(SAMPLES_A_SECOND);
  private final List<String> batch = new ArrayList<>();
  private int length;
  boolean gap;

  FeedListener(
      Role role,
      Set<String> points,
      Set<String> sampled,
      BooleanSupplier behind,
      BiConsumer<List<String>, Boolean> send) {
    this.role = role;
    this.points = points;
    this.sampled = sampled;
    this.behind = behind;
    this.send = send;
  }

  boolean wants(String point) {
    if (Probe.holds(points, point)) {
      gap |= length > LONGEST_BATCH;
      return !gap;
    }
    return !gap && Probe.holds(sampled, point) && samples.allows(System.nanoTime());
  }

  void add(String json) {
    batch.add(json);
    length += json.length();
  }

  void flush() {
    if (behind.getAsBoolean()) {
      gap |= !batch.isEmpty();
    } else if (gap || !batch.isEmpty()) {
      send.accept(batch, gap);
      gap = false;
    }
    batch.clear();
    length = 0;
  }
}
