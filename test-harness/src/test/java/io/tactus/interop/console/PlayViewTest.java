package io.tactus.interop.console;

import static io.tactus.interop.console.Chromium.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.interactions.Actions;

@Tag("interop")
class PlayViewTest {
  /** No MIDI port or gamepad can be plugged into a headless browser, so scripts stand in. */
  private static final String DEVICES =
      """
      window.sent = [];
      window.input = {id: 'i', name: arguments[0], state: 'connected'};
      const output = {id: 'o', name: 'Synth', state: 'connected', send: bytes => sent.push(bytes.join(' '))};
      window.access = {inputs: new Map([['i', input]]), outputs: new Map([['o', output]])};
      navigator.requestMIDIAccess = async () => access;
      window.pads = [{id: 'Pad', axes: [0.01, -1], buttons: [{pressed: true}]}];
      navigator.getGamepads = () => pads;
      """;

  private static Chromium browser;
  private ConsoleRun run;

  @BeforeAll
  static void launch() {
    browser = new Chromium("--js-flags=--expose-gc", "--enable-precise-memory-info");
  }

  @AfterAll
  static void quit() {
    browser.close();
  }

  @BeforeEach
  void join(@TempDir Path folder) throws IOException {
    run = JamSession.in(folder);
    browser.desktop().open(run.links().guest(), "play");
    browser.find(key(60));
  }

  @AfterEach
  void allThatWasDoneReplays() throws IOException {
    List<String> errors = browser.errors();
    browser.leave();
    run.close();
    assertThat(errors).isEmpty();
    JamSession.assertReplays(run);
  }

  private static String key(int number) {
    return ".key[data-note='" + number + "']";
  }

  private static Actions act() {
    return new Actions(browser.driver);
  }

  private static String colourOf(int number) {
    browser.find(key(number) + "[aria-pressed=true]");
    return browser.find(key(number)).getCssValue("background-image");
  }

  @Test
  void mouseKeysAndFingersPlay() {
    act()
        .clickAndHold(browser.find(key(61)))
        .moveToElement(browser.find(key(63)))
        .release()
        .perform();
    run.awaitPrinted("90 3d", "80 3d", "90 3f", "80 3f");
    // The octave changes while the key is down.
    act().keyDown("a").sendKeys("x").keyUp("a").sendKeys("ca z").perform();
    run.awaitPrinted("90 3c 64", "80 3c 40", "90 48 50", "80 48 40", "b0 40 7f", "b0 40 00");
    browser.find(key(48)).sendKeys(Keys.ARROW_RIGHT, Keys.ENTER);
    run.awaitPrinted("90 31 64", "80 31 40");

    browser.phone();
    eventually(() -> assertThat(browser.all(".key")).hasSize(13));
    JamSession.touch(browser, "touchStart", 0.5, key(62), key(65));
    JamSession.touch(browser, "touchMove", 0.5, key(62), key(67));
    run.awaitPrinted("90 3e", "90 41", "80 41", "90 43");
    JamSession.touch(browser, "touchEnd", 0);
    run.awaitPrinted("80 3e");
    run.awaitPrinted("80 43");
  }

  @Test
  void playersHaveColoursAndNothingHangsWhenOneGoes() throws IOException {
    String guest = browser.driver.getWindowHandle();
    act().keyDown("s").perform();
    run.awaitPrinted("90 3e");
    browser.driver.switchTo().newWindow(WindowType.TAB);
    browser.desktop().open(run.links().owner(), "play");
    browser.find(key(60));
    browser.script(
        "import('/tactus.js').then(tactus => tactus.play('jam', {midi: '90 40 64 43 64'}))");
    JamSession.play(run, "90 30 64 80 30 40 90 30 64 80 30 40 90 32 64 80 32 40 90 2d 64");
    run.awaitPrinted("90 43");
    browser.driver.switchTo().window(guest);
    browser.script("dispatchEvent(new Event('blur'))");
    run.awaitPrinted("80 3e");
    act().keyUp("s").keyDown("a").perform();
    browser.awaitText(".chord", "Am7");
    browser.awaitText(".players li", "You", "Player 2", "keys");
    assertThat(List.of(colourOf(45), colourOf(60), colourOf(64))).doesNotHaveDuplicates();
    browser.find("#play-heat").click();
    eventually(
        () -> assertThat(browser.find(key(48)).getDomAttribute("style")).contains("--heat: 1.00"));
    JamSession.photograph(browser, "play");

    browser.driver.close();
    browser.driver.switchTo().window(browser.driver.getWindowHandles().iterator().next());
    run.awaitPrinted("80 3c 40");
    browser.leave();
    run.awaitPrinted("80 40 40", "80 43 40");
    act().keyUp("a").perform();
  }

  @Test
  void soundComesThroughWebAudioAndStopsWithTheLink() {
    browser.script(
        JamSession.LISTEN
            + "const send = WebSocket.prototype.send;WebSocket.prototype.send = function (text) {"
            + " window.socket = this; send.call(this, text); }");
    browser.find("#play-sound").click();
    act().keyDown("a").perform();
    eventually(() -> assertThat(JamSession.loudness(browser)).isGreaterThan(0.01));
    browser.script("socket.close()");
    run.awaitPrinted("90 3c", "80 3c");
    eventually(() -> assertThat(JamSession.loudness(browser)).isLessThan(1e-4));
    act().keyUp("a").perform();
  }

  @Test
  void theBrowsersOwnDevicesJoinIn() {
    browser.driver.executeCdpCommand("Browser.grantPermissions", Map.of("permissions", List.of()));
    browser.find("#midi-connect").click();
    browser.awaitText("#midi-words", "refused permission", "site's settings");

    browser.script(DEVICES, JamSession.MARKUP);
    browser.find("#midi-connect").click();
    browser.awaitText("#midi-in", JamSession.MARKUP);
    browser.find("#midi-out option[value=o]").click();
    browser.script("input.onmidimessage({data: Uint8Array.of(0x91, 50, 9)})");
    eventually(() -> assertThat(browser.script("return sent")).isEqualTo(List.of("145 50 9")));
    browser.find("#midi-out option[value=none]").click();
    assertThat(browser.script("return sent")).isEqualTo(List.of("145 50 9", "129 50 64"));
    browser.script("input.state = 'disconnected'; access.onstatechange()");
    run.awaitPrinted("91 32 09", "81 32 40");

    browser.find("#pad-use").click();
    run.awaitPrinted("\"left-y\", \"value\": -1", "\"south\", \"pressed\": true");
    browser.script("pads = [null]");
    run.awaitPrinted("\"left-y\", \"value\": 0", "\"south\", \"pressed\": false");
    assertThat(run.printed()).noneMatch(line -> line.contains("left-x"));
  }

  @Test
  void aFloodLeavesThePageNoLargerAndStillPlayable() {
    browser.find("#play-sound").click();
    browser.find("#play-heat").click();
    String burst =
        IntStream.range(0, 1000)
            .mapToObj(i -> "90 %1$02x 64 80 %1$02x 40".formatted(24 + i % 30))
            .collect(Collectors.joining(" "));
    List<Long> heap = new ArrayList<>();
    for (int round = 1; round <= 2; round++) {
      for (int i = 0; i < 10; i++) {
        // Each burst is taken in before the next, so that no full queue drops the page's own note.
        JamSession.play(run, burst + " b0 14 " + round + i);
        run.awaitPrinted("b0 14 " + round + i);
      }
      browser.type(round == 1 ? "a" : "s");
      run.awaitPrinted(round == 1 ? "80 3c" : "80 3e");
      eventually(() -> assertThat(browser.all(".key[aria-pressed=true]")).isEmpty());
      heap.add((Long) browser.script("gc(); return performance.memory.usedJSHeapSize"));
    }
    assertThat(heap.get(1) - heap.get(0)).isLessThan(1_000_000);
  }

  @Test
  void panicSilencesAllThatIsPlayedAndPutsOutAStuckKey() {
    browser.script(JamSession.LISTEN);
    browser.find("#play-hear option[value='source:*']").click();
    browser.find("#play-sound").click();
    eventually(
        () -> {
          JamSession.play(run, "90 3c 64");
          assertThat(JamSession.loudness(browser)).isGreaterThan(0.01);
        });
    browser.find(key(60) + "[aria-pressed=true]");
    run.json("POST", "/api/panic", "");
    eventually(() -> assertThat(JamSession.loudness(browser)).isLessThan(1e-4));
    eventually(() -> assertThat(browser.all(".key[aria-pressed=true]")).isEmpty());
  }

  @Test
  void thePedalIsSharedAndSpaceIsNoSecondPanic() {
    browser.open(run.links().owner(), "play");
    browser.find(key(60));
    browser.find("#panic").click();
    browser.awaitText("#toast", "Panic");
    browser.type(" ");
    run.awaitPrinted("b0 40 7f", "b0 40 00");

    int before = run.printed().size();
    browser.script(
        "return import('/play/player.js').then(({fingers}) => { fingers.pedal('one');"
            + " fingers.pedal('other'); fingers.lift('one'); fingers.press('third', 9, 1);"
            + " fingers.liftAll(); })");
    run.awaitPrinted("80 09 40");
    assertThat(
            run.printed().stream()
                .skip(before)
                .map(line -> line.replaceAll(".*midi\": \"|\"}", "")))
        .containsExactly("b0 40 7f", "b0 40 7f", "90 09 01", "b0 40 00", "80 09 40");
  }

  @Test
  void thePianoKeepsTheFocusOverOctavesAndFitsAPhoneOnItsSide() {
    browser.script("arguments[0].focus()", browser.find(key(48)));
    act().keyDown(Keys.ENTER).sendKeys("x").perform();
    eventually(() -> assertThat(browser.find(key(72)).getText()).contains("A"));
    act().keyUp(Keys.ENTER).perform();
    run.awaitPrinted("90 30 64", "80 30 40");
    assertThat(browser.all(".key:focus")).hasSize(1);

    browser.phoneOnItsSide();
    eventually(
        () ->
            assertThat(
                    browser.script(
                        "return document.querySelector('.piano').getBoundingClientRect().bottom <="
                            + " innerHeight"))
                .isEqualTo(true));
  }
}
