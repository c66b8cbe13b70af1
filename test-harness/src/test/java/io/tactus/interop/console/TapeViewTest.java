package io.tactus.interop.console;

import static io.tactus.interop.console.Chromium.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.tactus.connector.file.internal.FileFormat;
import io.tactus.connector.io.internal.PortChooser;
import io.tactus.connector.tape.edit.internal.Request;
import io.tactus.connector.tape.edit.internal.Verb;
import io.tactus.event.Note;
import java.io.File;
import java.io.FilenameFilter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

@Tag("interop")
class TapeViewTest {
  private static Chromium browser;

  @TempDir Path folder;

  @BeforeAll
  static void launch() {
    browser = new Chromium("--use-fake-device-for-media-stream", "--use-fake-ui-for-media-stream");
  }

  @AfterAll
  static void quit() {
    browser.close();
  }

  private void open(ConsoleRun run) {
    browser.driver.executeCdpCommand(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", folder.resolve("downloads").toString()));
    browser.open(run.links().owner(), "tape");
    browser.awaitText("#tape-motion", "STOPPED");
  }

  private Path downloaded(String extension) {
    File downloads = folder.resolve("downloads").toFile();
    FilenameFilter wanted = (parent, name) -> name.endsWith(extension);
    eventually(() -> assertThat(downloads.listFiles(wanted)).hasSize(1));
    return downloads.listFiles(wanted)[0].toPath();
  }

  private static void awaitDeck(ConsoleRun run, String key, Object value) {
    eventually(
        () ->
            assertThat(String.valueOf(JamSession.deck(run).getValue(key)))
                .as(key)
                .isEqualTo(value.toString()));
  }

  private static String reel() {
    return browser.find(".reel").getDomAttribute("transform");
  }

  @Test
  void aSongIsUploadedEditedFromTheKeysAndDownloaded() throws IOException {
    ConsoleRun run = JamSession.in(folder);
    try (run) {
      open(run);
      browser.find("#tape-upload").sendKeys(JamSession.SONG.toRealPath().toString());
      browser.awaitText(".track-list", "2 Tune", "3 Bass");
      browser.type("1eLead synth", Keys.ENTER);
      browser.awaitText(".track-list", "1 Lead synth");
      browser.type(
          "1e",
          "x",
          Keys.ESCAPE,
          ":track 1 'name=" + JamSession.MARKUP + "' output=out",
          Keys.ENTER);
      browser.awaitText(".track-list", JamSession.MARKUP);
      assertThat(browser.all("#view-tape img")).isEmpty();
      browser.type(Keys.END);
      browser.awaitText("#tape-place", "5.1");
      assertThat(browser.find(".playhead").getRect().x)
          .as("the head stays on the last page")
          .isGreaterThan(1000);
      browser.type(Keys.HOME);
      browser.awaitText("#tape-place", "1.1");
      browser.type("m2");
      browser.find("[aria-label^='mute 1'][aria-pressed=true]");

      String resting = reel();
      browser.typeWith(Keys.SHIFT, Keys.ARROW_RIGHT);
      browser.awaitText("#tape-place", "2.1");
      assertThat(reel()).isNotEqualTo(resting);
      browser.type("tG4", Keys.ENTER, "yL", Keys.HOME, "nintro", Keys.ENTER);
      awaitDeck(run, "loop", "[1920,5760]");
      browser.find("[aria-label=Loop][aria-pressed=true]");
      browser.type("]");
      awaitDeck(run, "undo", "transpose");
      browser.type("u");
      awaitDeck(run, "redo", "transpose");
      browser.type(":transpose lots", Keys.ENTER);
      browser.awaitText("#toast", "\"lots\" will not do");

      browser.type("r ");
      browser.awaitText("#tape-motion", "RECORDING");
      browser.type("d");
      run.awaitPrinted("90 40 64", "80 40 40");
      String rolling = reel();
      eventually(() -> assertThat(reel()).isNotEqualTo(rolling));
      browser.script("document.getElementById('toast').replaceChildren()");
      JamSession.photograph(browser, "tape");
      browser.type("P");
      browser.awaitText("#tape-motion", "STOPPED");
      browser.type("D");
      assertThat(
              FileFormat.read(downloaded(".mid"), PortChooser.AS_WRITTEN, Assertions::fail)
                  .toList())
          .filteredOn(event -> event instanceof Note && event.isPress())
          .hasSize(25);
      browser.type("?");
      browser.awaitText(".deck-sheet", "Keep what was just played");
      JamSession.photograph(browser, "tape-keys");
      assertThat(browser.errors()).isEmpty();

      browser.open(run.links().guest(), "tape");
      browser.awaitText(".track-list", "2 Tune");
      assertThat(browser.find("#tape-download").isDisplayed()).isFalse();
      assertThat(browser.find(".deck-keys .roll").isEnabled()).isFalse();
      browser.leave();
    }
    JamSession.assertReplays(run);
  }

  @Test
  void everyCommandOfTheDeckHasAKeyOfItsOwn() throws IOException {
    try (ConsoleRun run = new ConsoleRun(folder, JamSession.BARE)) {
      browser.open(run.links().owner(), "tape");
      eventually(
          () ->
              assertThat(browser.find("#view-tape .advice").getText())
                  .contains("\"type\": \"tape\""));
      JamSession.photograph(browser, "tape-none");
      List<?> rows =
          (List<?>)
              browser.driver.executeAsyncScript(
                  """
                  import('/tape/deck-keys.js').then(({DECK_KEYS}) => arguments[0](Object.values(DECK_KEYS).flat().map(
                    ({key, command, prompt}) => [key, (command?.call ? command({loop: [0, 9]}) : command) ?? '', prompt ?? ''])))
                  """);
      Set<String> verbs = new HashSet<>(Set.of("import"));
      Set<Object> keys = new HashSet<>(List.of("asdfghjkl".split("", -1)));
      for (Object each : rows) {
        List<?> row = (List<?>) each;
        assertThat(keys.add(row.get(0))).as("%s is free", row.get(0)).isTrue();
        String command = row.get(1).toString();
        verbs.add(
            command.isEmpty()
                ? row.get(2).toString().replaceFirst(" .*", "")
                : Request.parse(command).verb().word());
      }
      assertThat(verbs).containsAll(Stream.of(Verb.values()).map(Verb::word).toList());
      browser.leave();
    }
  }

  @Test
  void anAudioInputIsMonitoredAndRecordedOverOnePlayThrough() throws IOException {
    try (ConsoleRun run = JamSession.in(folder)) {
      run.json(
          "POST",
          "/api/tapes/deck/file",
          "{\"t\": 0, \"midi\": \"90 3c 64\"}\n{\"t\": 1000, \"midi\": \"80 3c 40\"}");
      run.json("POST", "/api/command", "tape loop on");
      open(run);
      browser.find(".track-list .choose");
      browser.script(JamSession.LISTEN);
      browser.script(
          """
          const ask = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
          navigator.mediaDevices.getUserMedia = async wish => window.stream = await ask(wish);
          """);
      browser.type("A");
      eventually(
          () ->
              assertThat(browser.script("return Boolean(window.stream?.getTracks()[0].onended)"))
                  .isEqualTo(true));
      browser.script(
          "stream.getTracks().forEach(track => { track.stop(); track.dispatchEvent(new"
              + " Event('ended')); })");
      browser.awaitText("#audio-words", "unplugged");
      browser.type("A");
      browser.script("window.peak = 0; setInterval(() => peak = Math.max(peak, loudness()), 10)");
      eventually(() -> assertThat(browser.script("return peak > 0.01")).isEqualTo(true));
      browser.type("W");
      downloaded(".webm");
      List<?> sound =
          (List<?>)
              browser.driver.executeAsyncScript(
                  """
                  new OfflineAudioContext(1, 1, 48000).decodeAudioData(Uint8Array.from(atob(arguments[0]), c => c.charCodeAt(0)).buffer)
                    .then(take => arguments[1]([take.duration > 1, take.getChannelData(0).some(sample => sample > 0.01)]))
                  """,
                  Base64.getEncoder().encodeToString(Files.readAllBytes(downloaded(".webm"))));
      assertThat(sound).isEqualTo(List.of(true, true));
      assertThat(run.printed()).filteredOn(line -> line.contains("90 3c 64")).hasSize(1);
      awaitDeck(run, "motion", "stopped");
      eventually(() -> assertThat(JamSession.deck(run).getValue("loop")).isNotNull());
      assertThat(browser.errors()).isEmpty();
      browser.leave();
    }
  }
}
