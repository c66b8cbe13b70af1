package io.tactus.harness;

import io.tactus.event.Event;
import io.tactus.event.NoteNames;
import io.tactus.event.internal.Description;
import io.tactus.event.internal.Sounding;
import io.tactus.graph.Delivery;
import io.tactus.midi.Midi;
import io.tactus.pattern.Pattern;
import io.tactus.pipeline.replay.internal.Comparison;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opentest4j.AssertionFailedError;

/**
 * Assertions on what reached a pipeline's sinks. A mismatch shows the first difference in musical
 * terms, with its neighbours.
 */
public final class OutputAssert {
  private final List<Delivery> actual;
  private final long tolerance;
  private final NoteNames names;

  /** The sinks that there are; null if that is not known. */
  private final @Nullable Set<String> sinks;

  private OutputAssert(
      List<Delivery> actual, long tolerance, NoteNames names, @Nullable Set<String> sinks) {
    this.sinks = sinks;
    this.actual = actual;
    this.tolerance = tolerance;
    this.names = names;
  }

  /** Starts with times compared to the nanosecond. */
  public static OutputAssert assertOutput(List<Delivery> output) {
    return new OutputAssert(List.copyOf(output), 0, NoteNames.C4, null);
  }

  static OutputAssert of(List<Delivery> output, NoteNames names, Set<String> sinks) {
    return new OutputAssert(output, 0, names, sinks);
  }

  /**
   * Narrows to one sink. In a session it must exist, or a slip would let any assertion of absence
   * pass.
   */
  public OutputAssert on(String sink) {
    if (sinks != null
        && !sinks.contains(sink)
        && actual.stream().noneMatch(sent -> sent.sink().equals(sink))) {
      throw new IllegalArgumentException(Words.unknown("sink", sink, sinks));
    }
    return narrow(delivery -> delivery.sink().equals(sink));
  }

  /** Narrows to the events that match a pattern. */
  public OutputAssert only(Pattern pattern) {
    return narrow(delivery -> pattern.matches(delivery.event()));
  }

  /** Lets times be off by this much in the assertions that follow. */
  public OutputAssert within(Duration allowed) {
    return new OutputAssert(actual, allowed.toNanos(), names, sinks);
  }

  /** Names notes in messages from another middle C. */
  public OutputAssert namedFrom(NoteNames middleC) {
    return new OutputAssert(actual, tolerance, middleC, sinks);
  }

  public OutputAssert isEmpty() {
    return compare(List.of(), tolerance);
  }

  /** These whole messages in hex, in this order and no others, at whatever times. */
  public OutputAssert hasMessages(String... hex) {
    return hasEvents(Stream.of(hex).map(Midi::parse).toArray(Event[]::new));
  }

  /** These events, in this order and no others, at whatever times. */
  public OutputAssert hasEvents(Event... events) {
    return compare(
        Stream.of(events).map(event -> new Delivery("", event)).toList(), Comparison.ANY_TIME);
  }

  /** One event at each of these times, in milliseconds. */
  public OutputAssert hasTimes(double... millis) {
    if (millis.length > actual.size()) {
      throw new AssertionFailedError(
          "expected " + Words.plural(millis.length, "event") + ", and there came " + actual.size());
    }
    List<Delivery> expected = new ArrayList<>();
    for (int i = 0; i < millis.length; i++) {
      expected.add(
          new Delivery(
              actual.get(i).sink(), actual.get(i).event().at(Math.round(millis[i] * 1e6))));
    }
    return compare(expected, tolerance);
  }

  /** The same events, sinks and times as another output. */
  public OutputAssert isSameAs(List<Delivery> expected) {
    return compare(expected, tolerance);
  }

  /** The same events, sinks and times as an event log. */
  public OutputAssert matchesLog(Path log) throws IOException {
    return compare(Comparison.read(log), tolerance);
  }

  /**
   * No note, pedal, button or bend is left engaged. The end of a run releases them all, so to test
   * your own steps, assert this before the session finishes.
   */
  public OutputAssert hasNoHangingNotes() {
    StringJoiner message = new StringJoiner("\n  ", "never released:\n  ", "").setEmptyValue("");
    for (Delivery left : hanging(actual)) {
      message.add(
          Description.millis(left.event().time())
              + " ms  "
              + left.sink()
              + "  "
              + Description.of(left.event(), names));
    }
    if (message.length() > 0) {
      throw new AssertionFailedError(message.toString());
    }
    return this;
  }

  static List<Delivery> hanging(List<Delivery> output) {
    Map<String, Sounding> sinks = new LinkedHashMap<>();
    output.forEach(
        sent -> sinks.computeIfAbsent(sent.sink(), name -> new Sounding()).update(sent.event()));
    List<Delivery> left = new ArrayList<>();
    sinks.forEach(
        (name, sounding) -> sounding.drain().forEach(event -> left.add(new Delivery(name, event))));
    return left;
  }

  private OutputAssert narrow(Predicate<Delivery> test) {
    return new OutputAssert(actual.stream().filter(test).toList(), tolerance, names, sinks);
  }

  private OutputAssert compare(List<Delivery> expected, long allowed) {
    String difference = new Comparison(expected, actual, allowed, names).firstDifference();
    if (difference != null) {
      throw new AssertionFailedError(difference);
    }
    return this;
  }
}
