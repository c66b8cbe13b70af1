package io.tactus.interop.console;

import static io.tactus.interop.console.Chromium.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

@Tag("interop")
class PanelAndCanvasViewTest {
  private static Chromium browser;

  @TempDir Path folder;
  private ConsoleRun run;

  @BeforeAll
  static void launch() {
    browser = new Chromium();
  }

  @AfterAll
  static void quit() {
    browser.close();
  }

  @BeforeEach
  void start() throws IOException {
    run = JamSession.in(folder);
  }

  @AfterEach
  void allThatWasDoneReplays() throws IOException {
    List<String> errors = browser.errors();
    browser.desktop().leave();
    run.close();
    assertThat(errors).isEmpty();
    JamSession.assertReplays(run);
  }

  private static WebElement control(String role, String label) {
    WebElement control = browser.find(".dial[aria-label='" + label + "']");
    assertThat(control.getAriaRole()).isEqualTo(role);
    return control;
  }

  @Test
  void controlsWorkByKeyboardMouseAndTouchAndShowFeedback() throws IOException {
    browser.open(run.links().guest(), "panel");
    control("slider", "Cutoff").sendKeys(Keys.ARROW_UP, Keys.PAGE_DOWN, Keys.END, Keys.DELETE);
    run.awaitPrinted("b0 4a 41", "b0 4a 34", "b0 4a 7f", "b0 4a 40");
    control("spinbutton", "Wave").sendKeys(Keys.ARROW_UP);
    browser.find("[aria-valuetext=Saw]");
    control("switch", "Glide").sendKeys(Keys.SPACE);
    control("button", "Audition").sendKeys(Keys.SPACE);
    run.awaitPrinted("c0 01", "b0 41 7f", "90 24 64", "80 24 40");
    assertThat(run.printed()).filteredOn(line -> line.contains("90 24")).hasSize(1);
    new Actions(browser.driver)
        .dragAndDropBy(browser.find("[aria-label=Pan] .track"), 0, -45)
        .perform();
    run.awaitPrinted("b0 0a 60");

    JamSession.play(run, "b0 4a 21");
    browser.find("[aria-label=Cutoff][aria-valuenow='33']");
    browser.awaitText(".dial .name", JamSession.MARKUP);
    JamSession.photograph(browser, "panel");

    browser.phone();
    JamSession.touch(
        browser, "touchStart", 0.5, "[aria-label=Cutoff] .track", "[aria-label=Audition]");
    JamSession.touch(
        browser, "touchMove", 0, "[aria-label=Cutoff] .track", "[aria-label=Audition]");
    run.awaitPrinted("b0 4a 21", "90 24 64", "b0 4a 00");
    browser.leave();
    run.awaitPrinted("b0 4a 00", "80 24 40");
    JamSession.touch(browser, "touchEnd", 0);
  }

  @Test
  void aKnobTakesShiftWithoutAJumpAndARefusedToggleSpringsBack() {
    browser.open(run.links().owner(), "panel");
    new Actions(browser.driver)
        .clickAndHold(browser.find("[aria-label=Pan] .track"))
        .moveByOffset(0, -45)
        .keyDown(Keys.SHIFT)
        .moveByOffset(0, -11)
        .keyUp(Keys.SHIFT)
        .release()
        .perform();
    run.awaitPrinted("b0 0a 60", "b0 0a 61");

    browser.script("WebSocket.prototype.send = () => {}");
    assertThat(
            browser.script(
                "arguments[0].click(); return arguments[0].ariaChecked",
                control("switch", "Glide")))
        .isEqualTo("true");
    browser.find("[aria-label=Glide][aria-checked=false]");
  }

  @Test
  void aReloadReleasesAHeldButtonAndRedrawsThePanel() throws IOException {
    browser.open(run.links().owner(), "panel");
    new Actions(browser.driver).clickAndHold(control("button", "Audition")).perform();
    run.awaitPrinted("90 24 64");
    Files.writeString(run.file, Files.readString(run.file).replace("Cutoff", "Colour"));
    run.awaitPrinted("80 24 40");
    WebElement renamed = control("slider", "Colour");
    new Actions(browser.driver).release().perform();
    renamed.sendKeys(Keys.HOME);
    run.awaitPrinted("b0 4a 00");
  }

  @Test
  void aViewAsksAgainForWhatTheNetworkLost() {
    browser.open(run.links().guest(), "play");
    browser.script(
        """
        const real = fetch;
        window.lost = new Set();
        window.fetch = (path, ...rest) =>
          /panels|canvases/.test(path) && !lost.has(path) && lost.add(path)
            ? Promise.reject(new TypeError()) : real(path, ...rest);
        """);
    browser.find("#tab-panel").click();
    control("slider", "Cutoff").sendKeys(Keys.HOME);
    run.awaitPrinted("b0 4a 00");
    browser.find("#tab-canvas").click();
    browser.find(".screen[data-ready]");
    assertThat(browser.script("return [...lost].join()"))
        .asString()
        .contains("panels/", "canvases/");
  }

  @Test
  void eventsTriggerImagesAndSounds() throws IOException {
    browser.open(run.links().guest(), "canvas");
    browser.script(JamSession.LISTEN);
    // Sounds are wired as the view is shown.
    browser.find("#tab-panel").click();
    browser.find(".dial");
    browser.script("delete document.querySelector('.screen').dataset.ready");
    browser.find("#tab-canvas").click();
    browser.find(".screen[data-ready]");
    JamSession.play(run, "90 02 64");
    browser.find("img[alt='moon.svg']:not([hidden])");
    JamSession.play(run, "90 01 64");
    eventually(
        () ->
            assertThat(
                    browser.find("img[alt='sun.png']:not([hidden])").getDomProperty("naturalWidth"))
                .isEqualTo("640"));
    JamSession.photograph(browser, "canvas");
    browser.find("#canvas-full").click();
    browser.find(".screen:fullscreen");
    for (String[] startAndStop :
        new String[][] {{"90 03 64", "80 03 40"}, {"90 04 64", "90 05 64"}}) {
      JamSession.play(run, startAndStop[0]);
      eventually(() -> assertThat(JamSession.loudness(browser)).isGreaterThan(0.1));
      JamSession.play(run, startAndStop[1]);
      eventually(() -> assertThat(JamSession.loudness(browser)).isZero());
    }
    eventually(() -> assertThat(browser.all(".screen img:not([hidden])")).isEmpty());
  }

  @Test
  void theManualsPageWorksWithItsVisitorsRightsAndNoMore() throws IOException {
    Path pages = Files.createDirectory(folder.resolve("pages"));
    Matcher block =
        java.util.regex.Pattern.compile("(?s)```(html|js)\n(.*?)```")
            .matcher(Files.readString(Path.of("../docs/browser-api.md")));
    for (String name : List.of("chords.html", "chords.js")) {
      assertThat(block.find()).isTrue();
      Files.writeString(pages.resolve(name), block.group(2));
    }
    browser.open(run.links().guest(), "canvas");
    browser.find("a[href*='chords.html']").click();
    browser.awaitText("#chord", "Play something");
    new Actions(browser.driver).clickAndHold(browser.find("#pad")).perform();
    browser.awaitText("#chord", "Am");
    new Actions(browser.driver).release().perform();
    run.awaitPrinted("90 39", "80 39");
    browser.script(
        "import('/tactus.js').then(tactus => { tactus.on('error', ({error}) => document.title ="
            + " error); tactus.command('panic'); })");
    browser.awaitText("title", "needs the owner's link");
  }
}
