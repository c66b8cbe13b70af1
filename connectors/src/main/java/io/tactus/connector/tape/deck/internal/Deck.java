package io.tactus.connector.tape.deck.internal;

import io.tactus.component.Context;
import io.tactus.connector.tape.edit.internal.Editor;
import io.tactus.connector.tape.edit.internal.Grid;
import io.tactus.connector.tape.edit.internal.Region;
import io.tactus.connector.tape.edit.internal.Request;
import io.tactus.connector.tape.edit.internal.Verb;
import io.tactus.connector.tape.internal.Reel;
import io.tactus.event.Event;
import io.tactus.event.Origin;
import io.tactus.text.internal.Words;
import io.tactus.time.Meter;
import io.tactus.time.Span;
import io.tactus.time.TempoMap;
import io.tactus.time.Transport;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A tape recorder on logical time. It is driven by commands, the transport and its inputs alone, so
 * a replay does just what the live run did. Use it on the pipeline's thread.
 */
public final class Deck {

  /**
   * What a deck is built with.
   *
   * @param clickOutput the sink for the count-in; empty for those of the routes
   * @param views gets a picture of the deck after each change; null if nobody can look
   */
  public record Setup(
      String name,
      boolean readOnly,
      Span memory,
      String clickOutput,
      @Nullable Consumer<DeckView> views) {}

  private final Setup setup;
  private final Context context;
  private final Transport transport;
  private final Reel reel;
  private final Consumer<Event> out;
  private final Deque<Event> outbox = new ArrayDeque<>();
  private final Map<Integer, Destination> destinations = new HashMap<>();
  private final Head head;
  private final Editor editor;
  private final Inputs inputs;
  private final Recorder recorder;
  private final Motor motor;
  private final CountIn countIn;
  private final Viewer viewer;
  private final Stretch loop = new Stretch("loop-start", "loop-end");
  private final Stretch punch = new Stretch("punch-in", "punch-out");
  private boolean recording;
  private boolean leadsTempo;
  private boolean busy;

  private boolean closed;

  public Deck(Setup setup, Context context, Reel reel, Consumer<Event> out) {
    this.setup = setup;
    this.context = context;
    this.reel = reel;
    this.out = out;
    transport = context.transport();
    head = new Head(context, reel.contents());
    editor = new Editor(reel, head::ruler, head::tick);
    inputs = Inputs.of(context, setup.name);
    long memory = setup.memory.nanos(transport.tempo(), transport.meterAt(context.now()));
    recorder = new Recorder(reel, head, editor, inputs, context, memory);
    Playback playback = new Playback(setup.name, outbox::add, recorder::lastSettled);
    motor = new Motor(context, reel, head, playback, recorder, this::inTurn);
    Origin click = Origin.of(setup.name).withOutput(setup.clickOutput);
    countIn = new CountIn(context, event -> inTurn(() -> outbox.add(event.with(0, click))));
    viewer = new Viewer(context, this::view, setup.views);
    recording = !setup.readOnly;
  }

  /**
   * Starts to follow the transport, and then carries out some commands.
   *
   * @param tempoIsFollowed whether the run plays by this tape's tempos
   */
  public void start(List<Request> commands, boolean tempoIsFollowed) {
    boolean neitherHasOne =
        reel.trackCount() == 0
            && transport.tempo() == TempoMap.DEFAULT_TEMPO
            && transport.meterAt(context.now()).equals(Meter.COMMON);
    leadsTempo = tempoIsFollowed || neitherHasOne;
    inputs.connect(this);
    inTurn(
        () -> {
          motor.join();
          carryOn();
          commands.forEach(this::obey);
        });
  }

  public void follow(Transport.Change change) {
    inTurn(
        () -> {
          if (change == Transport.Change.START || change == Transport.Change.CONTINUE) {
            countIn.cancel();
          }
          motor.follow(change);
        });
  }

  /** Carries out a command, or tells the user why not. */
  public void obey(Request request) {
    inTurn(
        () -> {
          try {
            carryOut(request);
          } catch (IllegalArgumentException refusal) {
            context.warn(request.verb().word() + ": " + Words.reason(refusal));
          }
          carryOn();
        });
    viewer.show();
  }

  void hear(int track, Event event) {
    recorder.hear(track, event);
    viewer.showSoon();
  }

  Destination destination(int track) {
    return destinations.computeIfAbsent(
        track, own -> Destination.of(reel.track(recorder.trackOf(own))));
  }

  boolean isReadOnly() {
    return setup.readOnly;
  }

  /** Whether it has nothing to do beyond its timers, so that a run need not wait for it. */
  public boolean isResting() {
    return !motor.isLooping();
  }

  /** Ends the take, with its notes. Later calls do nothing. */
  public void close() {
    if (!closed) {
      closed = true;
      inputs.disconnect(this);
      countIn.cancel();
      motor.halt();
    }
  }

  private void carryOut(Request request) {
    Verb verb = request.verb();
    if (setup.readOnly
        && (verb.needs() == Verb.Needs.WRITING || verb == Verb.RECORD || verb == Verb.KEEP)) {
      throw new IllegalArgumentException(
          "the tape is read-only; take \"readOnly\" out of its source");
    }
    switch (verb) {
      case PLAY -> play(request.state("state", transport.isPlaying() || countIn.isCounting()));
      case PAUSE -> play(false);
      case STOP -> {
        play(false);
        recording = false;
        Region region = loop.region(reel, head.ruler());
        motor.seek(region == null ? 0 : region.from());
      }
      case SEEK -> motor.seek(editor.place(request.text("to")));
      case LOOP -> loop.obey(request, editor, reel, head.ruler());
      case PUNCH -> punch.obey(request, editor, reel, head.ruler());
      case RECORD -> recording = request.state("state", recording);
      case COUNT_IN ->
          countIn.setLength(
              request.isOff("length") ? Span.ZERO : Span.parse(request.text("length")));
      case AUTO_QUANTIZE -> recorder.quantize(request.isOff("grid") ? null : Grid.of(request));
      case MUTE, SOLO, MARK -> editor.obey(request);
      default -> {
        recorder.end(head.tick());
        betweenTakes(request);
      }
    }
  }

  private void betweenTakes(Request request) {
    switch (request.verb()) {
      case REPLACE -> editor.setReplacing(request.state("state", editor.isReplacing()));
      case OVERDUB -> editor.setReplacing(false);
      case KEEP -> recorder.keep(request);
      default -> edit(request);
    }
  }

  private void edit(Request request) {
    boolean setsTime = request.verb() == Verb.TEMPO || request.verb() == Verb.METER;
    if (setsTime) {
      recorder.stampTempo();
    }
    int tempos = reel.tempoChanges();
    int division = reel.contents().division();
    editor.obey(request);
    leadsTempo |= setsTime;
    if (reel.tempoChanges() != tempos || setsTime) {
      head.measure(reel.contents());
      if (reel.contents().division() != division) {
        loop.rescale(division, reel);
        punch.rescale(division, reel);
        motor.join();
      }
      if (leadsTempo) {
        motor.setSong();
      }
    }
  }

  private void play(boolean on) {
    if (!on) {
      countIn.cancel();
      transport.pause();
    } else if (transport.isPlaying() || countIn.isCounting()) {
      return;
    } else if (countIn.length().isZero()) {
      roll(transport::start);
    } else {
      countIn.start(head.ruler().meterAt(head.tick()), () -> roll(transport::startNow));
    }
  }

  private void roll(Runnable fromTheTop) {
    if (transport.position() == 0) {
      fromTheTop.run();
    } else {
      transport.resume();
    }
  }

  private void carryOn() {
    destinations.clear();
    Region window = punch.isOn() ? punch.region(reel, head.ruler()) : Region.ALL;
    motor.change(loop.region(reel, head.ruler()), recording ? window : null);
  }

  /** Sends nothing until the work is done, since a step downstream may move the transport. */
  private void inTurn(Runnable work) {
    if (closed) {
      return;
    } else if (busy) {
      work.run();
      return;
    }
    busy = true;
    try {
      work.run();
      for (Event event; (event = outbox.poll()) != null; ) {
        out.accept(event);
      }
    } finally {
      busy = false;
    }
    viewer.showSoon();
  }

  private DeckView view() {
    return new DeckView(
        reel.contents(),
        head.tick(),
        countIn.isCounting()
            ? DeckView.Motion.COUNTING_IN
            : transport.isPlaying() ? DeckView.Motion.PLAYING : DeckView.Motion.STOPPED,
        recording && !inputs.tracks().isEmpty(),
        editor.isReplacing(),
        editor.selected(),
        loop.region(reel, head.ruler()),
        punch.region(reel, head.ruler()),
        countIn.length(),
        recorder.grid(),
        reel.undoLabel(),
        reel.redoLabel());
  }
}
