package io.tactus.connector.action;

import io.tactus.connector.action.internal.Template;
import io.tactus.expr.Scope;
import io.tactus.pattern.Pattern;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import io.tactus.text.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A program and its arguments. */
record ExecAction(
    @Option(doc = ExecAction.PROGRAM) String program,
    @Option(doc = ExecAction.ARGS) List<Template> args,
    @Option(doc = ExecAction.DETACH, orElse = "false") boolean detach,
    @Option(doc = Cued.ON) List<Pattern> on,
    @Option(doc = Cued.WHEN, orElse = "auto") When when)
    implements Deed {
  static final String PROGRAM =
      "A name on the `PATH`, or a path from `directory`. It takes no fields.";
  static final String ARGS = "Its arguments. Each stays one argument, whatever fills it.";
  static final String DETACH =
      "Whether it is an application to start and leave: it has no time-out, and outlives the run.";

  private static final Set<String> SHELLS =
      Set.of("sh", "ash", "bash", "dash", "ksh", "zsh", "fish", "csh", "tcsh");

  ExecAction {
    args = List.copyOf(args);
    on = List.copyOf(on);
    if (program.isBlank() || program.contains("{{") || program.contains("\0")) {
      throw new OptionException(
          "program",
          Words.quote(program)
              + " names no program; give a fixed name, and put fields in \"args\"");
    }
    if (readByShell(program, args).anyMatch(Template::takesWords)) {
      throw new OptionException(
          "args",
          "a shell would run the event's text as code; pass it after the script, as in [\"-c\","
              + " \"echo \\\"$1\\\"\", \"sh\", \"{{text}}\"], or call the program itself");
    }
  }

  /** The arguments that the program is known to take for code. */
  private static Stream<Template> readByShell(String program, List<Template> args) {
    String name = Words.lower(program).replaceAll(".*[/\\\\]|\\.exe$", "");
    if (name.matches("cmd|powershell|pwsh|.*\\.(bat|cmd)")) {
      return args.stream();
    }
    return !SHELLS.contains(name)
        ? Stream.of()
        : args.stream()
            .dropWhile(arg -> !arg.head().matches("-[a-z]*c[a-z]*"))
            .dropWhile(arg -> arg.head().startsWith("-"))
            .limit(1);
  }

  @Override
  public List<Template> templates() {
    return args;
  }

  @Override
  public List<Object> spell(Scope scope) {
    List<Object> words = new ArrayList<>(List.of(program));
    boolean pastOptions = false;
    for (Template arg : args) {
      String word = arg.fill(scope, Template.Escape.NONE);
      if (word.startsWith("-")
          && arg.head().isEmpty()
          && arg.takesWords()
          && !pastOptions
          && !isNumber(arg, word, scope)) {
        throw new IllegalArgumentException(
            program
                + " is not run, since it would take "
                + Words.quote(word)
                + " for an option; put \"--\" before that argument");
      }
      pastOptions |= !arg.hasFields() && word.equals("--");
      words.add(word);
    }
    return words;
  }

  /** Whether an argument came of numbers alone, as an OSC fader's does. */
  private static boolean isNumber(Template arg, String word, Scope scope) {
    return word.equals(arg.fill(scope, (before, value, isNumber) -> isNumber ? value : "?"));
  }

  String wish() {
    return (detach ? "start " : "run ")
        + Stream.concat(Stream.of(program), args.stream().map(Template::toString))
            .map(word -> word.matches("[^\\s\"]+") ? word : '"' + word.replace("\"", "\\\"") + '"')
            .collect(Collectors.joining(" "));
  }
}
