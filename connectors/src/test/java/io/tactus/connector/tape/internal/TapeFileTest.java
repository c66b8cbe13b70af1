package io.tactus.connector.tape.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tactus.component.Sink;
import io.tactus.connector.io.internal.EventStream;
import io.tactus.connector.io.internal.OutputFile;
import io.tactus.connector.io.internal.WholeFile;
import io.tactus.connector.smf.internal.Chase;
import io.tactus.connector.smf.internal.SmfFile;
import io.tactus.connector.smf.internal.SmfWriter;
import io.tactus.event.Aftertouch;
import io.tactus.event.Bytes;
import io.tactus.event.ControlChange;
import io.tactus.event.Event;
import io.tactus.event.Meta;
import io.tactus.event.Note;
import io.tactus.event.Origin;
import io.tactus.event.Packet;
import io.tactus.event.PitchBend;
import io.tactus.event.PolyAftertouch;
import io.tactus.event.internal.Sounding;
import io.tactus.midi.Midi;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class TapeFileTest {
  private static final Path CORPUS = Path.of("../../shared/data/smf");
  private static final Path SAMPLE = Path.of("src/test/resources/tape/format-1.tape");

  @TempDir Path folder;
  private final List<String> warnings = new CopyOnWriteArrayList<>();

  static List<Event> all(EventStream stream) throws IOException {
    return stream.toList();
  }

  /** Each event as "track tick bytes", with the played tick where that differs. */
  static List<String> spelled(Contents tape) {
    List<String> lines = new ArrayList<>();
    for (Track track : tape.tracks()) {
      for (TapeEvent event : track.events()) {
        String played = event.played() == event.tick() ? "" : "(" + event.played() + ")";
        String bytes =
            event.message() instanceof Meta meta
                ? ("ff " + Bytes.of(meta.kind()) + " " + meta.data()).strip()
                : event.message() instanceof Packet packet
                    ? packet.hex()
                    : Midi.encode(event.message()).toString();
        lines.add(track.number() + " " + event.tick() + played + " " + bytes);
      }
    }
    return lines;
  }

  private static void write(Sink.Connection writer, List<Event> events) throws IOException {
    try (writer) {
      for (Event event : events) {
        writer.send(event);
      }
    }
  }

  private Path tapeOf(List<Event> events) throws IOException {
    Path file = Files.createTempFile(folder, "song", ".tape");
    write(new TapeWriter(OutputFile.claim(file)), events);
    return file;
  }

  @TestFactory
  Stream<DynamicTest> everyMidiFileComesBackFromATape() throws IOException {
    assumeTrue(Files.isDirectory(CORPUS), "the corpus is not beside this checkout");
    List<String> names =
        Files.readAllLines(CORPUS.resolve("expected.tsv")).stream()
            .skip(1)
            .map(row -> row.split("\t", -1))
            .filter(row -> !row[1].equals("-"))
            .map(row -> row[0])
            .toList();
    assertThat(names).hasSize(70);
    return names.stream().map(name -> DynamicTest.dynamicTest(name, () -> comesBack(name)));
  }

  private void comesBack(String name) throws IOException {
    List<Event> events = all(SmfFile.open(CORPUS.resolve(name), warning -> {}).read("in"));
    List<Event> taped = all(TapeFile.read(tapeOf(events), warnings::add).events("in"));
    assertThat(taped).isEqualTo(events);
    write(new SmfWriter(OutputFile.claim(folder.resolve(name))), taped);
    assertThat(all(SmfFile.open(folder.resolve(name), warnings::add).read("in"))).isEqualTo(events);
    assertThat(warnings).isEmpty();
  }

  @Test
  void midi2ValuesAndPacketsAreKeptWhole() throws IOException {
    Origin origin = Origin.of("in").withTrack(1);
    List<Event> events =
        List.of(
            Note.on(1, 60, 1).withLevel(0x1234_0000).with(0, origin),
            new ControlChange(0, origin, 2, 74, 0xDEAD_BEEFL),
            new PitchBend(0, origin, 3, 0x8000_0001L),
            new Aftertouch(0, origin, 4, 1),
            new PolyAftertouch(0, origin, 5, 60, 2),
            Packet.of(0x40603c00, 0x80000001).with(0, origin));
    assertThat(all(TapeFile.read(tapeOf(events), warnings::add).events("in")))
        .containsSequence(events);
  }

  /** Every later release must pass this as it stands. Never rewrite the sample. */
  @Test
  void theSampleOfFormat1Opens() throws IOException {
    Reel reel = TapeFile.parse("sample", WholeFile.copy(SAMPLE), warnings::add).reel();
    List<String> seen = new ArrayList<>(List.of(reel.contents().markers().toString()));
    reel.contents()
        .tracks()
        .forEach(
            track ->
                seen.add(
                    track.name()
                        + "|"
                        + track.output()
                        + "|"
                        + track.channel()
                        + "|"
                        + track.isMuted()));
    seen.addAll(spelled(reel.contents()));
    seen.add("redo " + reel.redoLabel());
    for (; reel.undoLabel() != null; reel.apply(Entry.Mark.UNDO)) {
      seen.add("undo " + reel.undoLabel());
    }
    seen.addAll(spelled(reel.contents()));
    assertThat(seen).isEqualTo(Files.readAllLines(SAMPLE.resolveSibling("format-1.txt")));
    assertThat(warnings).isEmpty();
  }

  @Test
  void cutAtAnyByteItOpensSaysSoAndCanBeWrittenOn() throws IOException {
    byte[] whole = Files.readAllBytes(SAMPLE);
    Path file = folder.resolve("cut.tape");
    long longest = 0;
    for (int length = 0; length < whole.length; length++) {
      warnings.clear();
      TapeFile cut = TapeFile.parse("cut", ByteBuffer.wrap(whole, 0, length), warnings::add);
      assertThat(cut.length()).isBetween(longest, (long) length);
      longest = cut.length();
      if (cut.closed() && cut.length() == length) {
        // This is the tape just as an earlier session left it.
        assertThat(warnings).isEmpty();
        continue;
      }
      assertThat(warnings).singleElement().asString().contains("cut short");
      Files.write(file, Arrays.copyOf(whole, length));
      try (Journal journal = Journal.lock(file, warnings::add)) {
        journal.resume(cut);
        cut.reel().mend();
      }
      warnings.clear();
      Contents mended = TapeFile.read(file, warnings::add);
      assertThat(warnings).isEmpty();
      assertThat(spelled(mended)).isEqualTo(spelled(cut.reel().contents()));
      Sounding sounding = new Sounding();
      all(mended.events("")).forEach(sounding::update);
      assertThat(sounding.drain()).as("held when cut at %d", length).isEmpty();
    }
    assertThat(longest).as("only the closing record is missing").isEqualTo(whole.length - 9);
  }

  @Test
  void aChangedByteIsNoticedAndTheDamagedTapeIsKept() throws IOException {
    byte[] whole = Files.readAllBytes(SAMPLE);
    for (int at = 12; at < whole.length; at++) {
      byte[] damaged = whole.clone();
      damaged[at] ^= 0x40;
      TapeFile tape = TapeFile.parse("bad", ByteBuffer.wrap(damaged), warnings::add);
      assertThat(tape.length()).isLessThanOrEqualTo(at);
      assertThat(tape.damaged() || at >= whole.length - 9).as("byte %d", at).isTrue();
    }
    whole[whole.length / 2] ^= 1;
    Path file = Files.write(folder.resolve("bad.tape"), whole);
    try (Journal journal = Journal.lock(file, warnings::add)) {
      journal.resume(TapeFile.parse("bad", WholeFile.copy(file), warnings::add));
    }
    assertThat(folder.resolve("bad.tape.damaged")).hasBinaryContent(whole);
  }

  @Test
  void aNewerFormatAndOtherFilesAreRefused() throws IOException {
    byte[] newer = Files.readAllBytes(SAMPLE);
    newer[11] = 2;
    assertThatThrownBy(() -> TapeFile.read("new", ByteBuffer.wrap(newer), warnings::add))
        .hasMessageContainingAll("format 2", "upgrade Tactus");
    assertThatThrownBy(() -> TapeFile.read("x", US_ASCII.encode("MThd"), warnings::add))
        .hasMessageContaining("not a tape");
  }

  @Test
  void aSecondWriterIsRefusedAndAReaderIsNot() throws IOException {
    Path file = Files.copy(SAMPLE, folder.resolve("held.tape"));
    Journal first = Journal.lock(file, warnings::add);
    try (first) {
      assertThatThrownBy(() -> Journal.lock(file, warnings::add))
          .hasMessageContaining("another run or command is writing this tape");
      assertThat(TapeFile.read(file, warnings::add).tracks()).isNotEmpty();
    }
    assertThat(file).hasSameBinaryContentAs(SAMPLE);
    Journal.lock(file, warnings::add).close();
  }

  @Test
  void aLongTrackTakesChangesAnywhere() {
    Random random = new Random(1);
    Reel reel = new Reel();
    TreeSet<TapeEvent> model = new TreeSet<>(TapeEvent.BY_PLACE);
    for (int round = 0; round < 40; round++) {
      List<TapeEvent> gone = model.stream().filter(event -> random.nextInt(8) == 0).toList();
      List<TapeEvent> come = new ArrayList<>();
      gone.stream()
          .limit(5)
          .forEach(
              event -> come.add(event.saying(Note.on(2, 1 + event.message().number() % 127, 1))));
      for (int i = random.nextInt(1500); i > 0; i--) {
        come.add(TapeEvent.of(random.nextInt(3000), reel.nextOrder(), Note.on(1, 0, 1)));
      }
      reel.remove(1, gone);
      reel.add(1, come);
      gone.forEach(model::remove);
      model.addAll(come);
      if (random.nextBoolean()) {
        long from = random.nextInt(3100);
        assertThat(reel.track(1).events().between(from, 9999))
            .isEqualTo(model.stream().filter(event -> event.tick() >= from).toList());
      }
    }
    assertThat(reel.track(1).events().stream().toList()).isEqualTo(List.copyOf(model));
  }

  @Test
  void aCopyHasMarkersAndHistoryAndEndsATakeButNoHalfEdit() throws IOException {
    Reel reel = new Reel();
    reel.note(0, Contents.MARKER + "chorus", "960");
    reel.begin(Reel.TAKE);
    reel.add(1, List.of(new TapeEvent(0, 7, reel.nextOrder(), 0, Midi.parse("90 3c 64"))));
    Reel copy = TapeFile.parse("copy", TapeFile.copyOf(reel).view(), warnings::add).reel();
    assertThat(spelled(copy.contents())).containsExactly("1 0(7) 90 3c 64", "1 960(967) 80 3c 40");
    assertThat(copy.contents().markers()).containsEntry("chorus", 960L);

    copy.begin("erase");
    copy.remove(1, copy.track(1).events().between(0, 1));
    Reel second = TapeFile.parse("copy", TapeFile.copyOf(copy).view(), warnings::add).reel();
    assertThat(spelled(second.contents())).hasSize(2);
    assertThat(second.undoLabel()).isEqualTo(Reel.TAKE);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aTimeThatNoTapeCouldOpenWithIsNotWritten() {
    Event stampedFrom1970 = Midi.parse("90 3c 64").at(1_700_000_000_000_000_000L);
    assertThatThrownBy(() -> tapeOf(List.of(stampedFrom1970)))
        .hasMessageContaining("count time from 0");
  }

  @Test
  void whatIsInForceIsFoundWithoutMostOfTheTrack() {
    Random random = new Random(1);
    List<String> rare =
        List.of(
            "b0 00", "b0 20", "b0 06", "b0 26", "b0 63", "b0 62", "b0 65", "b0 64", "b0 79", "c0");
    List<String> common = List.of("b0 01", "b1 01", "b0 40", "e0 00", "d1", "90 3c");
    Reel reel = new Reel();
    for (int i = 0; i < 20_000; i++) {
      List<String> kinds = random.nextInt(50) == 0 ? rare : common;
      Event message =
          Midi.parse(kinds.get(random.nextInt(kinds.size())) + " 0" + random.nextInt(4));
      reel.add(
          1,
          List.of(
              TapeEvent.of(
                  i < 19_990 ? i / 2 : random.nextInt(10_000), reel.nextOrder(), message)));
    }
    EventList track = reel.track(1).events();
    for (int i = 0; i < 200; i++) {
      long tick = random.nextInt(11_000);
      int lastOrder = random.nextBoolean() ? Integer.MAX_VALUE : random.nextInt(20_000);
      List<TapeEvent> all =
          track.between(0, tick).stream().filter(event -> event.order() <= lastOrder).toList();
      List<TapeEvent> settings = track.settingsBefore(tick, lastOrder);
      assertThat(inForce(settings)).isEqualTo(inForce(all));
      assertThat(settings).hasSizeLessThan(500);
    }
  }

  private static List<Event> inForce(List<TapeEvent> events) {
    Chase state = new Chase();
    events.forEach(event -> state.see(event.message()));
    List<Event> messages = new ArrayList<>();
    new Chase().moveTo(state, 0, messages::add);
    return messages;
  }

  @Test
  void aCutTakeLiftsItsPedalAfterItWentDown() {
    Reel reel = new Reel();
    reel.begin(Reel.TAKE);
    reel.add(1, List.of(TapeEvent.of(3000, reel.nextOrder(), Midi.parse("b0 40 7f"))));
    reel.add(1, List.of(new TapeEvent(0, 3830, reel.nextOrder(), 0, Midi.parse("90 3c 64"))));
    reel.mend();
    assertThat(spelled(reel.contents())).endsWith("1 3000 b0 40 7f", "1 3960 b0 40 00");
  }
}
