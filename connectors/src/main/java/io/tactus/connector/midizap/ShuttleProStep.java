package io.tactus.connector.midizap;

import io.tactus.connector.midizap.internal.Dialect;
import io.tactus.connector.midizap.internal.Patch;
import io.tactus.connector.midizap.internal.RuleFile;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs ShuttlePRO's rules. It is {@code shuttlepro} in a file. */
@Component(
    name = "shuttlepro",
    doc =
        "Translates the buttons and wheels of a Contour Shuttle, from an `evdev` source, into"
            + " keystrokes and MIDI, by [rules](import.md#shuttlepro) in the language of"
            + " ShuttlePRO.")
record ShuttleProStep(
    @Option(doc = "The lines of a `.shuttlerc`, without its `JACK_` and `DEBUG_` lines.")
        List<String> rules,
    @Option(doc = RuleFileStep.OUT) @Nullable String out,
    @Option(doc = RuleFileStep.KEYS) @Nullable String keys,
    @Option(doc = RuleFileStep.MIDI, orElse = "true") boolean midi)
    implements RuleFileStep {

  ShuttleProStep {
    rules = List.copyOf(rules);
    RuleFile unused = RuleFile.strict(Dialect.SHUTTLEPRO, rules);
  }

  @Override
  public RuleFile file() {
    return RuleFile.strict(Dialect.SHUTTLEPRO, rules);
  }

  @Override
  public Patch patch() {
    return new Patch(out, keys, null, null, midi, false);
  }
}
