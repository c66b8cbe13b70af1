package io.tactus.interop.console;

import static io.tactus.interop.console.Chromium.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tactus.event.PortState;
import io.tactus.pipeline.console.ConsoleSettings;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** The shell, Flow and Edit, as a user meets them in Chromium. */
@Tag("interop")
class FlowViewTest {
  private static final String SET =
      """
      // A split keyboard, with an echo in the chorus.
      {
        "tempo": 96,
        "scenes": ["verse", "chorus"],
        "sources": { "keys": { "type": "stdin" }, "clock": { "type": "clock" } },
        "sinks": { "bass": { "type": "stdout" }, "lead": { "type": "stdout" }, "drums": { "type": "stdout" } },
        "routes": [
          { "name": "left hand", "from": "keys", "to": "bass", "steps": [
            { "op": "filter", "keep": { "number": "A0..B3" } },
            { "op": "transpose", "semitones": -12 } ] },
          { "name": "right hand", "from": "keys", "to": "lead", "steps": [
            { "op": "filter", "keep": { "number": "C4..C8" } },
            { "op": "velocity", "multiply": 0.9 }, { "op": "channel", "to": 2 } ] },
          { "name": "echo", "from": "keys", "to": "lead", "scenes": "chorus", "steps": [
            { "op": "delay", "time": "1/8." } ] },
          { "name": "sync", "from": "clock", "to": ["drums", "bass"] }
        ]
      }
      """;

  private static Chromium browser;

  @TempDir Path folder;
  private ConsoleRun run;

  @BeforeAll
  static void startBrowser() {
    browser = new Chromium();
  }

  @AfterAll
  static void stopBrowser() {
    browser.close();
  }

  @BeforeEach
  void start() throws IOException {
    run = new ConsoleRun(folder, SET);
    browser.desktop();
  }

  @AfterEach
  void stop() throws IOException {
    browser.leave();
    run.close();
  }

  private void play(String midi) {
    run.json("POST", "/api/play/keys", "{\"midi\": \"" + midi + "\"}");
  }

  private void monitor(String wire, String midi, String says) {
    browser.script("arguments[0].focus()", browser.find(wire));
    browser.type(Keys.ENTER);
    eventually(
        () -> {
          play(midi);
          assertThat(browser.find("#monitor ol").getText()).contains(says);
        });
  }

  @Test
  void flowLightsUpMonitorsAndObeysTheKeyboard() throws IOException {
    browser.open(run.links().owner(), "flow");
    browser.find(".wire.lit[data-point='source:clock']");
    browser.find(".module.shut[data-point='route:2']");
    assertThat(browser.all(".wire")).hasSize(9);
    assertThat(browser.all(".wire.lit[data-point='source:keys']")).isEmpty();
    monitor(".wire[data-point='route:1']", "90 40 64 80 40 40", "ch 2 note-on E4 (64) velocity 90");
    for (int note : new int[] {60, 43, 67, 71, 48, 74, 72, 69, 67, 64}) {
      play(String.format("90 %02x %02x 80 %1$02x 40", note, note + 30));
    }
    play("90 30 50 90 4c 5a");
    browser.awaitText("#monitor ol", "E5");
    browser.script("document.activeElement.blur()");
    browser.screenshot("flow");

    browser.find(".module[data-point='sink:drums']").click();
    browser.awaitText("#monitor .row", "drums");
    browser.typeWith(Keys.ALT, "p");
    run.awaitPrinted("91 4c", "81 4c 40");
    browser.all("#switches button").get(1).sendKeys(Keys.ENTER);
    browser.awaitText("#scene", "chorus");
    browser.find(".module:not(.shut)[data-point='route:2']");
    browser.find("#tempo").sendKeys(Keys.chord(Keys.CONTROL, "a"), "140", Keys.ENTER);
    browser.find("#run").sendKeys(Keys.SPACE);
    browser.find("#run[aria-pressed=false]");
    assertThat(run.json("GET", "/api/state", "").getDouble("tempo")).isCloseTo(140, within(0.01));
    run.live.get().play("keys", PortState.of(PortState.State.DISCONNECTED));
    browser.awaitText(".module.lost", "keys", "offline");
    browser.find("#tab-flow").sendKeys(Keys.ARROW_RIGHT);
    browser.find("#view-edit:not([hidden]) #text");
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void aGuestOnAPhoneSeesNamesAsTextAndLeavesNoNoteBehind() throws IOException {
    String markup = "<img src=x onerror=alert(1)>";
    browser.phone().open(run.links().guest(), "flow");
    assertThat(browser.find("#tab-edit").isDisplayed()).isFalse();
    assertThat(browser.find("#panic").isEnabled()).isFalse();
    assertThat(browser.driver.getCurrentUrl()).doesNotContain("token");
    monitor(".wire[data-point='source:keys']", "b0 01 40", "cc 1");
    browser.screenshot("flow-phone");
    assertThat(browser.overflows()).isFalse();

    run.json(
        "POST",
        "/api/play/keys",
        new JsonObject().put("osc", "/a").put("args", List.of(markup)).encode());
    browser.awaitText("#monitor ol", markup);
    Files.writeString(run.file, SET.replace("\"sync\"", "\"" + markup + "\""));
    browser.awaitText("#board", markup);
    assertThat(browser.driver.findElements(By.cssSelector("#view-flow img"))).isEmpty();

    browser.script("import('/tactus.js').then(t => t.play('keys', {midi: '90 48 64'}))");
    run.awaitPrinted("91 48 5a");
    assertThat(browser.errors()).isEmpty();
    browser.leave();
    run.awaitPrinted("91 48 5a", "81 48 40");
  }

  @Test
  void aTabThatHadTheGuestsLinkCanOpenTheOwners() {
    browser.open(run.links().guest(), "flow");
    browser.driver.navigate().refresh();
    browser.find("body[data-role=guest]");
    browser.open(run.links().owner(), "flow");
    browser.find("body[data-role=owner]");
  }

  @Test
  void twoQuickSavesAreNoConflict() {
    browser.open(run.links().owner(), "edit");
    browser.awaitText("#status", "Saved");
    select("-12");
    browser.type("5");
    browser.script(
        """
        const fetched = fetch; window.saves = [];
        window.fetch = (path, how) => fetched(path, how).then(answer => (how.method === 'PUT' && saves.push(answer.status), answer));
        save.click(); save.click();
        """);
    eventually(() -> assertThat((List<?>) browser.script("return saves")).hasSize(2));
    assertThat(browser.script("return saves.join()")).isEqualTo("200,200");
  }

  @Test
  void learnReplacesAPatternUnderAnyOptionAndNothingElse() {
    browser.open(run.links().owner(), "edit");
    String text =
        """
        {"sources": {"k": {"type": "^stdin"}}, "routes": [{"name": "^out"},
         {"steps": [{"op": "^echo", "only": [{"channel": ^2}], "reset": {^}}]}]}
        """;
    assertThat(
            browser.script(
                """
                const text = arguments[0];
                return import('/edit-text.js').then(({patternAround}) => [...text.matchAll(/\\^/g)]
                  .map(({index}) => text.slice(...patternAround(text, index) ?? [0, 0])));
                """,
                text))
        .isEqualTo(List.of("", "", "", "{\"channel\": ^2}", "{^}"));
  }

  @Test
  void editMarksErrorsLearnsSavesAndMakesATest() throws IOException {
    browser.open(run.links().owner(), "edit");
    browser.awaitText("#status", "Saved");
    select("-12");
    browser.type("\"low\"");
    browser.awaitText("#colours mark", "\"low\"");
    browser.awaitText("#problems", "10:41", "will not do");
    browser.screenshot("edit");
    browser.phone().screenshot("edit-phone");
    assertThat(browser.overflows()).isFalse();
    browser.desktop();
    select("\"low\"");
    browser.type("7");

    select("A0");
    browser.find("#learn").click();
    eventually(
        () -> {
          play("f8 92 24 64 82 24 40");
          assertThat(browser.find("#text").getDomProperty("value"))
              .contains("\"keep\": { \"type\": \"note\", \"channel\": 3, \"number\": 36 } }");
        });
    browser.typeWith(Keys.CONTROL, "s");
    browser.awaitText("#toast", "Saved and reloaded");
    assertThat(run.file).content().contains("\"semitones\": 7", "\"channel\": 3", "// A split");
    play("92 24 64");
    run.awaitPrinted("92 2b 64");

    browser.find("#save-test").click();
    browser.type("first take", Keys.ENTER);
    browser.awaitText("#toast", "tests/first take");
    assertThat(folder.resolve("tests/first take/expected.jsonl")).content().contains("92 2b 64");
    assertThat(browser.errors()).isEmpty();

    select("96");
    browser.type("97");
    Files.writeString(run.file, SET.replace("96", "80"));
    browser.find("#save").click();
    browser.awaitText("#sheet", "Changed on disk");
    browser.all("#sheet button").get(1).click();
    browser.awaitText("#colours", "\"tempo\": 80");
  }

  private void select(String words) {
    WebElement field = browser.find("#text");
    browser.script(
        "const [f, w] = arguments, at = f.value.indexOf(w); f.focus(); f.setSelectionRange(at, at +"
            + " w.length)",
        field,
        words);
  }

  @Test
  void aLinkWithATokenLoadsThePage(@TempDir Path other) throws IOException {
    try (ConsoleRun locked =
        new ConsoleRun(
            other,
            SET,
            Map.of(),
            verticle -> verticle.console(ConsoleSettings.at("0").token("sesame")))) {
      browser.open(locked.links().owner(), "edit");
      browser.driver.navigate().refresh();
      browser.awaitText("#colours", "A split keyboard");
      assertThat(browser.errors()).isEmpty();
    }
    browser.awaitText("#offline", "The run has ended");
  }
}
