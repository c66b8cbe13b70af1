package io.tactus.component;

import io.reactivex.rxjava3.core.Observable;
import io.reactivex.rxjava3.core.Scheduler;
import io.reactivex.rxjava3.disposables.Disposable;
import io.tactus.event.Command;
import io.tactus.event.Event;
import io.tactus.event.NoteNames;
import io.tactus.show.internal.Show;
import io.tactus.spec.Internal;
import io.tactus.time.Span;
import io.tactus.time.Transport;
import io.tactus.time.internal.Timeline;
import io.tactus.time.internal.TimelineScheduler;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/**
 * What a step or a generated source may use. It offers logical time only, which is why a replay
 * equals the live run. Use it on the pipeline's thread.
 */
public final class Context {
  private final TimelineScheduler scheduler;
  private final Transport transport;
  private final Random random;
  private final Backstage backstage;

  /** The run behind a context. */
  @Internal
  public interface Backstage {
    Show show();

    NoteNames noteNames();

    void warn(String message);

    List<String> sinks();

    Consumer<Event> attach(Sink sink);

    /** Counts events that a step has made of one. False if they are too many, and must not go. */
    boolean spend(int events);

    /** A context for a step within this one. It is closed with this one, or earlier. */
    Context child();

    void onClose(Disposable resource);

    void close();
  }

  @Internal
  public Context(
      TimelineScheduler scheduler, Transport transport, Random random, Backstage backstage) {
    this.scheduler = scheduler;
    this.transport = transport;
    this.random = random;
    this.backstage = backstage;
  }

  static Context standalone(Timeline timeline, Consumer<Throwable> failures) {
    return new Standalone(timeline, failures).child();
  }

  /** Logical time in nanoseconds: that of the event or timer being handled. */
  public long now() {
    return scheduler.nanos();
  }

  /** Runs a task at a logical time. Tasks due together run in the order that they were given. */
  public Disposable at(long time, Runnable task) {
    return scheduler.at(time, task);
  }

  /** Runs a task after a duration. A musical one follows changes of tempo while it waits. */
  public Disposable after(Span span, Runnable task) {
    return span.isMusical()
        ? SpanTimer.start(this, span, task)
        : at(span.after(now(), transport), task);
  }

  /**
   * Runs a task on each point of a grid, from now on, with the point's number counted from the top
   * of the song. It runs while the transport is stopped too, and does not keep a replay alive.
   *
   * @param grid asked again at each point
   */
  public Disposable onGrid(Supplier<Span> grid, LongConsumer task) {
    return GridTimer.start(this, grid, task);
  }

  /** Runs work whose timers, and those that they set in turn, do not keep a replay alive. */
  public void inBackground(Runnable work) {
    scheduler.inBackground(work);
  }

  /** Logical time for RxJava operators. Any other scheduler breaks replay. */
  public Scheduler scheduler() {
    return scheduler;
  }

  public Transport transport() {
    return transport;
  }

  /** The transport's changes, for as long as this step is part of the pipeline. */
  public Observable<Transport.Change> transportChanges() {
    return transport.changes().takeUntil(scheduler.closing());
  }

  /** This step's own random numbers, which are the same in every run with the same seed. */
  public Random random() {
    return random;
  }

  public NoteNames noteNames() {
    return backstage.noteNames();
  }

  /** The names of the sinks that this step's route ends in. */
  public List<String> sinks() {
    return backstage.sinks();
  }

  /** Has the run carry out a command, once the event being handled has been down every route. */
  public void command(Command command) {
    backstage.show().command(command);
  }

  /**
   * Each command of a name that the run carries out. A subscriber should catch its own refusals and
   * give them to {@link #failed}, since RxJava ends a subscription that throws.
   */
  public Observable<Command> commands(String name) {
    return Observable.<Command>create(
            out -> out.setDisposable(backstage.show().listen(name, out::onNext)))
        .takeUntil(scheduler.closing());
  }

  /** The value of one of the pipeline's variables. */
  public double variable(String name) {
    return backstage.show().variables().get(name);
  }

  /** Sets one of the pipeline's variables, at once. */
  public void setVariable(String name, double value) {
    backstage.show().variables().set(name, value);
  }

  /**
   * A component's options as the pipeline's variables have them now: {@code
   * context.options(this).swing()}. One that never asks is built anew when they change.
   */
  public <T> T options(T component) {
    return backstage.show().variables().present(component);
  }

  /** The one object of a type and name that all steps of this run share. It outlasts reloads. */
  public <T> T shared(Class<T> type, String name, Supplier<T> maker) {
    return backstage.show().shared(type, name, maker);
  }

  /** Tells the user something. The message gets this step's place put before it. */
  public void warn(String message) {
    backstage.warn(message);
  }

  /** Reports that an event was lost to a failure. The run goes on. */
  public void failed(Throwable failure) {
    scheduler.failed(failure);
  }

  /**
   * Opens a sink of the step's own, such as a recording, and returns the way into it. Like any
   * sink, it has its notes released and is closed when the run ends. A replay does not open it.
   */
  public Consumer<Event> attach(Sink sink) {
    return backstage.attach(sink);
  }

  @Internal
  public Backstage backstage() {
    return backstage;
  }
}
