package io.tactus.cli.internal;

import static java.util.Objects.requireNonNullElse;

import io.tactus.connector.file.internal.Export;
import io.tactus.connector.file.internal.FileFormat;
import io.tactus.connector.file.internal.Import;
import io.tactus.connector.io.internal.EventStream;
import io.tactus.connector.io.internal.FileFailure;
import io.tactus.connector.io.internal.OutputFile;
import io.tactus.connector.io.internal.PortChooser;
import io.tactus.connector.io.internal.Sleeve;
import io.tactus.connector.io.internal.WholeFile;
import io.tactus.connector.tape.edit.internal.Editor;
import io.tactus.connector.tape.edit.internal.Parcel;
import io.tactus.connector.tape.edit.internal.Request;
import io.tactus.connector.tape.edit.internal.Ruler;
import io.tactus.connector.tape.edit.internal.Verb;
import io.tactus.connector.tape.internal.Contents;
import io.tactus.connector.tape.internal.Importer;
import io.tactus.connector.tape.internal.Journal;
import io.tactus.connector.tape.internal.Reel;
import io.tactus.connector.tape.internal.TapeFile;
import io.tactus.event.Event;
import io.tactus.text.internal.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tactus tape}. */
@Command(
    name = "tape",
    description = {
      "Draws the tracks of a tape or MIDI file, or edits them.",
      "Example: tactus tape song.tape copy 1 5 then paste 9 then quantize 1/16 track=2"
    })
final class TapeCommand implements Tactus.Action {
  private static final String THEN = "then";
  private static final String SHOW = "show";

  @Parameters(index = "0", paramLabel = "FILE", description = "A .tape or .mid file.")
  Path file;

  @Parameters(
      index = "1..*",
      paramLabel = "COMMAND",
      description = "Commands of the deck, joined by \"then\". Without any, it draws the tracks.")
  List<String> words = new ArrayList<>();

  @Option(
      names = "--output",
      paramLabel = "OUT",
      description = "Write the result here, and leave FILE as it is.")
  @Nullable Path output;

  @Option(names = "--force", description = "Replace OUT if it exists.")
  boolean force;

  @Option(names = "--width", description = "Columns to draw in (default: 100).")
  int width = 100;

  /** What an .rmi file holds besides its song. */
  private Sleeve sleeve = Sleeve.EMPTY;

  /** Lists the commands in the help, and lets a value such as -1/8 start with a minus. */
  @Spec
  void describe(CommandSpec spec) {
    spec.parser().unmatchedOptionsArePositionalParams(true);
    List<String> footer = new ArrayList<>(List.of("", "Commands:"));
    for (Verb verb : Verb.values()) {
      if (verb.needs() != Verb.Needs.DECK) {
        footer.add("  " + verb.usage());
        footer.add("      " + verb.doc().replace("`", "\""));
      }
    }
    footer.add("A place is a bar (5), a bar and beat (5:3), a time (12.5s) or a marker.");
    spec.usageMessage().footer(footer.toArray(String[]::new));
  }

  @Override
  public int run(Terminal terminal) throws IOException {
    if (width < 40 || width > 1000) {
      throw new IllegalArgumentException("--width " + width + " will not do; give 40 to 1000");
    }
    checkFileComesFirst();
    List<Request> requests = requests(terminal);
    warnIfForgotten(requests, terminal);
    if (requests.isEmpty() && output == null) {
      terminal.print(new TapePicture(open(terminal).contents(), width).draw(file.toString()));
    } else if (output == null && TapeFile.names(file)) {
      editInPlace(requests, terminal);
    } else {
      Reel reel = open(terminal);
      if (output == null && !FileFormat.MIDI.names(file) && !FileFormat.RMID.names(file)) {
        throw new IllegalArgumentException(
            file + ": only a tape or a MIDI file is edited in place; add --output and a new name");
      }
      edit(reel, requests, false);
      export(reel.contents(), terminal);
    }
    return Tactus.DONE;
  }

  private void checkFileComesFirst() {
    String first = Words.lower(file.toString());
    boolean isCommand =
        first.equals(SHOW)
            || Stream.of(Verb.values())
                .anyMatch(verb -> verb.word().equals(first.split(" ", 2)[0]));
    if (isCommand && !first.contains(".") && !Files.exists(file)) {
      throw new IllegalArgumentException(
          Words.quote(file.toString())
              + " is a command, and the file comes first; write: tactus tape song.tape"
              + (first.equals(SHOW) ? "" : " " + first + " ..."));
    }
  }

  /** Some commands only prepare for the next one. */
  private void warnIfForgotten(List<Request> requests, Terminal terminal) {
    Verb last = requests.isEmpty() ? null : requests.get(requests.size() - 1).verb();
    boolean keepsMarkers = output == null && TapeFile.names(file);
    if (last == Verb.COPY || last == Verb.SELECT || (last == Verb.MARK && !keepsMarkers)) {
      terminal.warn(
          last.word() + " is forgotten when this ends; put \"then\" and a command after it");
    }
  }

  private List<Request> requests(Terminal terminal) throws IOException {
    List<Request> requests = new ArrayList<>();
    int start = 0;
    for (int end = 0; end <= words.size() && !words.isEmpty(); end++) {
      if (end < words.size() && words.get(end).startsWith("--")) {
        throw new IllegalArgumentException(
            Words.unknown("option", words.get(end), List.of("--output", "--force", "--width"))
                + " A command takes its values as name=value.");
      } else if (end < words.size() && !Words.lower(words.get(end)).equals(THEN)) {
        continue;
      }
      List<String> command = words.subList(start, end);
      start = end + 1;
      if (!command.equals(List.of(SHOW)) || words.size() > 1) {
        Request request = command.size() == 1 ? Request.parse(command.get(0)) : Request.of(command);
        requests.add(request.verb() == Verb.IMPORT ? importing(request, terminal) : request);
      }
    }
    return requests;
  }

  private static Request importing(Request request, Terminal terminal) throws IOException {
    Path other = Path.of(request.text("file"));
    try (EventStream events = FileFormat.read(other, PortChooser.AS_WRITTEN, terminal::warn)) {
      return Request.of(Parcel.pack(events));
    }
  }

  /** Reads without writing or locking. */
  private Reel open(Terminal terminal) throws IOException {
    if (TapeFile.names(file)) {
      Reel reel = TapeFile.parse(file.toString(), WholeFile.copy(file), terminal::warn).reel();
      reel.mend();
      return reel;
    }
    try (Import in = Import.open(file, PortChooser.AS_WRITTEN, terminal::warn)) {
      sleeve = in.sleeve();
      return Importer.reelOf(in.events());
    }
  }

  /** Nothing is written unless every command is carried out. */
  private void editInPlace(List<Request> requests, Terminal terminal) throws IOException {
    Verb first = requests.get(0).verb();
    boolean blank =
        !Files.exists(file) && (first == Verb.IMPORT || first == Verb.TRACK || first == Verb.TEMPO);
    if (blank) {
      // Taking the lock makes the file, which a refusal must not leave behind.
      edit(new Reel(), requests, true);
    } else if (!Files.exists(file)) {
      throw FileFailure.of(file, new NoSuchFileException(file.toString()));
    }
    try (Journal journal = Journal.lock(file, terminal::warn)) {
      TapeFile tape =
          TapeFile.parse(
              file.toString(), WholeFile.copy(file), blank ? none -> {} : terminal::warn);
      tape.reel().unwritten();
      tape.reel().mend();
      edit(tape.reel(), requests, true);
      journal.resume(tape);
    }
  }

  private void edit(Reel reel, List<Request> requests, boolean inPlaceOnTape) {
    Editor editor = new Editor(reel, () -> Ruler.of(reel.contents()), () -> 0);
    for (Request request : requests) {
      Verb verb = request.verb();
      try {
        if (!inPlaceOnTape && (verb == Verb.MUTE || verb == Verb.SOLO)) {
          throw new IllegalArgumentException(
              "only a tape can keep that, edited in place; to leave a track out, use remove-track");
        }
        editor.obey(request);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(file + ": " + verb.word() + ": " + Words.reason(e), e);
      }
    }
  }

  /** A MIDI file has no undo, so what it was is kept beside it. */
  private void export(Contents tape, Terminal terminal) throws IOException {
    Export.Extras extras = new Export.Extras(sleeve, "", null, false);
    try (Export export =
        new Export(requireNonNullElse(output, file), force || output == null, extras)) {
      EventStream events = tape.events("");
      for (Event event = events.next(); event != null; event = events.next()) {
        export.send(event);
      }
      if (output == null) {
        String name = String.valueOf(file.getFileName()).replaceFirst("(\\.[^.]*)$", ".before$1");
        try (OutputFile copy = OutputFile.numbered(file.resolveSibling(name), told -> {})) {
          copy.append(ByteBuffer.wrap(Files.readAllBytes(file)));
          terminal.say("kept the file as it was in " + copy.path());
        }
      }
      export.commit(terminal::warn);
    }
  }
}
