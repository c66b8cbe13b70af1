package io.tactus.cli.internal;

import static java.util.Objects.requireNonNullElse;

import io.reactivex.rxjava3.plugins.RxJavaPlugins;
import io.tactus.connector.stdio.Stdio;
import io.tactus.connector.synth.internal.NoPreferences;
import io.tactus.text.internal.Words;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code tactus} command. */
@Command(
    name = "tactus",
    description = "Runs MIDI, clock and gamepad events through pipelines written in JSON.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {"", "Exit status: 0 done, 1 a test or run failed, 2 bad input or usage."})
public final class Tactus {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  /** Each is named for its word, as RunCommand is for "run". */
  static final List<Class<?>> COMMANDS =
      List.of(
          InitCommand.class,
          RunCommand.class,
          ReplayCommand.class,
          TestCommand.class,
          CheckCommand.class,
          InfoCommand.class,
          ConvertCommand.class,
          TapeCommand.class,
          ImportCommand.class,
          LearnCommand.class,
          PanelCommand.class,
          PortsCommand.class,
          MonitorCommand.class,
          SendCommand.class,
          DoctorCommand.class,
          SchemaCommand.class,
          CompletionCommand.class);

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show stack traces.")
  boolean debug;

  /** One subcommand. */
  interface Action {
    /** Returns the exit status. */
    int run(Terminal terminal) throws Exception;
  }

  private Tactus() {}

  public static void main(String[] args) {
    Terminal terminal = prepare();
    System.exit(run(terminal, HeadStart.begin(args), args));
  }

  /** Makes settings for the whole JVM, as only a program that owns it may. Returns its terminal. */
  static Terminal prepare() {
    NoPreferences.install();
    // No option takes these types, and picocli would load their classes to find that out.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
    // System.out would swallow write errors, and with them the news that the reader has gone.
    Terminal terminal =
        new Terminal(
            new Stdio(
                new FileInputStream(FileDescriptor.in), new FileOutputStream(FileDescriptor.out)),
            System.err);
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> terminal.fail(failure));
    RxJavaPlugins.setErrorHandler(failure -> terminal.warn(Words.reason(failure), failure));
    return terminal;
  }

  static CommandLine parser(List<Class<?>> commands) {
    CommandLine parser = new CommandLine(new Tactus());
    commands.forEach(parser::addSubcommand);
    return parser.setExpandAtFiles(false);
  }

  /** The command that the first argument names, or else all. It takes long to inspect them all. */
  private static List<Class<?>> commandsFor(String[] args) {
    for (Class<?> command : COMMANDS) {
      if (args.length > 0 && Words.lower(command.getSimpleName()).equals(args[0] + "command")) {
        return List.of(command);
      }
    }
    return COMMANDS;
  }

  static int run(Terminal terminal, String... args) {
    return run(terminal, () -> {}, args);
  }

  private static int run(Terminal terminal, Runnable beforeAction, String[] args) {
    try {
      try {
        return dispatch(terminal, beforeAction, args);
      } finally {
        terminal.flush();
      }
    } catch (ParameterException e) {
      terminal.say(e.getMessage() + suggestion(e));
      terminal.say("See \"" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help\".");
      return BAD_INPUT;
    } catch (Throwable failure) {
      return terminal.fail(failure);
    }
  }

  private static int dispatch(Terminal terminal, Runnable beforeAction, String[] args)
      throws Exception {
    CommandLine parser = parser(commandsFor(args));
    Tactus options = parser.getCommand();
    List<CommandLine> given = parser.parseArgs(args).asCommandLineList();
    CommandLine command = given.get(given.size() - 1);
    if (options.debug) {
      terminal.showStackTraces();
    }
    if (options.help) {
      terminal.print(command.getUsageMessage(CommandLine.Help.Ansi.OFF));
    } else if (options.version) {
      String version = Tactus.class.getPackage().getImplementationVersion();
      terminal.println("tactus " + requireNonNullElse(version, "(not packaged)"));
    } else if (command.getCommand() instanceof Action action) {
      beforeAction.run();
      return action.run(terminal);
    } else {
      terminal.say(parser.getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing());
      return BAD_INPUT;
    }
    return DONE;
  }

  private static String suggestion(ParameterException error) {
    if (!(error instanceof UnmatchedArgumentException unmatched)
        || unmatched.getUnmatched().isEmpty()) {
      return "";
    }
    Set<String> known = new TreeSet<>(error.getCommandLine().getSubcommands().keySet());
    known.addAll(error.getCommandLine().getCommandSpec().optionsMap().keySet());
    String nearest = Words.nearest(unmatched.getUnmatched().get(0), known);
    return nearest == null ? "" : "; did you mean " + Words.quote(nearest) + "?";
  }
}
