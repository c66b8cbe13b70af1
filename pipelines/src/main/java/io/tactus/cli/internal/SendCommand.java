package io.tactus.cli.internal;

import io.reactivex.rxjava3.core.Observable;
import io.tactus.component.GeneratedSource;
import io.tactus.connector.io.internal.FileFailure;
import io.tactus.connector.port.Pace;
import io.tactus.event.Bytes;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.Note;
import io.tactus.event.NoteNames;
import io.tactus.event.Origin;
import io.tactus.event.ProgramChange;
import io.tactus.event.internal.Sounding;
import io.tactus.graph.Pipeline;
import io.tactus.graph.Route;
import io.tactus.midi.MidiDecoder;
import io.tactus.pipeline.PipelineVerticle;
import io.tactus.text.internal.Words;
import io.tactus.time.Span;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tactus send}. */
@Command(
    name = "send",
    description = {
      "Sends messages to a MIDI output: programs, then controllers, bytes and notes.",
      "Notes, pedals and bends that they leave engaged are released after --hold."
    })
final class SendCommand implements Tactus.Action {
  @Parameters(index = "0", paramLabel = "PORT", description = "Part of the output's name.")
  String port;

  @Parameters(
      index = "1..*",
      paramLabel = "HEX",
      arity = "0..*",
      description = "Whole messages, such as 90 3c 64.")
  List<String> hex = new ArrayList<>();

  @Option(
      names = "--note",
      paramLabel = "NOTE",
      description = "A note such as C4 or 60. Repeat it for a chord.")
  List<String> notes = new ArrayList<>();

  @Option(
      names = "--cc",
      paramLabel = "NUMBER=VALUE",
      description = "A controller. Repeat it for several, in order.")
  List<String> controllers = new ArrayList<>();

  @Option(names = "--program", paramLabel = "NUMBER", description = "A program, 0 to 127.")
  @Nullable Integer program;

  @Option(names = "--channel", paramLabel = "NUMBER", description = "Their channel (default: 1).")
  int channel = 1;

  @Option(
      names = "--velocity",
      paramLabel = "NUMBER",
      description = "The notes' velocity (default: 100).")
  int velocity = 100;

  @Option(
      names = "--hold",
      paramLabel = "DURATION",
      description = "How long notes last (default: 500ms).")
  String hold = "500ms";

  @Option(
      names = "--file",
      paramLabel = "FILE",
      description = "Raw MIDI bytes to send after HEX, such as a .syx file.")
  @Nullable Path file;

  @Option(
      names = "--pace",
      paramLabel = "PACE",
      description =
          "Slow sysex: a rest after each 256 bytes, such as 20ms, or a rate, such as 1000B/s.")
  @Nullable String pace;

  @Mixin PortChoice choice = new PortChoice();

  @Override
  public int run(Terminal terminal) throws IOException {
    List<Event> events = events();
    Sounding sounding = new Sounding();
    events.forEach(sounding::update);
    Span wait = Span.parse(hold);
    Span length = sounding.drain().isEmpty() ? Span.ZERO : wait;
    GeneratedSource messages =
        host ->
            context ->
                Observable.create(
                    out -> {
                      context.at(0, () -> events.forEach(out::onNext));
                      context.at(length.after(0, context.transport()), out::onComplete);
                    });
    Pipeline pipeline =
        Pipeline.builder()
            .source("messages", messages)
            .sink("send", choice.output(port, pace == null ? null : Pace.parse(pace)))
            .route(Route.from("messages").to("send"))
            .build();
    return new Performance(terminal, pipeline, new PipelineVerticle(pipeline)).play("");
  }

  private List<Event> events() throws IOException {
    List<Event> events = new ArrayList<>();
    if (program != null) {
      events.add(ProgramChange.of(channel, program));
    }
    controllers.forEach(setting -> events.add(controller(setting)));
    Bytes bytes = Bytes.parse(String.join(" ", hex));
    if (!decode(bytes, events)) {
      throw new IllegalArgumentException(
          Words.quote(bytes.toString())
              + " is not whole, valid MIDI; write messages such as \"90 3c 64\", or use --note");
    }
    if (file != null && !decode(read(file), events)) {
      throw new IllegalArgumentException(
          file + " is not whole, valid MIDI bytes; play other kinds of file with \"tactus run\"");
    }
    for (String note : notes) {
      int number = note.matches("\\d{1,4}") ? Integer.parseInt(note) : NoteNames.C4.number(note);
      events.add(Note.on(channel, number, velocity));
    }
    if (events.isEmpty()) {
      throw new IllegalArgumentException(
          "there is nothing to send; give hex bytes, --note, --cc, --program or --file");
    }
    return events;
  }

  private Event controller(String setting) {
    if (!setting.matches("\\d{1,9}=\\d{1,9}")) {
      throw new IllegalArgumentException(
          "--cc: "
              + Words.quote(setting)
              + " is not a controller and its value; write such as 7=100");
    }
    String[] halves = setting.split("=", 2);
    return ControlChange.of(channel, Integer.parseInt(halves[0]), Integer.parseInt(halves[1]));
  }

  private static boolean decode(Bytes bytes, List<Event> events) {
    MidiDecoder decoder = new MidiDecoder(Origin.UNKNOWN);
    return decoder.decode(0, bytes, events::add) + decoder.reset() == 0;
  }

  private static Bytes read(Path file) throws IOException {
    try (InputStream in = FileFailure.read(file)) {
      byte[] bytes = in.readNBytes(MidiDecoder.MAX_SYSEX + 1);
      if (bytes.length > MidiDecoder.MAX_SYSEX) {
        throw new IllegalArgumentException(file + " is over 4 MB; send it in parts");
      }
      return Bytes.of(bytes);
    }
  }
}
