package io.tactus.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.tactus.cli.panel.internal.BuiltSetup;
import io.tactus.cli.panel.internal.FileSetup;
import io.tactus.cli.panel.internal.OutputPort;
import io.tactus.cli.panel.internal.PanelMessages;
import io.tactus.cli.panel.internal.PanelOptions;
import io.tactus.cli.panel.internal.PortSetup;
import io.tactus.cli.panel.internal.TerminalPanel;
import io.tactus.connector.file.internal.FileFormat;
import io.tactus.connector.io.internal.FileFailure;
import io.tactus.connector.io.internal.OutputFile;
import io.tactus.connector.port.Backend;
import io.tactus.connector.port.MidiOut;
import io.tactus.connector.port.MidiPorts;
import io.tactus.connector.stdio.Stdio;
import io.tactus.graph.Pipeline;
import io.tactus.pipeline.PipelineVerticle;
import io.tactus.pipeline.importer.internal.ForeignFile;
import io.tactus.pipeline.importer.internal.Imported;
import io.tactus.pipeline.importer.internal.midictl.MidictlImporter;
import io.tactus.pipeline.internal.RunHandle;
import io.tactus.pipeline.json.PipelineFile;
import io.tactus.text.internal.Words;
import io.tactus.time.TempoMap;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tactus panel}. It names no class of JLine, which other commands must not load. */
@Command(
    name = "panel",
    description =
        "Runs a pipeline, or a midictl file, with its panel in the terminal: controls, a clock, a"
            + " keyboard and a port picker.")
final class PanelCommand implements Tactus.Action {
  private static final String JLINE = "org/jline/terminal/TerminalBuilder.class";

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A pipeline or a midictl file. Without one: just the clock and the keyboard.")
  @Nullable Path file;

  @Option(
      names = "--port",
      paramLabel = "NAME",
      description = "With no pipeline: part of the name of a MIDI output to send to.")
  List<String> ports = new ArrayList<>();

  @Option(
      names = "--virtual",
      paramLabel = "NAME",
      description = "With no pipeline: a MIDI output to create.")
  List<String> virtual = new ArrayList<>();

  @Option(
      names = "--channel",
      paramLabel = "1..16",
      description = "With no pipeline: the MIDI channel (default: 1).")
  @Nullable Integer channel;

  @Option(
      names = "--tempo",
      paramLabel = "BPM",
      description = "With no pipeline: the tempo (default: 120).")
  @Nullable Double tempo;

  @Option(names = "--backend", paramLabel = "NAME", description = PortChoice.BACKEND)
  String backend = "auto";

  @Option(
      names = "--keys",
      paramLabel = "SOURCE",
      description = "The source that the computer keyboard plays as.")
  @Nullable String keys;

  @Option(
      names = "--capture",
      paramLabel = "LOG",
      description = "Write every input to a log that replays to the same output.")
  @Nullable Path capture;

  @CommandLine.ParentCommand Tactus tactus;
  @Mixin SetOption set = new SetOption();
  @Mixin AllowOption allow = new AllowOption();
  @Mixin ConsoleOption console = new ConsoleOption();

  @Override
  public int run(Terminal terminal) throws IOException {
    if (PanelCommand.class.getClassLoader().getResource(JLINE) == null) {
      throw new IOException("JLine is not on the class path; add the dependency org.jline:jline");
    }
    if (capture != null && FileFormat.MIDI.names(capture)) {
      throw new IllegalArgumentException(capture + ": a capture is an event log; name it .jsonl");
    }
    PanelMessages messages = new PanelMessages(terminal::say);
    if (file == null || isMidictl(file)) {
      BuiltSetup setup = build(messages);
      PipelineFile built = setup.file();
      return show(terminal, messages, setup, built, new PipelineVerticle(built));
    } else if (!Files.exists(file)) {
      throw FileFailure.of(file, new NoSuchFileException(file.toString()));
    } else if (!ports.isEmpty() || !virtual.isEmpty() || channel != null || tempo != null) {
      throw new IllegalArgumentException(
          file
              + " names its own ports, channels and tempo; leave out --port, --virtual, --channel"
              + " and --tempo");
    }
    PipelineFile read = set.read(file, Map.of(), terminal);
    allow.allowance().check(read.pipeline());
    PipelineVerticle verticle =
        Files.isRegularFile(file)
            ? PipelineVerticle.watching(file, set.values)
            : new PipelineVerticle(read);
    return show(
        terminal, messages, new FileSetup(file, set.values, allow.allowance()), read, verticle);
  }

  /** A pipeline starts with a brace or a comment's slash, and no line of midictl's does. */
  private static boolean isMidictl(Path path) throws IOException {
    return Files.isRegularFile(path)
        && !Words.lower(path.toString()).matches("(?s).*\\.jsonc?")
        && !ForeignFile.read(path).text().strip().matches("(?s)[{/].*");
  }

  private BuiltSetup build(PanelMessages messages) throws IOException {
    if (!set.values.isEmpty()) {
      throw new IllegalArgumentException(
          "--set is for a pipeline; use --port, --channel or --tempo");
    } else if (channel != null && (channel < 1 || channel > 16)) {
      throw new IllegalArgumentException("--channel: " + channel + " is out of range; use 1 to 16");
    }
    Imported midictl = file == null ? null : Imported.of(new MidictlImporter(), file);
    if (midictl != null) {
      midictl.notes().forEach(note -> messages.tell("warning: " + note));
    }
    Backend system = PortChoice.backend(backend);
    List<OutputPort> outputs = new ArrayList<>();
    ports.forEach(name -> outputs.add(OutputPort.of(MidiOut.port(name).backend(system))));
    virtual.forEach(name -> outputs.add(OutputPort.of(MidiOut.virtual(name).backend(system))));
    return new BuiltSetup(
        midictl,
        requireNonNullElse(channel, 1),
        Pipeline.checkedTempo(tempo == null ? TempoMap.DEFAULT_TEMPO : tempo),
        outputs);
  }

  private int show(
      Terminal terminal,
      PanelMessages messages,
      PortSetup setup,
      PipelineFile read,
      PipelineVerticle verticle)
      throws IOException {
    Backend system = PortChoice.backend(backend);
    PanelOptions options = new PanelOptions(setup, keys, () -> MidiPorts.list(system));
    options.check(read.pipeline());
    console.apply(verticle, read);
    try (TerminalPanel panel = new TerminalPanel(options, messages)) {
      OutputStream out = panel.coversStandardOutput() ? messages.output() : terminal.stdio().out();
      Terminal behind =
          new Terminal(new Stdio(InputStream.nullInputStream(), out), messages.errors());
      if (tactus.debug) {
        behind.showStackTraces();
      }
      RunHandle run = new RunHandle();
      verticle.provide(run).provide(allow.allowance()).onNews(behind::say);
      if (capture != null) {
        verticle.capture(capture);
        if (setup instanceof BuiltSetup built) {
          saveForReplay(built, capture, messages);
        }
      }
      // On a signal the process halts as soon as the run has ended, so this cannot wait till later.
      verticle.finished().onComplete(either -> panel.restore());
      int status =
          new Performance(behind, read.pipeline(), verticle)
              .whenReady(() -> panel.show(run.get()))
              .play("");
      return panel.failure().map(terminal::fail).orElse(status);
    }
  }

  /** A replay needs a pipeline file, and this run has none. */
  private static void saveForReplay(BuiltSetup setup, Path log, PanelMessages messages)
      throws IOException {
    String name =
        String.valueOf(log.getFileName()).replaceFirst("\\.[^.]*$", "") + ".pipeline.json";
    try (OutputFile out = OutputFile.numbered(log.resolveSibling(name), messages::tell)) {
      out.append(UTF_8.encode(setup.json()));
      messages.tell("the pipeline to replay the capture with is " + out.path());
    }
  }
}
