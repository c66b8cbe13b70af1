package io.tactus.step.control;

import static java.util.Objects.requireNonNull;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Control;
import io.tactus.event.Event;
import io.tactus.pattern.Pattern;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps one of a group of switches on. */
@Component(
    name = "radio",
    doc =
        "Makes one group of the switches: a press turns off the one that was on, then turns its own"
            + " on. Releases are dropped.")
public record Radio(
    @Option(doc = Choice.SWITCHES) List<Pattern> only,
    @Option(doc = "What a press does to the switch that is on already.", orElse = "stay")
        Again again)
    implements Step {

  /** What a press does to the switch that is on already. */
  public enum Again {
    STAY,
    OFF
  }

  public Radio {
    only = Choice.checked("only", only, Choice.Kind.SWITCH);
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    return Observable.defer(
        () -> {
          Group group = new Group();
          return Trackers.apply(
              this,
              events,
              context,
              new Choice(only, Choice.Kind.SWITCH),
              first -> new Member(group));
        });
  }

  private static final class Group {
    @Nullable Member lit;
  }

  private final class Member extends SwitchTracker {
    private final Group group;
    private @Nullable Control lighting;

    Member(Group group) {
      this.group = group;
    }

    @Override
    void pressed(Control press) {
      Member before = group.lit;
      if (equals(before) && again == Again.STAY) {
        return;
      }
      group.lit = null;
      if (before != null) {
        before.send(off(requireNonNull(before.lighting)));
      }
      if (!equals(before)) {
        group.lit = this;
        lighting = press;
        send(on(press));
      }
    }

    @Override
    void reset() {
      super.reset();
      if (equals(group.lit) && isHolding()) {
        group.lit = null;
      }
    }
  }
}
