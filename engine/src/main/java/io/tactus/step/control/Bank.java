package io.tactus.step.control;

import io.tactus.component.Context;
import io.tactus.component.Rule;
import io.tactus.component.RuleStep;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.EventType;
import io.tactus.event.ProgramChange;
import io.tactus.pattern.Pattern;
import io.tactus.pattern.Range;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sends a program together with its bank. */
@Component(
    name = "bank",
    doc =
        "Sends Bank Select before each program change. With `program`, it swaps one sound for"
            + " another.")
public record Bank(
    @Option(doc = "The value of controller 0.", min = 0, max = 127) @Nullable Integer msb,
    @Option(doc = "The value of controller 32.", min = 0, max = 127) @Nullable Integer lsb,
    @Option(doc = "The program to send. Without it: the one that came.", min = 0, max = 127)
        @Nullable Integer program,
    @Option(doc = "The program changes to work on. Without it: all.") List<Pattern> only,
    @Option(
            doc = "The banks that they must come in, as 128 times MSB plus LSB. Without it: any.",
            min = 0,
            max = 16383)
        List<Range> in)
    implements RuleStep {

  public Bank {
    only = List.copyOf(only);
    in = List.copyOf(in);
    if (msb == null && lsb == null && program == null) {
      throw new OptionException(
          "msb", "there is nothing to send; add \"msb\", \"lsb\" or \"program\"");
    }
    if (only.stream()
        .anyMatch(
            pattern -> !pattern.type().isEmpty() && !pattern.type().contains(EventType.PROGRAM))) {
      throw new OptionException(
          "only", "this step works on type \"program\"; put a map to that before it");
    }
  }

  @Override
  public Rule rule(Context context) {
    // Asking at once keeps these banks when a variable changes before the first program.
    context.options(this);
    Map<String, int[]> banks = new HashMap<>();
    return (event, out) -> {
      if (event instanceof ControlChange half && (half.number() == 0 || half.number() == 32)) {
        int[] chosen = banks.computeIfAbsent(event.origin().port(), port -> new int[16]);
        int shift = half.number() == 0 ? 7 : 0;
        chosen[half.channel() - 1] =
            (chosen[half.channel() - 1] & ~(0x7F << shift)) | half.value() << shift;
      }
      if (event instanceof ProgramChange change && context.options(this).isFor(change, banks)) {
        context.options(this).send(change, out);
      } else {
        out.accept(event);
      }
    };
  }

  private boolean isFor(ProgramChange change, Map<String, int[]> banks) {
    int[] chosen = banks.get(change.origin().port());
    int bank = chosen == null ? 0 : chosen[change.channel() - 1];
    return (only.isEmpty() || only.stream().anyMatch(pattern -> pattern.matches(change)))
        && (in.isEmpty() || in.stream().anyMatch(range -> range.contains(bank)));
  }

  private void send(ProgramChange change, Consumer<Event> out) {
    if (msb != null) {
      out.accept(ControlChange.of(change.channel(), 0, msb).with(change.time(), change.origin()));
    }
    if (lsb != null) {
      out.accept(ControlChange.of(change.channel(), 32, lsb).with(change.time(), change.origin()));
    }
    out.accept(
        program == null
            ? change
            : new ProgramChange(change.time(), change.origin(), change.channel(), program));
  }
}
