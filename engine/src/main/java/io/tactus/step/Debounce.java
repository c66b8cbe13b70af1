package io.tactus.step;

import static java.util.Objects.requireNonNull;

import io.reactivex.rxjava3.core.Observable;
import io.reactivex.rxjava3.disposables.Disposable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Control;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.Note;
import io.tactus.event.Osc;
import io.tactus.event.PortState;
import io.tactus.event.internal.ControlId;
import io.tactus.event.internal.Holds;
import io.tactus.event.internal.Sounding;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.step.internal.Passage;
import io.tactus.time.Span;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Calms switches that bounce and knobs that chatter. */
@Component(
    name = "debounce",
    doc =
        "Calms each key, button and controller on its own. A change passes at once and opens a"
            + " window; when that closes, the latest state passes if it differs, and opens another."
            + " Clock and sysex pass untouched.")
public record Debounce(
    @Option(doc = "The length of the window.") Span time,
    @Option(doc = "With `settle`, a value passes only after `time` of quiet.", orElse = "leading")
        Mode mode)
    implements Step {

  /** When a change passes. */
  public enum Mode {
    LEADING,
    SETTLE
  }

  /** A window such as "20ms". */
  public static Debounce of(String time) {
    return new Debounce(Span.parse(time), Mode.LEADING);
  }

  public Debounce mode(Mode when) {
    return new Debounce(time, when);
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    if (time.isZero()) {
      return events;
    }
    return Passage.through(events, out -> new Windows(this, context, out)::accept);
  }

  /** What is known of one control. */
  private static final class State {
    Control latest;
    @Nullable Control passed;
    @Nullable Disposable window;

    /** Whether the value has changed within the open window. */
    boolean wavered;

    /** Presses that have passed since the last release. */
    int presses;

    State(Control first) {
      latest = first;
    }
  }

  private static final class Windows {
    private static final int MOST_CONTROLS = 1 << 14;

    private final Debounce options;
    private final Context context;
    private final Consumer<Event> out;
    private final Map<ControlId, State> states = new LinkedHashMap<>(16, 0.75f, true);
    private long lastClose;

    Windows(Debounce options, Context context, Consumer<Event> out) {
      this.options = options;
      this.context = context;
      this.out = out;
    }

    void accept(Event event) {
      if (event instanceof ControlChange change && change.endsAllNotes()) {
        endWaitingNotes(change);
        out.accept(change);
      } else if (event instanceof Control control) {
        change(states.computeIfAbsent(ControlId.of(control), id -> new State(control)), control);
        forgetOldest();
      } else if (event instanceof PortState && lastClose > context.now()) {
        // News of a loss must not overtake the values that are still in their windows.
        context.at(lastClose, () -> out.accept(event.at(context.now())));
      } else {
        out.accept(event);
      }
    }

    /** One that has a press waiting, or owes several releases, goes to the back instead. */
    private void forgetOldest() {
      while (states.size() > MOST_CONTROLS) {
        ControlId id = states.keySet().iterator().next();
        State oldest = requireNonNull(states.remove(id));
        if (oldest.window != null || oldest.presses > 1) {
          states.put(id, oldest);
          return;
        }
      }
    }

    private void change(State state, Control control) {
      state.wavered = state.window != null && (state.wavered || differ(state.latest, control));
      state.latest = control;
      if (options.mode == Mode.SETTLE) {
        open(state);
      } else if (state.window == null) {
        pass(state);
      }
    }

    private void open(State state) {
      if (state.window != null) {
        state.window.dispose();
      }
      long closes = options.time.after(context.now(), context.transport());
      lastClose = Math.max(lastClose, closes);
      state.window = context.at(closes, () -> close(state));
    }

    private void close(State state) {
      state.window = null;
      boolean differs =
          state.passed == null ? !state.latest.isRelease() : differ(state.passed, state.latest);
      if (differs || (options.mode == Mode.SETTLE && !state.wavered)) {
        pass(state);
      }
    }

    private void pass(State state) {
      Control value = state.latest;
      state.passed = value;
      int times = 1;
      if (Sounding.isKey(value)) {
        // Presses are counted further on, so one release here stands for all that were swallowed.
        times = value.isPress() ? 1 : Math.max(1, state.presses);
        state.presses = value.isPress() ? Math.min(state.presses + 1, Holds.MOST_PER_CONTROL) : 0;
      }
      if (options.mode == Mode.LEADING) {
        open(state);
      }
      for (int i = 0; i < times; i++) {
        out.accept(value.at(context.now()));
      }
    }

    /** A press that is still in its window would otherwise sound after All Notes Off. */
    private void endWaitingNotes(ControlChange command) {
      for (State state : states.values()) {
        if (state.window != null
            && state.latest instanceof Note note
            && note.isPress()
            && note.channel() == command.channel()
            && note.origin().port().equals(command.origin().port())) {
          state.latest = Sounding.releaseOf(note, command.time());
          state.wavered = true;
        }
      }
    }

    private static boolean differ(Control a, Control b) {
      if (a instanceof Osc first && b instanceof Osc second) {
        return !first.args().equals(second.args());
      }
      return Sounding.isKey(a) ? a.isPress() != b.isPress() : a.level() != b.level();
    }
  }
}
