package io.tactus.cli.internal;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code tactus completion}. */
@Command(name = "completion", description = "Prints the completion script for Bash and Zsh.")
final class CompletionCommand implements Tactus.Action {
  @Override
  public int run(Terminal terminal) {
    terminal.print(
        AutoComplete.bash("tactus", Tactus.parser(Tactus.COMMANDS))
            // Only the first word is a command. A later one may be a folder that is called "test".
            .replaceAll("if CompWordsContainsArray (\\S+);", "if [ \"\\${COMP_WORDS[1]}\" = $1 ];")
            // Files are offered wherever nothing else is, as after --input.
            .replaceAll(".*compopt \\+o default\n", "")
            // These would change how the user's Zsh completes other commands.
            .replaceAll(" *(setopt COMPLETE_ALIASES|alias compopt=complete)\n", ""));
    return Tactus.DONE;
  }
}
