package io.tactus.cli.panel.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tactus.connector.action.Allowance;
import io.tactus.connector.port.Backend;
import io.tactus.connector.port.MidiOut;
import io.tactus.pipeline.json.PipelineFile;
import io.tactus.run.internal.Graph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys and the pages of the terminal panel. */
class PanelScreenTest {
  private static final String CONTROLS =
      """
      {'kind': 'heading', 'label': 'Oscillator'},
      {'label': 'Detune', 'to': {'type': 'cc', 'number': 11}, 'range': '32..96', 'default': 50},
      {'label': 'Volume', 'to': {'type': 'cc', 'number': 12}, 'default': 127},
      {'kind': 'heading'},
      {'kind': 'number', 'label': 'Tune wave', 'to': {'type': 'cc', 'number': 13, 'channel': 2}, 'names': ['Saw', 'Square']}\
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          h left l right                  | b0 0b 31, b0 0b 30, b0 0b 31, b0 0b 32
          g H Z                           | b0 0b 28, b0 0b 20, b0 0b 20
          ; L C                           | b0 0b 3c, b0 0b 46, b0 0b 50
          z x c r t                       | b0 0b 20, b0 0b 40, b0 0b 60, b0 0b 32, b0 0b 32
          j x down t j t                  | b0 0c 3f, b1 0d 00, b1 0d 00
          end k t up t k t                | b0 0c 7f, b0 0b 32, b0 0b 32
          page-down t page-up t end home t | b1 0d 00, b0 0b 32, b0 0b 32
          i 7 7 backspace 0 enter         | b0 0b 46
          enter 9 9 enter i 5 escape t    | b0 0b 32
          end i s q u a r e enter         | b1 0d 01
          z T                             | b0 0b 20, b0 0b 20, b0 0c 7f, b1 0d 00
          z R                             | b0 0b 20, b0 0b 32, b0 0c 7f, b1 0d 00
          / T U N E enter t / enter t     | b1 0d 00, b0 0b 32
          """)
  void theKeysOfMidictl(String keys, String expected) {
    try (PanelRig rig = new PanelRig(CONTROLS)) {
      assertThat(rig.shows("Detune").press(keys).sent()).isEqualTo(expected);
    }
  }

  @Test
  void theColumnsMoveAndHide() {
    try (PanelRig rig = new PanelRig(CONTROLS)) {
      assertThat(rig.text(60, 8))
          .isEqualTo(
              """
              [panel] Clock  Keys  Ports  Log             playing  120 BPM
              ── Oscillator ──────────────────────────────────────────────
              › cc 11      Detune         50  ━━━━━━━━●───────────────────
                cc 12      Volume        127  ━━━━━━━━━━━━━━━━━━━━━━━━━━━●
              ────────────────────────────────────────────────────────────
                cc 13 ch2  Tune wave     Saw

               Tab next  ? help  q quit\
              """);
      assertThat(rig.press("= [ [").text(60, 8)).contains("\n  Tune …    Saw\n");
      assertThat(rig.press("] ] ]").text(60, 8)).contains("\n  Tune wave       Saw\n");
      rig.press("i").answer(99).shows("\"99\" is not a value of \"Detune\"; use 32..96");
      rig.press("/").answer("nothing").shows("No control has \"nothing\" in its name.");
    }
  }

  @Test
  void valuesAreDumpedAndLoaded() throws IOException {
    Path dump = folder.resolve("patch one.txt");
    try (PanelRig rig = new PanelRig(CONTROLS)) {
      rig.press("c D").answer(dump).shows("Dumped 3 values");
      String dumped = "11\t96\t# Detune\n12\t127\t# Volume\n13@2\t0\t# Tune wave\n";
      rig.press("z D").answer(dump).shows("Replace it?").answer("n").sent();
      assertThat(dump).hasContent(dumped);
      assertThat(rig.press("O").answer(dump).sent()).isEqualTo("b0 0b 60, b0 0c 7f, b1 0d 00");
      rig.press("z D").answer(dump).answer("Y").sent();
      assertThat(dump).hasContent(dumped.replace("96", "32"));

      Files.writeString(dump, "\ufeff# old\r\n13 1\r\n99\t5\r\n11\t5\r\n12\r\n");
      assertThat(rig.press("O").answer(dump).sent()).isEqualTo("b1 0d 01");
      rig.shows("Loaded 1 value, skipped 3. Line 3: no control \"99\"");
      rig.press("O").answer(folder.resolve("absent")).shows("no such file");
      rig.press("D").answer(folder).shows("not an ordinary file");
    }
  }

  @Test
  void aDumpComesBackThoughItsNamesAreNumbers() {
    Path dump = folder.resolve("organ.txt");
    try (PanelRig rig =
        new PanelRig("{'to': {'type': 'cc', 'number': 9}, 'names': ['1', '2', '4']}")) {
      assertThat(rig.press("i").answer(2).sent()).isEqualTo("b0 09 01");
      assertThat(rig.press("D").answer(dump).press("O").answer(dump).sent()).isEqualTo("b0 09 01");
    }
  }

  @Test
  void warningsAreCountedFromTheLastKeyAndNotFromTheLastFrame() {
    try (PanelRig rig = new PanelRig("")) {
      rig.messages.tell("first");
      rig.shows("first").messages.tell("second");
      rig.shows("(1 more under Log) second").press("tab").messages.tell("third");
      rig.shows("\n third");
    }
  }

  @Test
  void theKeysOfMidimaster() {
    try (PanelRig rig = new PanelRig("")) {
      rig.press("0 9").shows("09_").press("5").shows("Tempo*95 BPM");
      rig.press("+ + + -").shows("Tempo*97 BPM").press("8 0 enter").shows("Tempo*80 BPM");
      rig.press("0 0 1").shows("1 is out of range; use 4 to 1000");
      rig.press("b").shows("80 BPM  locked").press("+ 1 4 0").shows("The tempo is locked");
      rig.press("b -").shows("Tempo*79 BPM\n");
      rig.press("space").shows("Song*paused").press("c").shows("Song*playing");
      rig.press("c").shows("Song*paused").press("enter").shows("Song*stopped");
      rig.press("enter").shows("Song*playing").press("s").shows("Song*stopped");
      rig.press("p p").shows("Song*playing");
      assertThat(Stream.of("q", "Q", "escape", "ctrl-c")).noneMatch(rig.screen::key);
    }
  }

  @Test
  void everyTypedNoteEnds() {
    try (PanelRig rig = new PanelRig("")) {
      rig.press("tab a x v W").shows("[w]");
      assertThat(rig.after(249).sent()).isEqualTo("90 3c 60, 90 49 70");
      assertThat(rig.after(1).sent()).isEqualTo("80 3c 40, 80 49 40");
      rig.press("z c");
      for (int repeat = 0; repeat < 30; repeat++) {
        rig.press("s").after(30);
      }
      assertThat(rig.sent()).as("a key that is held down").isEqualTo("90 3e 60");
      assertThat(rig.after(120).press(". s").after(499).sent()).isEqualTo("80 3e 40, 90 3e 60");
      assertThat(rig.press("n a d").after(9000).press("a").sent())
          .isEqualTo("80 3e 40, 90 3c 60, 90 40 60, 80 3c 40");
      assertThat(rig.press("backspace f tab").shows("1 held").press("backspace").sent())
          .isEqualTo("80 40 40, 90 41 60, 80 41 40");
    }
  }

  @Test
  void anyNumberOfPortsCanBeChosenWithNoPipeline() {
    BuiltSetup setup = new BuiltSetup(null, 1, 120, List.of());
    try (PanelRig rig = new PanelRig(setup.file().pipeline(), setup)) {
      rig.shows("[Ports]")
          .press("space")
          .shows("[x] Left synth")
          .press("j enter")
          .shows("[x] Right [2J synth");
      rig.press("k enter").shows("[ ] Left synth");
      assertThat(rig.run.ask(Graph::pipeline).join().sinks().values())
          .containsExactly(MidiOut.port("Right\033[2J synth").backend(Backend.JAVA));
    }
  }

  @Test
  void anOutputOfAPipelineCanBePointedAtAnotherPort() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("p.json"),
            """
            {"sources": {"panel": {"type": "panel"}}, "routes": [{"from": "panel", "to": ["a", "b"]}],
             "sinks": {"a": {"type": "midi-out", "port": "Old", "backend": "java", "client": "mine"},
                       "b": {"type": "midi-out", "port": "Old", "backend": "java"}}}\
            """);
    try (PanelRig rig =
        new PanelRig(
            PipelineFile.read(file).pipeline(), new FileSetup(file, Map.of(), Allowance.NONE))) {
      rig.press("tab tab")
          .shows("Send \"a\" to")
          .shows("[x] Old")
          .press("enter")
          .shows("[x] Left synth");
      rig.press("l").shows("Send \"b\" to").press("enter").shows("[x] Left synth");
      MidiOut left = MidiOut.port("Left synth").backend(Backend.JAVA);
      assertThat(rig.run.ask(Graph::pipeline).join().sinks().values())
          .containsExactly(left.client("mine"), left);
    }
  }

  @Test
  void noKeyOrSizeBreaksTheScreenOrLetsAControlCharacterThrough() {
    String odd =
        "{'label': '\\u001b[2J\\u009b\\u202e\\n"
            + "音量つまみ 🎹', 'to': {'type': 'osc', 'name': '/a'}, 'names': ['\\u0007', '音量']},";
    List<String> keys =
        List.of(
            "tab tab shift-tab ? j k l h [ [ ] = / i a x z n 1 + space end page-up ! 音 backspace"
                .split(" ", -1));
    Random random = new Random(8);
    try (PanelRig rig = new PanelRig(odd + CONTROLS)) {
      rig.messages.tell("first\033]0;title\007\nsecond\u009b");
      rig.shows("(1 more under Log) second");
      for (int turn = 0; turn < 1500; turn++) {
        rig.press(
            rig.text(99, 9).contains("Esc cancel") && random.nextInt(4) == 0
                ? "escape"
                : keys.get(random.nextInt(keys.size())));
        int width = 1 + random.nextInt(random.nextBoolean() ? 12 : 100);
        int height = 1 + random.nextInt(12);
        assertThat(rig.text(width, height).split("\n", -1))
            .hasSize(height)
            .allSatisfy(
                line -> {
                  assertThat(line).doesNotContainPattern("[\\p{Cc}\\p{Cf}]");
                  assertThat(ScreenLine.widthOf(line)).isLessThanOrEqualTo(width);
                });
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ^[A^OB^[5~^[4~^OH^[Z | up down page-up end home shift-tab
          ^[1;5Cq^[15~^[[Aé    | unknown q unknown unknown é
          ^q^                  | unknown escape
          """)
  void escapeSequencesAreReadWhole(String typed, String expected) throws IOException {
    var characters = typed.replace('^', '\033').chars().iterator();
    List<String> keys = new ArrayList<>();
    while (characters.hasNext()) {
      keys.add(
          KeyNames.read(
              millis -> characters.hasNext() ? characters.nextInt() : KeyNames.NONE_YET, 1));
    }
    assertThat(String.join(" ", keys)).isEqualTo(expected);
  }

  @Test
  void anEscapeKeyThatIsStuckDoesNotHoldUpTheScreen() throws IOException {
    assertThat(KeyNames.read(millis -> '\033', 1)).isEqualTo("unknown");
  }
}
