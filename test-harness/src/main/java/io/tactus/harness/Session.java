package io.tactus.harness;

import io.tactus.event.Event;
import io.tactus.graph.Delivery;
import io.tactus.graph.Pipeline;
import io.tactus.text.internal.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.opentest4j.AssertionFailedError;

/** A running pipeline under test, with virtual devices to play it by. */
public abstract sealed class Session permits VirtualSession, LiveSession {
  private Pipeline pipeline;
  private final Queue<Delivery> output = new ConcurrentLinkedQueue<>();
  private final Queue<String> warnings = new ConcurrentLinkedQueue<>();
  private final Queue<Throwable> failures = new ConcurrentLinkedQueue<>();
  private final Map<String, VirtualKeyboard> keyboards = new HashMap<>();
  private boolean failuresSeen;

  Session(Pipeline pipeline) {
    this.pipeline = pipeline;
  }

  /** A keyboard that plays into a source. */
  public VirtualKeyboard keyboard(String source) {
    return keyboards.computeIfAbsent(
        source, name -> new VirtualKeyboard(input(known(name)), pipeline.middleC()));
  }

  /** A gamepad that plays into a source. */
  public VirtualGamepad gamepad(String source) {
    return new VirtualGamepad(input(known(source)));
  }

  /** What has reached the sinks so far. */
  public List<Delivery> output() {
    return List.copyOf(output);
  }

  /** Assertions on what has reached the sinks so far. */
  public OutputAssert assertOutput() {
    return OutputAssert.of(output(), pipeline.middleC(), sinks());
  }

  /** What the run has told its user so far. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The first failure of each step or sink that threw. Asking means that the test expects them. */
  public List<Throwable> failures() {
    failuresSeen = true;
    return List.copyOf(failures);
  }

  /** Gives the run a command, such as "scene chorus". */
  public abstract void command(String words);

  /** Ends the run, which releases what still sounds. Later calls do nothing. */
  public abstract void finish();

  abstract Consumer<Event> input(String source);

  Set<String> sinks() {
    return pipeline.sinks().keySet();
  }

  void reloaded(Pipeline next) {
    pipeline = next;
  }

  void delivered(Delivery delivery) {
    output.add(delivery);
  }

  void warned(String message, @Nullable Throwable failure) {
    warnings.add(message);
    if (failure != null) {
      failures.add(failure);
    }
  }

  void requireNoUnseenFailure() {
    if (!failuresSeen && !failures.isEmpty()) {
      throw new AssertionFailedError("the pipeline lost events: " + warnings, failures.peek());
    }
  }

  private String known(String source) {
    return Words.known("source", source, pipeline.sources().keySet());
  }
}
