package io.tactus.run.internal;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Event;
import io.tactus.event.PortState;
import io.tactus.graph.internal.NestingStep;
import io.tactus.show.internal.Varied;
import io.tactus.spec.Reference;
import io.tactus.spec.Refers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A step with options that read variables.
 *
 * @param first the step as the file's own values have it
 * @param written the step as the file has it, by which a reload knows it again
 */
public record VaryingStep(
    Step first, String written, List<String> variables, Function<Map<String, Double>, Object> build)
    implements Step, Refers, NestingStep {
  /** The most copies of a step that wait for their keys after their options have changed. */
  private static final int MOST_LINGERING = 128;

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    return Observable.create(
        out -> {
          Relay relay = new Relay(varied(context, variables, first, build), context, out::onNext);
          out.setDisposable(events.subscribe(relay::accept, out::tryOnError, out::onComplete));
        });
  }

  static Varied varied(
      Context context,
      List<String> names,
      Object first,
      Function<Map<String, Double>, Object> build) {
    return new Varied(context.backstage().show().variables(), names, first, build, context::failed);
  }

  @Override
  public boolean namesControls() {
    return first.namesControls();
  }

  @Override
  public int longestWay() {
    return NestingStep.longestWay(List.of(first));
  }

  @Override
  public List<Reference> references() {
    return first instanceof Refers refers ? refers.references() : List.of();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof VaryingStep step && written.equals(step.written);
  }

  @Override
  public int hashCode() {
    return written.hashCode();
  }

  /**
   * Most steps follow their variables in place. For any other, each change starts a fresh copy, and
   * the old one keeps the keys that it has.
   */
  private static final class Relay {
    private final Varied options;
    private final Context context;
    private final Consumer<Event> out;
    private final Deque<Lane> lingering = new ArrayDeque<>();
    private Object step;
    private Lane lane;

    Relay(Varied options, Context context, Consumer<Event> out) {
      this.options = options;
      this.context = context;
      this.out = out;
      step = options.present();
      lane = start(step);
    }

    private Lane start(Object copy) {
      Context own = context.backstage().child();
      own.backstage().onClose(own.backstage().show().variables().vary(copy, options));
      return new Lane(
          List.of((Step) copy),
          place -> own,
          context::now,
          event -> {
            if (!(event instanceof PortState) || isCurrent(copy)) {
              out.accept(event);
            }
          });
    }

    @SuppressWarnings("ReferenceEquality") // A knob may come back to the options of an older copy.
    private boolean isCurrent(Object copy) {
      return copy == step;
    }

    void accept(Event event) {
      if (!options.isFollowed() && !isCurrent(options.present())) {
        handOver();
      }
      if (!lingering.isEmpty()) {
        lingering.removeIf(Lane::isClosed);
        List.copyOf(lingering).forEach(old -> old.linger(event));
      }
      lane.accept(event);
    }

    private void handOver() {
      Lane old = lane;
      step = options.present();
      lane = start(step);
      lane.bePicky();
      lingering.add(old);
      old.retire(() -> context.at(context.now(), old::close));
      if (lingering.size() > MOST_LINGERING) {
        lingering.remove().releaseAll();
      }
    }
  }
}
