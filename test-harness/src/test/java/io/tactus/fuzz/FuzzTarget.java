package io.tactus.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tactus.connector.action.internal.KeySequence;
import io.tactus.connector.action.internal.Template;
import io.tactus.connector.clock.Offset;
import io.tactus.connector.file.FilePosition;
import io.tactus.connector.net.Endpoint;
import io.tactus.connector.net.Subnet;
import io.tactus.connector.osc.internal.OscBytes;
import io.tactus.connector.port.Pace;
import io.tactus.connector.rtp.internal.RtpBytes;
import io.tactus.connector.tape.edit.internal.Request;
import io.tactus.connector.websocket.WebSocketUrl;
import io.tactus.event.Bytes;
import io.tactus.event.NoteNames;
import io.tactus.event.Origin;
import io.tactus.event.Packet;
import io.tactus.expr.Expression;
import io.tactus.midi.Midi;
import io.tactus.midi.MidiDecoder;
import io.tactus.midi.Ump;
import io.tactus.midi.UmpDecoder;
import io.tactus.midi.UmpTranslator;
import io.tactus.music.ChordType;
import io.tactus.music.Key;
import io.tactus.pattern.Curve;
import io.tactus.pattern.Range;
import io.tactus.pattern.SysexShape;
import io.tactus.pipeline.importer.internal.Imported;
import io.tactus.pipeline.importer.internal.Importer;
import io.tactus.pipeline.importer.internal.midiboard.MidiboardImporter;
import io.tactus.pipeline.importer.internal.midictl.MidictlImporter;
import io.tactus.pipeline.importer.internal.midimaster.MidimasterImporter;
import io.tactus.pipeline.importer.internal.miditools.MiditoolsImporter;
import io.tactus.pipeline.importer.midizap.internal.MidizapImporter;
import io.tactus.pipeline.importer.midizap.internal.ShuttleProImporter;
import io.tactus.pipeline.json.PipelineFile;
import io.tactus.show.internal.CommandWords;
import io.tactus.step.note.Phrase;
import io.tactus.text.internal.Words;
import io.tactus.time.FrameRate;
import io.tactus.time.Meter;
import io.tactus.time.Span;
import io.tactus.time.Timecode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Every parser of ours. Each must take any bytes or refuse them in words, and throw nothing else.
 */
enum FuzzTarget {
  WIRE(FuzzTarget::wire),
  UMP(FuzzTarget::packets),
  SMF(bytes -> FuzzedFiles.read("song.mid", bytes)),
  RMID(bytes -> FuzzedFiles.read("song.rmi", bytes)),
  CLIP(bytes -> FuzzedFiles.read("clip.midi2", bytes)),
  SYX(bytes -> FuzzedFiles.read("dump.syx", bytes)),
  LOG(bytes -> FuzzedFiles.read("run.jsonl", bytes)),
  TAPE(FuzzedFiles::tape),
  MIDI_TAPE(bytes -> FuzzedFiles.read("tape.json", bytes)),
  OSC(OscBytes::read),
  RTP(RtpBytes::read),
  PIPELINE(text(FuzzTarget::pipeline)),
  PATTERN(within("{'type': 'stdin', 'steps': [{'op': 'filter', 'keep': %s}]}")),
  PROFILE(within("{'type': 'stdin', 'profile': %s}")),
  EXPRESSION(text(text -> Expression.parse(text, NoteNames.C4))),
  TEMPLATE(text(text -> Template.parse(text, NoteNames.C4))),
  KEYS(text(KeySequence::parse)),
  SPELLINGS(FuzzTarget::spellings),
  MIDIZAP(imports(new MidizapImporter())),
  SHUTTLEPRO(imports(new ShuttleProImporter())),
  MIDICTL(imports(new MidictlImporter())),
  MIDIMASTER(imports(new MidimasterImporter())),
  MIDIBOARD(imports(new MidiboardImporter())),
  MIDITOOLS(imports(new MiditoolsImporter()));

  @FunctionalInterface
  interface Parser {
    void read(byte[] bytes) throws IOException;
  }

  @FunctionalInterface
  private interface TextParser {
    void read(String text) throws IOException;
  }

  @SuppressWarnings("ImmutableEnumChecker") // The parsers keep nothing between inputs.
  private final Parser parser;

  FuzzTarget(Parser parser) {
    this.parser = parser;
  }

  String word() {
    return Words.of(this);
  }

  /** Whether the parser takes the input. Anything but a refusal in our own words is thrown. */
  boolean takes(byte[] bytes) {
    return takes(parser, bytes);
  }

  private static boolean takes(Parser parser, byte[] bytes) {
    try {
      parser.read(bytes);
      return true;
    } catch (IOException | IllegalArgumentException refusal) {
      String said = Objects.toString(refusal.getMessage(), "");
      if (said.isBlank() || !refusal.getStackTrace()[0].getClassName().startsWith("io.tactus.")) {
        throw new AssertionError("the refusal is not in our own words", refusal);
      }
      return false;
    }
  }

  private static Parser text(TextParser parser) {
    return bytes -> parser.read(new String(bytes, UTF_8));
  }

  private static Parser within(String source) {
    String whole =
        "{'sources': {'in': "
            + source
            + "}, 'sinks': {'out': {'type': 'stdout'}},"
            + " 'routes': [{'from': 'in', 'to': 'out'}]}";
    return text(text -> pipeline(whole.replace('\'', '"').formatted(text)));
  }

  /** Any file that the text names is the text itself, so that no real one is opened. */
  private static void pipeline(String text) throws IOException {
    PipelineFile.read(Path.of("fuzzed.json"), Map.of(), file -> text);
  }

  private static Parser imports(Importer importer) {
    return bytes -> Imported.of(importer, FuzzedFiles.write(importer.tool(), bytes));
  }

  private static void wire(byte[] bytes) {
    new MidiDecoder(Origin.UNKNOWN)
        .decode(
            0,
            Bytes.of(bytes),
            event -> {
              if (!Midi.decode(Midi.encode(event)).equals(event)) {
                throw new AssertionError(event + " does not come back from its bytes");
              }
            });
  }

  private static void packets(byte[] bytes) {
    int[] words = new int[bytes.length / 4];
    ByteBuffer.wrap(bytes).asIntBuffer().get(words);
    UmpDecoder decoder = new UmpDecoder(Origin.UNKNOWN);
    UmpTranslator translator = new UmpTranslator(Ump::encode);
    for (Packet packet : Ump.split(words)) {
      decoder.decode(0, packet, translator);
    }
    translator.flush();
  }

  /** The short forms that options and commands are written in. One of them must take the text. */
  private static void spellings(byte[] bytes) {
    List<TextParser> forms =
        List.of(
            Span::parse,
            Meter::parse,
            Timecode::parse,
            FrameRate::parse,
            Curve::parse,
            SysexShape::parse,
            Key::parse,
            ChordType::parse,
            FilePosition::parse,
            Offset::parse,
            Pace::parse,
            Subnet::parse,
            Endpoint::parse,
            WebSocketUrl::parse,
            Request::parse,
            CommandWords::parse,
            Bytes::parse,
            Midi::parse,
            Ump::parse,
            NoteNames.C4::number,
            text -> Range.parse(text, NoteNames.C4),
            text -> Phrase.parse(text, NoteNames.C4));
    if (forms.stream().filter(form -> takes(text(form), bytes)).count() == 0) {
      throw new IllegalArgumentException("it is none of the short forms");
    }
  }
}
