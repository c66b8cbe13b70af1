package io.tactus.component;

import io.reactivex.rxjava3.core.Observer;
import io.reactivex.rxjava3.disposables.Disposable;
import io.tactus.event.Control;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.Note;
import io.tactus.event.Osc;
import io.tactus.event.Packet;
import io.tactus.event.PolyAftertouch;
import io.tactus.event.PortState;
import io.tactus.event.ProgramChange;
import io.tactus.event.internal.Holds;
import io.tactus.event.internal.NotePacket;
import io.tactus.event.internal.Sounding;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The one mechanism by which a release follows its press. It shows a rule each event, remembers
 * what came of every press, and ends exactly that when the release arrives, whatever the rule would
 * say by then.
 */
final class Follower implements Observer<Event> {
  private final Rule rule;
  private final Context context;
  private final Observer<? super Event> downstream;
  private final Answer answer;
  private final Dispatch dispatch;
  private final Holds<Press> presses = Holds.perSource();

  /** An input that is held, and the outputs that wait for its release. */
  private record Press(Event input, List<Event> outputs) {
    /** When something that follows an output is due, if its cause comes at a time. */
    long due(Event output, long time) {
      return time + output.time() - input.time();
    }
  }

  Follower(Rule rule, Context context, Observer<? super Event> downstream) {
    this.rule = rule;
    this.context = context;
    this.downstream = downstream;
    this.answer = new Answer(rule, context);
    this.dispatch = new Dispatch(context, downstream);
    context.backstage().onClose(context.backstage().show().onLastCall(this::restOsc));
  }

  @Override
  public void onNext(Event event) {
    if (Sounding.isKey(event)) {
      if (event.isPress()) {
        pressed(event);
      } else {
        released(event);
      }
    } else if (event.type().isControl() && !(event instanceof ProgramChange)) {
      moved(event);
    } else if (event instanceof PortState state && state.isLoss()) {
      lost(state);
    } else {
      answer.ask(event);
      NotePacket packet = NotePacket.of(event);
      if (packet != null) {
        followNote(packet);
      }
      sendOneShot(event);
    }
  }

  private void pressed(Event key) {
    answer.ask(key);
    List<Event> outputs = answer.only() instanceof Note note ? List.of(note) : answer.lasting();
    Press forgotten = presses.add(key, new Press(key, outputs));
    if (forgotten != null) {
      for (Event old : forgotten.outputs) {
        if (Holds.find(outputs, old) == null) {
          undo(forgotten, old, key);
        }
      }
    }
    sendAnswer(key);
  }

  private void released(Event key) {
    Press press = presses.take(key);
    if (press == null) {
      answer.ask(key);
      sendOneShot(key);
      return;
    }
    for (int i = 0; i < press.outputs.size(); i++) {
      Event output = press.outputs.get(i);
      if (output instanceof Note note && note.isPress() && key instanceof Note release) {
        // Keeps the release's own velocity and spelling.
        Event moved = release.withKey(note.channel(), note.number());
        dispatch.send(moved.at(press.due(note, key.time())), key.time(), note.time());
      } else {
        undo(press, output, key);
      }
    }
  }

  /** A knob, pedal or stick has a new value, which replaces whatever its last value engaged. */
  private void moved(Event input) {
    answer.ask(input);
    if (input instanceof PolyAftertouch pressure && !rule.aims(pressure)) {
      followNote(pressure);
    } else if (input instanceof ControlChange change && change.endsAllNotes()) {
      allNotesOff(change);
    }
    Press before = presses.take(input);
    Event only = answer.only();
    if (before != null || input.isPress() || only == null || Sounding.engages(only)) {
      List<Event> outputs = before == null ? new ArrayList<>() : replace(before, input);
      outputs.addAll(answer.lasting());
      outputs.removeIf(output -> !input.isPress() && !Sounding.engages(output));
      if (input.isPress() || !outputs.isEmpty()) {
        presses.add(input, new Press(input, outputs));
      }
    }
    sendAnswer(input);
  }

  /** Squares the answer with the one before it. Returns the outputs that stay as they were. */
  private List<Event> replace(Press before, Event input) {
    List<Event> made = answer.events();
    if (input.isRelease() && before.input.isPress()) {
      made.removeIf(output -> Holds.find(before.outputs, output) == null);
    }
    // A switch that only ever sends one value strikes its key again each time.
    boolean repeats = ((Control) input).level() == ((Control) before.input).level();
    List<Event> unchanged = new ArrayList<>();
    for (Event old : before.outputs) {
      long due = before.due(old, input.time());
      Event fresh = Holds.find(made, old);
      boolean stillDown = fresh != null && Sounding.isKey(old) && old.isPress() && fresh.isPress();
      if (fresh == null ? input.isPress() : stillDown && !repeats) {
        made.remove(fresh);
        unchanged.add(old.at(due));
      } else if (fresh == null || stillDown) {
        undo(before, old, input);
      } else {
        made.set(made.indexOf(fresh), fresh.at(due));
      }
    }
    return unchanged;
  }

  private void followNote(PolyAftertouch pressure) {
    Press press =
        presses.peek(Note.off(pressure.channel(), pressure.number()).with(0, pressure.origin()));
    if (press != null && answer.only() instanceof PolyAftertouch touch) {
      for (Event output : press.outputs) {
        if (output instanceof Note note) {
          answer.accept(
              touch.withKey(note.channel(), note.number()).at(press.due(note, pressure.time())));
        }
      }
      if (answer.only() == null) {
        answer.events().remove(0);
      }
    }
  }

  /** If the rule has let it pass, it goes to the notes that its key has started. */
  private void followNote(NotePacket packet) {
    Press press = presses.peek(packet.key());
    if (press == null
        || press.outputs.stream().noneMatch(Note.class::isInstance)
        || !answer.events().removeIf(Packet.class::isInstance)) {
      return;
    }
    for (Event output : press.outputs) {
      if (output instanceof Note note) {
        answer.accept(
            packet
                .onKey(note.channel(), note.number())
                .at(press.due(note, packet.packet().time())));
      }
    }
  }

  /** All Notes Off stands for releases. Notes that it no longer reaches in time get real ones. */
  private void allNotesOff(ControlChange command) {
    Event sent = answer.only() instanceof ControlChange only && only.endsAllNotes() ? only : null;
    Predicate<Press> onItsChannel =
        held ->
            held.input instanceof Note note
                && note.channel() == command.channel()
                && samePort(note, command);
    for (Press press : presses.takeAll(onItsChannel)) {
      for (Event output : press.outputs) {
        boolean reached =
            sent != null
                && output instanceof Note
                && output.channel() == sent.channel()
                && output.time() <= sent.time();
        if (!reached) {
          undo(press, output, command);
        }
      }
    }
  }

  /** The source's own keys have been released by now; this ends what its knobs and sticks held. */
  private void lost(PortState state) {
    for (Press press : presses.takeAll(held -> samePort(held.input, state))) {
      press.outputs.stream()
          .filter(Sounding::engages)
          .forEach(output -> undo(press, output, state));
    }
    answer.ask(state);
    // Later steps must hear of the loss too, and only after all that is still on its way to them.
    if (answer.events().stream().noneMatch(PortState.class::isInstance)) {
      answer.accept(new PortState(state.time(), state.origin(), PortState.State.ENDED));
    }
    long last = dispatch.lastDue();
    answer
        .events()
        .replaceAll(out -> out instanceof PortState ? out.at(Math.max(last, out.time())) : out);
    sendOneShot(state);
  }

  /** To a sink, the OSC message of a key that is down looks like that of a fader. */
  private void restOsc() {
    Predicate<Event> isOsc = Osc.class::isInstance;
    for (Press press : presses.takeAll(held -> held.outputs.stream().anyMatch(isOsc))) {
      List<Event> others = press.outputs.stream().filter(isOsc.negate()).toList();
      presses.add(press.input, new Press(press.input, others));
      Event cause = press.input.at(context.now());
      press.outputs.stream().filter(isOsc).forEach(output -> undo(press, output, cause));
    }
  }

  private void undo(Press press, Event output, Event cause) {
    try {
      Event release = rule.undo((Control) output);
      if (release != null) {
        dispatch.send(
            release.with(press.due(output, cause.time()), output.origin()),
            cause.time(),
            output.time());
      }
    } catch (RuntimeException failure) {
      context.failed(failure);
    }
  }

  private void sendAnswer(Event cause) {
    List<Event> made = answer.events();
    if (made.size() > 1 && !context.backstage().spend(made.size())) {
      return;
    }
    for (int i = 0; i < made.size(); i++) {
      dispatch.send(made.get(i), cause.time(), Dispatch.UNKNOWN);
    }
  }

  /** Nothing will come to release a key that such an event presses, so that is done at once. */
  private void sendOneShot(Event cause) {
    sendAnswer(cause);
    Event only = answer.only();
    if (only == null || only.isPress()) {
      for (Event output : answer.lasting()) {
        if (Sounding.isKey(output) && output.isPress()) {
          dispatch.send(Sounding.releaseOf(output, output.time()), cause.time(), output.time());
        }
      }
    }
  }

  private static boolean samePort(Event a, Event b) {
    return a.origin().port().equals(b.origin().port());
  }

  @Override
  public void onSubscribe(Disposable upstream) {
    downstream.onSubscribe(upstream);
  }

  @Override
  public void onError(Throwable failure) {
    downstream.onError(failure);
  }

  @Override
  public void onComplete() {
    downstream.onComplete();
  }
}
