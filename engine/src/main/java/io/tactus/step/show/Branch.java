package io.tactus.step.show;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.Context;
import io.tactus.component.Step;
import io.tactus.event.Event;
import io.tactus.event.PortState;
import io.tactus.graph.internal.NestingStep;
import io.tactus.pattern.Pattern;
import io.tactus.run.internal.Lane;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import io.tactus.spec.Reference;
import io.tactus.spec.Refers;
import io.tactus.spec.internal.OptionSpec;
import io.tactus.step.internal.Assembly;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Splits a route, and joins it again. */
@Component(
    name = "branch",
    doc =
        "Sends each event down lists of steps side by side, and joins what comes out. What no"
            + " branch takes is dropped; `{}` is a branch that passes everything.")
public record Branch(
    @Option(doc = "The branches, in the order that they see each event.") List<Way> branches,
    @Option(
            doc = "With `first`, an event goes only down the first branch that takes it.",
            orElse = "all")
        Mode mode)
    implements Step, NestingStep, Refers {
  /** Which branches an event goes down. */
  public enum Mode {
    ALL,
    FIRST
  }

  /** One branch. */
  public record Way(
      @Option(doc = "What it takes. Without it: everything.") List<Pattern> when,
      @Option(doc = "Its steps.") List<Step> steps) {
    public Way {
      when = List.copyOf(when);
      steps = List.copyOf(steps);
      steps.forEach(OptionSpec::checkRanges);
    }

    public static Way through(Step... steps) {
      return new Way(List.of(), List.of(steps));
    }

    public Way when(Pattern... patterns) {
      return new Way(List.of(patterns), steps);
    }

    boolean takes(Event event) {
      return when.isEmpty() || when.stream().anyMatch(pattern -> pattern.matches(event));
    }
  }

  public Branch {
    branches = List.copyOf(branches);
    if (branches.isEmpty()) {
      throw new OptionException(
          "branches", "it is missing; give a list such as [{}, {\"steps\": [...]}]");
    }
  }

  public static Branch of(Way... branches) {
    return new Branch(List.of(branches), Mode.ALL);
  }

  public Branch firstOnly() {
    return new Branch(branches, Mode.FIRST);
  }

  @Override
  public boolean namesControls() {
    return steps().anyMatch(Step::namesControls);
  }

  @Override
  public List<Reference> references() {
    return steps()
        .flatMap(step -> step instanceof Refers refers ? refers.references().stream() : Stream.of())
        .toList();
  }

  @Override
  public int longestWay() {
    return 1 + branches.stream().mapToInt(way -> NestingStep.longestWay(way.steps)).max().orElse(0);
  }

  private Stream<Step> steps() {
    return branches.stream().flatMap(way -> way.steps.stream());
  }

  @Override
  public Observable<Event> apply(Observable<Event> events, Context context) {
    List<Pattern> patterns = branches.stream().flatMap(way -> way.when.stream()).toList();
    return Assembly.around(
        patterns,
        events,
        context,
        whole ->
            Observable.create(
                out -> {
                  Fork fork = new Fork(context, out::onNext);
                  out.setDisposable(
                      whole
                          .doOnDispose(() -> fork.lanes.forEach(Lane::close))
                          .subscribe(fork::accept, out::tryOnError, out::onComplete));
                }));
  }

  private boolean takes(int branch, Event event) {
    for (int earlier = 0; earlier < branch && mode == Mode.FIRST; earlier++) {
      if (branches.get(earlier).takes(event)) {
        return false;
      }
    }
    return branches.get(branch).takes(event);
  }

  /** The branches at work. News of a source goes on once, when every branch has passed it. */
  private final class Fork {
    final List<Lane> lanes = new ArrayList<>();
    private final Context context;
    private final Consumer<Event> out;
    private final List<Loss> losses = new ArrayList<>();

    private record Loss(PortState state, BitSet passed) {}

    Fork(Context context, Consumer<Event> out) {
      this.context = context;
      this.out = out;
      for (int i = 0; i < branches.size(); i++) {
        int branch = i;
        // A rule, so that each release follows its press into the branch.
        Step door =
            Step.rule(
                (event, next) -> {
                  if (context.options(Branch.this).takes(branch, event)) {
                    next.accept(event);
                  }
                });
        List<Step> steps = Stream.concat(Stream.of(door), branches.get(i).steps.stream()).toList();
        lanes.add(
            new Lane(
                steps,
                place -> context.backstage().child(),
                context::now,
                event -> join(branch, event)));
      }
    }

    void accept(Event event) {
      if (event instanceof PortState state && state.isLoss()) {
        losses.add(new Loss(state, new BitSet()));
      } else if (event instanceof PortState) {
        out.accept(event);
      }
      lanes.forEach(lane -> lane.accept(event));
    }

    private void join(int branch, Event event) {
      if (!(event instanceof PortState state)) {
        out.accept(event);
        return;
      }
      for (Loss loss : state.isLoss() ? losses : List.<Loss>of()) {
        if (!loss.passed.get(branch) && loss.state.origin().port().equals(state.origin().port())) {
          loss.passed.set(branch);
          if (loss.passed.cardinality() == lanes.size()) {
            losses.remove(loss);
            out.accept(loss.state.at(context.now()));
          }
          return;
        }
      }
    }
  }
}
