package io.tactus.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.reactivex.rxjava3.subjects.PublishSubject;
import io.reactivex.rxjava3.subjects.Subject;
import io.tactus.component.Sink;
import io.tactus.component.Source;
import io.tactus.connector.clock.Clock;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.event.Note;
import io.tactus.graph.Pipeline;
import io.tactus.graph.Route;
import io.tactus.pipeline.PipelineVerticle;
import io.tactus.step.Transpose;
import io.tactus.time.Meter;
import io.tactus.time.Span;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiMessage;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Receiver;
import javax.sound.midi.Sequence;
import javax.sound.midi.Sequencer;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;

/**
 * A live 120 BPM clock beside the JDK's Sequencer, one after the other, for 40 s each. An argument
 * such as "10min" runs the clock that long, for drift. Without one, a clock under load and a bare
 * loop run too.
 */
public final class ClockTiming {
  private static final int TEMPO = 120;
  private static final int PER_BEAT = 24;
  private static final double INTERVAL = 60e9 / TEMPO / PER_BEAT;
  private static final Span LENGTH = Span.parse("40s");
  private static final int WARM_UP_TICKS = 96;

  private ClockTiming() {}

  public static void main(String[] args) throws Exception {
    Span length = LENGTH;
    Span asked = args.length > 0 ? Span.parse(args[0]) : length;
    int ticks = ticksIn(length);
    Process besideIdle = BareLoop.start();
    Ticks idle = tactus(new Ticks(ticksIn(asked)), false);
    Ticks peer = sequencer(new Ticks(ticks));
    idle.print("Tactus", asked);
    peer.print("JDK Sequencer", length);
    Commands.print(
        "clock: median error %.3f of the Sequencer's", idle.error(0.5) / peer.error(0.5));
    if (args.length == 0) {
      Process besideLoaded = BareLoop.start();
      Ticks loaded = tactus(new Ticks(ticks), true);
      double bareIdle = BareLoop.resultOf(besideIdle);
      double bareLoaded = BareLoop.resultOf(besideLoaded);
      loaded.print("Tactus under 10,000 events a second", length);
      Commands.print(
          "clock: bare park and spin, 99th percentile %.1f us, and %.1f us beside the load",
          bareIdle, bareLoaded);
      Commands.print(
          "clock: under load, median error %.3f of the Sequencer's; 99th percentile %.2f of the"
              + " bare loop's idle, and %.2f under load",
          loaded.error(0.5) / peer.error(0.5),
          idle.error(0.99) / bareIdle,
          loaded.error(0.99) / bareLoaded);
    }
  }

  private static int ticksIn(Span length) {
    return Math.max(PER_BEAT, (int) (length.beats(TEMPO, Meter.COMMON) * PER_BEAT));
  }

  /**
   * A peer. It runs at the same time as Tactus, so that both meet the same stalls of the machine.
   */
  public static final class BareLoop {
    private BareLoop() {}

    static Process start() throws IOException {
      return Commands.java(BareLoop.class, ".*")
          .redirectOutput(ProcessBuilder.Redirect.PIPE)
          .start();
    }

    /** The 99th percentile of its error. */
    static double resultOf(Process loop) throws IOException {
      return Double.parseDouble(requireNonNull(loop.inputReader(UTF_8).readLine()));
    }

    public static void main(String[] args) {
      Ticks ticks = new Ticks(ticksIn(LENGTH));
      long start = System.nanoTime();
      for (int tick = 1; ticks.full.getCount() > 0; tick++) {
        ParkAndSpin.until(start + Math.round(tick * INTERVAL));
        ticks.stamp();
      }
      System.out.println(ticks.error(0.99));
    }
  }

  /** Ten notes each millisecond, as a busy USB hub brings them. */
  private static void load(Subject<Event> keys, Ticks ticks) {
    long start = System.nanoTime();
    for (long sent = 0; ticks.full.getCount() > 0; LockSupport.parkNanos(1_000_000)) {
      for (; sent < (System.nanoTime() - start) / 100_000; sent++) {
        int key = (int) (sent / 2 % 100);
        keys.onNext(sent % 2 == 0 ? Note.on(1, key, 100) : Note.off(1, key));
      }
    }
  }

  private static Ticks tactus(Ticks ticks, boolean loaded) throws InterruptedException {
    Subject<Event> keys = PublishSubject.create();
    Sink.Connection stamping =
        new Sink.Connection() {
          @Override
          public void send(Event event) {
            if (event.type() == EventType.CLOCK) {
              ticks.stamp();
            }
          }

          @Override
          public boolean blocks() {
            return false;
          }
        };
    Pipeline pipeline =
        Pipeline.builder()
            .tempo(TEMPO)
            .source("clock", new Clock())
            .source("keys", Source.of(keys))
            .sink("out", host -> stamping)
            .route(Route.from("keys").through(Transpose.by(12)).to("out"))
            .route(new Route(List.of("clock"), List.of(), List.of("out")))
            .build();
    Vertx vertx = Vertx.vertx();
    try {
      vertx.deployVerticle(new PipelineVerticle(pipeline)).await();
      if (loaded) {
        load(keys, ticks);
      }
      ticks.full.await();
    } finally {
      vertx.close().await();
    }
    return ticks;
  }

  /** A track cannot hold clock messages, so the Sequencer plays a controller on each tick. */
  private static Ticks sequencer(Ticks ticks) throws Exception {
    Sequence sequence = new Sequence(Sequence.PPQ, PER_BEAT);
    Track track = sequence.createTrack();
    for (int tick = 0; tick <= WARM_UP_TICKS + ticks.times.length; tick++) {
      track.add(new MidiEvent(new ShortMessage(ShortMessage.CONTROL_CHANGE, 3, 0), tick));
    }
    try (Sequencer sequencer = MidiSystem.getSequencer(false)) {
      sequencer.open();
      sequencer.setSequence(sequence);
      sequencer.setTempoInBPM(TEMPO);
      sequencer
          .getTransmitter()
          .setReceiver(
              new Receiver() {
                @Override
                public void send(MidiMessage message, long timeStamp) {
                  ticks.stamp();
                }

                @Override
                public void close() {}
              });
      sequencer.start();
      ticks.full.await();
    }
    return ticks;
  }

  /** When each tick came, and what the whole process spent meanwhile. */
  private static final class Ticks {
    private final com.sun.management.OperatingSystemMXBean system =
        ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class);
    private final CountDownLatch full = new CountDownLatch(1);
    private final long[] times;
    private int count = -WARM_UP_TICKS;
    private long cpu;

    Ticks(int ticks) {
      times = new long[ticks + 1];
    }

    void stamp() {
      long now = System.nanoTime();
      if (count >= 0 && count < times.length) {
        times[count] = now;
      }
      if (count == 0) {
        cpu = system.getProcessCpuTime();
      } else if (count == times.length - 1) {
        cpu = system.getProcessCpuTime() - cpu;
        full.countDown();
      }
      count++;
    }

    /** A quantile of how far intervals are from the true one, in microseconds. */
    double error(double quantile) {
      return quantile(
          IntStream.range(1, times.length)
              .mapToDouble(i -> Math.abs(lateness(i) - lateness(i - 1))),
          quantile);
    }

    /** How much later the promptest tick of the last tenth is than that of the first. */
    double drift() {
      int tenth = times.length / 10;
      return promptest(times.length - tenth, times.length) - promptest(0, tenth);
    }

    private double promptest(int from, int to) {
      return IntStream.range(from, to).mapToDouble(this::lateness).min().orElseThrow();
    }

    private double lateness(int tick) {
      return ((double) (times[tick] - times[0]) - tick * INTERVAL) / 1e3;
    }

    private static double quantile(DoubleStream values, double part) {
      double[] sorted = values.sorted().toArray();
      return sorted[(int) (part * (sorted.length - 1))];
    }

    void print(String who, Span length) {
      System.out.printf(
          Locale.ROOT,
          "clock: %s, interval error median %.1f us, 99th percentile %.1f us, drift in %s %.1f us,"
              + " CPU %.1f%% of a core%n",
          who,
          error(0.5),
          error(0.99),
          length,
          drift(),
          100.0 * (double) cpu / (double) (times[times.length - 1] - times[0]));
    }
  }
}
