package io.tactus.cli.internal;

import io.tactus.connector.gamepad.internal.PadPoller;
import io.tactus.connector.port.Backend;
import io.tactus.connector.port.MidiPorts;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code tactus init}. */
@Command(
    name = "init",
    description = {
      "Writes a first pipeline and its test case, for the devices that are present.",
      "It never overwrites a file."
    })
final class InitCommand implements Tactus.Action {
  @Parameters(
      paramLabel = "FOLDER",
      arity = "0..1",
      description = "Where to write; it is made if need be. Default: the current folder.")
  Path folder = Path.of(".");

  @Override
  public int run(Terminal terminal) throws IOException {
    FirstPipeline first =
        new FirstPipeline(MidiPorts.list(Backend.AUTO), gamepads(), hasSpeakers());
    first.write(folder).forEach(file -> terminal.println(file.toString()));
    terminal.say(first.summary());
    terminal.say("Play it:  tactus run " + forShell(folder.resolve(FirstPipeline.FILE)));
    terminal.say("Test it:  tactus test " + forShell(folder));
    return Tactus.DONE;
  }

  private static List<String> gamepads() {
    try {
      return PadPoller.names();
    } catch (IOException toldByTheDoctor) {
      return List.of();
    }
  }

  private static boolean hasSpeakers() {
    try {
      Checkups.synth();
      return true;
    } catch (IOException toldByTheDoctor) {
      return false;
    }
  }

  private static String forShell(Path path) {
    String text = path.normalize().toString();
    if (text.matches("[\\w./\\\\:-]*")) {
      return text.isEmpty() ? "." : text;
    }
    // Windows knows only double quotes, in which other shells would expand "$".
    return File.separatorChar == '/' ? "'" + text.replace("'", "'\\''") + "'" : '"' + text + '"';
  }
}
