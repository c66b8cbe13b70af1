package io.tactus.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tactus.connector.stdio.Stdio;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TapeCommandTest {
  @TempDir Path folder;
  private Path song;

  private record Result(int status, String out, String err) {}

  private Result tactus(String line) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(new Stdio(InputStream.nullInputStream(), out), err);
    String[] args =
        Stream.of(line.split(" ", -1))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
            .toArray(String[]::new);
    return new Result(Tactus.run(terminal, args), out.toString(UTF_8), err.toString(UTF_8));
  }

  private void succeeds(String line) {
    Result result = tactus(line);
    assertThat(result.status).as(result.err).isZero();
  }

  /** As the JDK reads them: "track tick key". */
  private List<String> presses(String name) throws Exception {
    List<String> presses = new ArrayList<>();
    javax.sound.midi.Track[] tracks =
        MidiSystem.getSequence(folder.resolve(name).toFile()).getTracks();
    for (int track = 0; track < tracks.length; track++) {
      for (int i = 0; i < tracks[track].size(); i++) {
        MidiEvent event = tracks[track].get(i);
        if (event.getMessage() instanceof ShortMessage note
            && note.getCommand() == ShortMessage.NOTE_ON) {
          presses.add(track + 1 + " " + event.getTick() + " " + note.getData1());
        }
      }
    }
    return presses;
  }

  @BeforeEach
  void writeASong() throws Exception {
    Sequence sequence = new Sequence(Sequence.PPQ, 96, 2);
    int[][] notes = {{0, 100, 60, 190}, {1, 0, 36, 40}, {1, 384, 38, 700}};
    for (int[] note : notes) {
      javax.sound.midi.Track track = sequence.getTracks()[note[0]];
      track.add(new MidiEvent(new ShortMessage(0x90 + note[0], note[2], 100), note[1]));
      track.add(new MidiEvent(new ShortMessage(0x80 + note[0], note[2], 64), note[3]));
    }
    song = folder.resolve("song.mid");
    MidiSystem.write(sequence, 1, song.toFile());
    succeeds("tape @song.mid --output @song.tape");
  }

  @Test
  void draws() {
    succeeds("tape @song.tape track 2 bass name=Bass then mute bass then mark verse 2:3");
    assertThat(tactus("tape @song.tape --width 40").out.replace(folder + File.separator, ""))
        .isEqualTo(
            """
            song.tape: 2 tracks, 2 bars, 3.646 s, 120 BPM in 4/4, 96 ticks a beat
                                 1       2
             1                  |  o-            |
                 1 note, channel 1
             2 Bass             |o       o------ |
                 2 notes, channel 2, to bass, muted
            marker verse at 2:3
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          transpose -12                           | 1 100 48, 2 0 24, 2 384 26
          transpose 1 from=2                      | 1 100 60, 2 0 36, 2 384 39
          quantize 1/4                            | 1 96 60, 2 0 36, 2 384 38
          shift -1/8 track=1                      | 1 52 60, 2 0 36, 2 384 38
          erase 1 2 2                             | 1 100 60, 2 384 38
          copy 1 2 then paste 2                   | 1 100 60, 1 484 60, 2 0 36, 2 384 38, 2 384 36
          copy 1 2 then paste 2 replace=on        | 1 100 60, 1 484 60, 2 0 36, 2 384 36
          copy track=1 then paste end track=3     | 1 100 60, 2 0 36, 2 384 38, 3 868 60
          resolution 960                          | 1 1000 60, 2 0 36, 2 3840 38
          meter 2/4 then erase 3                  | 1 100 60, 2 0 36
          remove-track 1 then import @song.tape   | 1 0 36, 1 384 38, 2 100 60, 3 0 36, 3 384 38
          """)
  void editsAMidiFileAndKeepsWhatItWas(String commands, String result) throws Exception {
    byte[] before = Files.readAllBytes(song);
    succeeds("tape @song.mid " + commands);
    assertThat(String.join(", ", presses("song.mid"))).isEqualTo(result);
    assertThat(folder.resolve("song.before.mid")).hasBinaryContent(before);
  }

  @Test
  void undoRedoAndPlayedTimingOutlastEachCommand() throws Exception {
    succeeds("tape @song.tape quantize 1/4");
    succeeds("tape @song.tape erase");
    succeeds("tape @song.tape undo");
    succeeds("tape @song.tape undo");
    assertThat(tactus("tape @song.tape undo").err).contains("nothing to undo");
    succeeds("tape @song.tape --output @same.mid");
    assertThat(folder.resolve("same.mid")).hasSameBinaryContentAs(song);
    succeeds("tape @song.tape redo");
    succeeds("tape @song.tape --output @tight.mid");
    assertThat(presses("tight.mid")).startsWith("1 96 60");
    succeeds("tape @song.tape unquantize --output @played.mid");
    assertThat(folder.resolve("played.mid")).hasSameBinaryContentAs(song);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          @song.tape erase then transpose up | "up" will not do
          @song.tape play                    | only a running deck
          @song.tape erase --track 2         | name=value
          @song.tape erase then              | no tape command
          @song.tape qantize 1/8             | did you mean "quantize"?
          @song.mid mute 1                   | only a tape can keep that
          @song.mid undo                     | nothing to undo
          @other.tape erase                  | no such file
          @other.tape tempo 9999             | "9999" will not do
          show @song.tape                    | the file comes first; write: tactus tape song.tape
          transpose 2 @song.tape             | write: tactus tape song.tape transpose ...
          @song.tape copy then resolution 960 then paste 3 | copy again
          @song.tape --output @song.mid      | add --force
          """)
  void aRefusalWritesNothing(String args, String message) throws IOException {
    byte[] midi = Files.readAllBytes(song);
    byte[] tape = Files.readAllBytes(folder.resolve("song.tape"));
    Result result = tactus("tape " + args);
    assertThat(result.status).isEqualTo(2);
    assertThat(result.err).contains(message);
    assertThat(song).hasBinaryContent(midi);
    assertThat(folder.resolve("song.tape")).hasBinaryContent(tape);
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void anEditThatJoinsTheSongsOfFormat2MovesNothingElse() throws Exception {
    byte[] bytes = Files.readAllBytes(song);
    bytes[9] = 2;
    Files.write(song, bytes);
    succeeds("tape @song.mid copy track=1 then paste 1:3");
    assertThat(presses("song.mid")).containsExactly("1 100 60", "1 292 60", "2 190 36", "2 574 38");
  }

  @Test
  void theHelpListsTheCommandsThatNeedNoDeck() {
    assertThat(tactus("tape --help").out).contains("unquantize [from]").doesNotContain("count-in");
  }

  @Test
  void aPacketGoesFromALogToATapeAndBack() throws IOException {
    Files.writeString(folder.resolve("in.jsonl"), "{\"ump\": \"40603c00 90000000\"}");
    succeeds("convert @in.jsonl @packet.tape");
    succeeds("convert @packet.tape @out.jsonl");
    assertThat(folder.resolve("out.jsonl")).content().contains("40603c00 90000000");
  }

  @ParameterizedTest
  @CsvSource({
    "@song.tape copy, true",
    "@song.tape select 2, true",
    "@song.mid mark a 2, true",
    "@song.tape mark a 2, false",
    "@song.tape copy then paste end, false"
  })
  void aCommandThatLeavesNoTraceSaysSo(String args, boolean forgotten) {
    Result result = tactus("tape " + args);
    assertThat(result.status).isZero();
    assertThat(result.err.contains("is forgotten")).isEqualTo(forgotten);
  }
}
