package io.tactus.connector.action;

import io.tactus.connector.action.internal.KeySequence;
import io.tactus.connector.action.internal.Template;
import io.tactus.pattern.Pattern;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keystrokes that a control gives. */
record KeyAction(
    @Option(doc = KeyAction.PRESS) @Nullable KeySequence press,
    @Option(doc = KeyAction.HOLD) @Nullable KeySequence hold,
    @Option(doc = KeyAction.TEXT) @Nullable Template text,
    @Option(doc = KeyAction.RELEASE) @Nullable KeySequence release,
    @Option(doc = Cued.ON) List<Pattern> on,
    @Option(doc = Cued.WHEN, orElse = "press") When when)
    implements Cued {
  static final String PRESS =
      "A [sequence](actions.md#keys-and-the-mouse) to play when the control goes down.";
  static final String HOLD =
      "Keys that are down for as long as the control is. They go down before `press`.";
  static final String TEXT = "Text to type after `press`.";
  static final String RELEASE = "A sequence to play when the control comes up.";

  KeyAction {
    on = List.copyOf(on);
    when = when == When.AUTO ? When.PRESS : when;
    if (press == null && hold == null && text == null && release == null) {
      throw new OptionException(
          "press", "there are no keys; give \"press\", \"hold\", \"text\" or \"release\"");
    }
    if (hold != null
        && hold.motions().stream().anyMatch(motion -> motion.way() == KeySequence.Way.TYPE)) {
      throw new OptionException("hold", "text cannot be held; name keys, such as \"ctrl+shift\"");
    }
  }

  @Override
  public List<Template> templates() {
    return text == null ? List.of() : List.of(text);
  }

  String wish() {
    return Stream.of(
            part("hold", hold),
            part("press", press),
            part("type", text),
            part("on release press", release))
        .flatMap(Function.identity())
        .collect(Collectors.joining(", "));
  }

  private static Stream<String> part(String verb, @Nullable Object what) {
    return Stream.ofNullable(what).map(given -> verb + " " + given);
  }
}
