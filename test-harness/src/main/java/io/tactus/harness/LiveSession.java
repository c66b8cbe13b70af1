package io.tactus.harness;

import static org.awaitility.Awaitility.await;

import io.reactivex.rxjava3.subjects.PublishSubject;
import io.reactivex.rxjava3.subjects.Subject;
import io.tactus.component.Source;
import io.tactus.component.Step;
import io.tactus.connector.gamepad.Gamepad;
import io.tactus.connector.log.internal.LogFormat;
import io.tactus.connector.port.MidiIn;
import io.tactus.event.Event;
import io.tactus.graph.Delivery;
import io.tactus.graph.Pipeline;
import io.tactus.midi.Midi;
import io.tactus.pattern.Pattern;
import io.tactus.pipeline.PipelineVerticle;
import io.tactus.text.internal.Words;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A pipeline that runs as a verticle in real time. Its MIDI ports and gamepads are virtual; all its
 * other connectors are real. The conditions here are for Awaitility, as in {@code
 * await().until(session.received("synth", "90 3c 64"))}.
 */
public final class LiveSession extends Session {
  private final Map<String, Subject<Event>> devices = new HashMap<>();
  private final Vertx vertx;
  private final PipelineVerticle verticle;
  private @Nullable String deployment;

  LiveSession(Vertx vertx, Pipeline pipeline, Consumer<PipelineVerticle> options) {
    super(pipeline);
    this.vertx = vertx;
    Pipeline.Builder doubled = pipeline.toBuilder();
    pipeline
        .sources()
        .forEach(
            (name, source) -> {
              if (source instanceof MidiIn || source instanceof Gamepad) {
                Subject<Event> device = PublishSubject.<Event>create().toSerialized();
                devices.put(name, device);
                doubled
                    .source(name, Source.of(device))
                    .stepsAfter(
                        name,
                        Stream.concat(source.steps().stream(), pipeline.stepsAfter(name).stream())
                            .toArray(Step[]::new));
              }
            });
    pipeline
        .sinks()
        .forEach((name, sink) -> doubled.sink(name, new TappedSink(sink, this::delivered)));
    verticle = new PipelineVerticle(doubled.build()).onWarning(this::warned);
    options.accept(verticle);
    deployment = vertx.deployVerticle(verticle).await();
  }

  public PipelineVerticle verticle() {
    return verticle;
  }

  /** True once a sink has had a message, given in hex. */
  public Callable<Boolean> received(String sink, String hex) {
    return received(sink, Midi.parse(hex));
  }

  /** True once a sink has had an event, at whatever time. */
  public Callable<Boolean> received(String sink, Event event) {
    String wanted = LogFormat.content(event);
    return () -> eventsOf(sink).anyMatch(got -> LogFormat.content(got).equals(wanted));
  }

  /** True once a sink has had this many events that match a pattern. */
  public Callable<Boolean> received(String sink, int count, Pattern pattern) {
    return () -> eventsOf(sink).filter(pattern::matches).count() >= count;
  }

  /** True while no note, pedal, button or bend is engaged at any sink. */
  public Callable<Boolean> silent() {
    return () -> OutputAssert.hanging(output()).isEmpty();
  }

  /** True once the run has ended. */
  public Callable<Boolean> ended() {
    return () -> verticle.finished().isComplete();
  }

  /**
   * Waits until assertions on the output hold. If they never do, it fails with their last message.
   */
  public void awaitOutput(Consumer<OutputAssert> assertions) {
    await()
        .pollInterval(Duration.ofMillis(10))
        .untilAsserted(() -> assertions.accept(assertOutput()));
  }

  @Override
  public void command(String words) {
    verticle.command(words);
  }

  /** Undeploys the verticle, and waits until it has closed everything. */
  @Override
  public void finish() {
    String id = deployment;
    deployment = null;
    if (id != null && vertx.deploymentIDs().contains(id)) {
      vertx.undeploy(id).await();
    }
  }

  @Override
  Consumer<Event> input(String source) {
    Subject<Event> device = devices.get(source);
    if (device == null) {
      throw new IllegalArgumentException(
          Words.quote(source)
              + " is real in a live session; only midi-in and gamepad sources are virtual");
    }
    return device::onNext;
  }

  private Stream<Event> eventsOf(String sink) {
    Words.known("sink", sink, sinks());
    return output().stream().filter(delivery -> delivery.sink().equals(sink)).map(Delivery::event);
  }
}
