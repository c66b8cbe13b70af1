package io.tactus.connector.action;

import io.tactus.component.Host;
import io.tactus.component.Step;
import io.tactus.connector.action.internal.ActionQueue;
import io.tactus.connector.action.internal.ChildProcesses;
import io.tactus.connector.action.internal.Template;
import io.tactus.event.Command;
import io.tactus.pattern.Pattern;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.time.Span;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs programs. It is {@code exec} in a file. */
@Component(
    name = "exec",
    doc = "Runs a program with a list of arguments, never through a shell. It needs `--allow`.")
record ExecSink(
    @Option(doc = ExecAction.PROGRAM) @Nullable String program,
    @Option(doc = ExecAction.ARGS) List<Template> args,
    @Option(doc = ExecAction.DETACH, orElse = "false") boolean detach,
    @Option(doc = Cued.ON) List<Pattern> on,
    @Option(doc = Cued.WHEN, orElse = "auto") When when,
    @Option(doc = Cued.ACTIONS) List<ExecAction> actions,
    @Option(doc = "The folder that programs run in.", orElse = ".") Path directory,
    @Option(
            doc = "How long a program may run before it is killed, with all that it started.",
            orElse = "10s")
        Span timeout,
    @Option(
            doc = "How many programs run at once. Further ones wait.",
            orElse = "4",
            min = 1,
            max = 64)
        int limit)
    implements Guarded {
  ExecSink {
    Cued.checkOneForm(
        "program",
        program,
        !args.isEmpty() || detach || !on.isEmpty() || when != When.AUTO,
        actions);
    actions =
        program == null
            ? List.copyOf(actions)
            : List.of(new ExecAction(program, args, detach, on, when));
    var unused = ActionQueue.timeout(timeout);
  }

  @Override
  public Allowance.Power power() {
    return Allowance.Power.EXEC;
  }

  @Override
  public List<String> wishes(Collection<Step> steps) {
    return actions.stream()
        .map(
            action ->
                action.wish()
                    + (action.program().matches("[^/\\\\].*[/\\\\].*")
                        ? " (from " + directory + ")"
                        : ""))
        .toList();
  }

  @Override
  public List<Step> steps() {
    return List.of(new Deeds("exec", actions));
  }

  @Override
  public Connection open(Host host) throws IOException {
    Allowance.require(host, this);
    ChildProcesses children = new ChildProcesses(directory, timeout, host);
    actions.stream().map(ExecAction::program).distinct().forEach(children::warnIfMissing);
    ActionQueue queue = new ActionQueue(limit, host);
    return event -> {
      if (event instanceof Command command) {
        Docket docket = Docket.of(command);
        List<String> words = command.args().stream().map(Object::toString).toList();
        ActionQueue.Work work =
            actions.get(docket.action()).detach()
                ? () -> children.launch(words)
                : () -> children.run(words);
        queue.submit(docket.slot(), docket.slot(), work);
      }
    };
  }
}
