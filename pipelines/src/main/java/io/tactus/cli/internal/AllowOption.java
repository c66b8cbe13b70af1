package io.tactus.cli.internal;

import static java.util.Objects.requireNonNullElse;

import io.tactus.connector.action.Allowance;
import io.tactus.text.internal.Words;
import java.io.File;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.Stack;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The {@code --allow} option of the commands that run pipelines. */
final class AllowOption {
  @Option(
      names = "--allow",
      arity = "0..1",
      paramLabel = "KINDS",
      parameterConsumer = Kinds.class,
      description =
          "Let the pipeline run programs, make web requests and press keys; or only some of that,"
              + " as in --allow exec,http,keys.")
  private @Nullable Allowance given;

  Allowance allowance() {
    return requireNonNullElse(given, Allowance.NONE);
  }

  /**
   * Takes the next word only if it can be a list of kinds, so that a file's name may follow a bare
   * option.
   */
  static final class Kinds implements CommandLine.IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // The stack is picocli's.
    public void consumeParameters(Stack<String> args, ArgSpec option, CommandSpec command) {
      Set<Allowance.Power> powers =
          new HashSet<>(requireNonNullElse(option.<Allowance>getValue(), Allowance.NONE).powers());
      String next = args.isEmpty() ? "-" : args.peek();
      if (isNoList(next)) {
        powers.addAll(Allowance.ALL.powers());
      } else {
        try {
          for (String kind : args.pop().split(",", -1)) {
            powers.add(Words.constant(List.of(Allowance.Power.values()), kind));
          }
        } catch (IllegalArgumentException e) {
          throw new CommandLine.ParameterException(
              command.commandLine(), "--allow: " + Words.reason(e), e);
        }
      }
      option.setValue(new Allowance(powers));
    }

    private static boolean isNoList(String word) {
      boolean namesKind =
          Stream.of(Allowance.Power.values())
              .anyMatch(power -> Words.of(power).equals(Words.lower(word)));
      return !namesKind && (word.matches("(?s)-.*|.*[./\\\\].*") || new File(word).isFile());
    }
  }
}
