package io.tactus.connector.midizap;

import io.tactus.connector.midizap.internal.Dialect;
import io.tactus.connector.midizap.internal.Patch;
import io.tactus.connector.midizap.internal.RuleFile;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs midizap's rules. It is {@code midizap} in a file. */
@Component(
    name = "midizap",
    doc =
        "Translates MIDI into MIDI and keystrokes, by [rules](import.md#the-rules) in the"
            + " language of midizap. What has no rule is dropped, unless `PASSTHROUGH` is among"
            + " them.")
record MidizapStep(
    @Option(doc = "The lines of a `.midizaprc`, without its `JACK_` and `DEBUG_` lines.")
        List<String> rules,
    @Option(doc = RuleFileStep.OUT) @Nullable String out,
    @Option(doc = RuleFileStep.KEYS) @Nullable String keys,
    @Option(doc = "The source whose events go to the `[MIDI2]` section.") @Nullable String in2,
    @Option(doc = "The sink for `[MIDI2]` and for feedback. Without it, they are not sent.")
        @Nullable String out2,
    @Option(doc = RuleFileStep.MIDI, orElse = "true") boolean midi,
    @Option(
            doc =
                "Whether a key that is held through a shift is [released in the new"
                    + " layer](import.md#held-notes), as midizap does it, and not in that of its"
                    + " press.",
            orElse = "false")
        boolean releaseInNewLayer)
    implements RuleFileStep {

  MidizapStep {
    rules = List.copyOf(rules);
    RuleFile unused = RuleFile.strict(Dialect.MIDIZAP, rules);
    if (out2 != null && out == null) {
      throw new OptionException("out", "it is missing; with \"out2\", name the first output too");
    }
  }

  @Override
  public RuleFile file() {
    return RuleFile.strict(Dialect.MIDIZAP, rules);
  }

  @Override
  public Patch patch() {
    return new Patch(out, keys, in2, out2, midi, releaseInNewLayer);
  }
}
