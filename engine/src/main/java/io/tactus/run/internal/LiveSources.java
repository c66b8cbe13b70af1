package io.tactus.run.internal;

import io.reactivex.rxjava3.core.Observable;
import io.reactivex.rxjava3.disposables.CompositeDisposable;
import io.reactivex.rxjava3.disposables.Disposable;
import io.tactus.component.ExternalSource;
import io.tactus.component.Source;
import io.tactus.event.Command;
import io.tactus.event.Event;
import io.tactus.event.FileEvent;
import io.tactus.event.Origin;
import io.tactus.event.PortState;
import io.tactus.midi.Ump;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The external sources of a live run, and the queue through which they reach its thread. */
final class LiveSources {
  private static final int CAPACITY = 8192;

  /** A script that runs no later than this keeps its own times; the timers catch up. */
  private static final long GRACE_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

  private final Surroundings around;
  private final LiveSinks sinks;
  private final Runnable wake;
  private final EventQueue queue;
  private final Map<String, Flow> flows = new ConcurrentHashMap<>();
  private final CompositeDisposable subscriptions = new CompositeDisposable();
  private final AtomicInteger flowing = new AtomicInteger();
  private final AtomicLong endedAt = new AtomicLong();
  private volatile long scriptedUpTo;
  private volatile boolean alone;

  LiveSources(Surroundings around, LiveSinks sinks, Runnable wake) {
    this.around = around;
    this.sinks = sinks;
    this.wake = wake;
    queue = new EventQueue(CAPACITY, around.notices());
  }

  /** Opens those that are not open. */
  void open(Map<String, Source> sources) throws IOException {
    alone = sources.size() == 1;
    for (Map.Entry<String, Source> entry : sources.entrySet()) {
      if (entry.getValue() instanceof ExternalSource source && !flows.containsKey(entry.getKey())) {
        Flow flow = new Flow(entry.getKey(), source);
        flow.open();
        flows.put(entry.getKey(), flow);
      }
    }
  }

  /** Closes those that are not among these as they are. What they held is released. */
  void keepOnly(Map<String, Source> sources) {
    for (Flow flow : List.copyOf(flows.values())) {
      if (!flow.source.equals(sources.get(flow.name))) {
        flows.remove(flow.name);
        subscriptions.remove(flow.subscription);
        flow.end(PortState.State.ENDED);
      }
    }
  }

  /** Keeps the run from ending for want of sources, until {@link #letEnd}. */
  void holdOpen() {
    flowing.incrementAndGet();
  }

  void letEnd() {
    flowing.decrementAndGet();
    wake.run();
  }

  /** Queues a command for the run itself. */
  void command(Command command) {
    queue.offer(Graph.RUN, command.with(around.elapsed(), Origin.of(Graph.RUN)));
    wake.run();
  }

  /** Queues an event as if a source had brought it now. */
  void play(String source, Event event) {
    offer(source, event, around.elapsed());
  }

  private void offer(String source, Event event, long time) {
    if (!(event instanceof FileEvent)) {
      // The run must see no more than a capture can hold.
      Ump.carry(
          event.with(time, event.origin().withPort(source)), whole -> queue.offer(source, whole));
      wake.run();
    }
  }

  /** When the last source to end did so. */
  long endedAt() {
    return endedAt.get();
  }

  @Nullable Event poll() {
    EventQueue.Entry entry = queue.isEmpty() ? null : queue.poll();
    return entry == null ? null : entry.event();
  }

  boolean hasEvents() {
    return !queue.isEmpty();
  }

  /** Whether every source has ended and all that they brought has been taken. */
  boolean areSpent() {
    return flowing.get() == 0 && queue.isEmpty();
  }

  void close() {
    queue.close();
    subscriptions.dispose();
  }

  /** One source, from its opening to its end. */
  private final class Flow {
    final String name;
    final ExternalSource source;
    Disposable subscription = Disposable.disposed();
    private final boolean scripted;
    private final boolean timed;
    private final AtomicBoolean ended = new AtomicBoolean();
    private volatile @Nullable Thread opener = Thread.currentThread();
    private @Nullable Throwable failedToOpen;

    Flow(String name, ExternalSource source) {
      this.name = name;
      this.source = source;
      scripted = source.isScripted();
      timed = source.isTimed();
    }

    void open() throws IOException {
      queue.expect(name);
      flowing.incrementAndGet();
      subscription =
          Observable.defer(() -> source.open(around.host(name)))
              .subscribe(this::arrive, this::fail, () -> end(alone ? null : PortState.State.ENDED));
      opener = null;
      if (failedToOpen != null) {
        flowing.decrementAndGet();
        throw new RunFailure(name, failedToOpen);
      }
      subscriptions.add(subscription);
    }

    private void fail(Throwable failure) {
      if (Thread.currentThread().equals(opener)) {
        failedToOpen = failure;
      } else {
        around.notices().failed(name, "the source has stopped", failure);
        end(PortState.State.DISCONNECTED);
      }
    }

    private void arrive(Event event) {
      if (scripted) {
        try {
          queue.awaitRoom();
          sinks.awaitRoom();
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
        }
      }
      offer(name, event, stamp(event.time()));
    }

    private long stamp(long own) {
      long now = around.elapsed();
      if (timed && own != 0 && Math.abs(now - own) <= GRACE_NANOS) {
        return own;
      }
      if (!scripted || own > now || now - own > GRACE_NANOS) {
        return now;
      }
      scriptedUpTo = own;
      return own;
    }

    /** A source that ends while others go on releases what it held. A lone one ends the run. */
    void end(PortState.@Nullable State state) {
      if (ended.getAndSet(true)) {
        return;
      }
      long time = scripted ? stamp(scriptedUpTo) : around.elapsed();
      if (state != null) {
        queue.offer(name, new PortState(time, Origin.of(name), state));
      }
      endedAt.accumulateAndGet(time, Math::max);
      flowing.decrementAndGet();
      wake.run();
    }
  }
}
