package io.tactus.interop.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.security.auth.module.UnixSystem;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** The headless Chromium that is on the PATH. It is slow to start, so a test class shares one. */
public final class Chromium implements AutoCloseable {
  /** Selenium warns that it has no DevTools bindings for this version, which are not used. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  public final ChromeDriver driver;

  public Chromium(String... flags) {
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
            .addArguments(flags);
    if (new UnixSystem().getUid() == 0) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "SEVERE"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(onPath("chromedriver"))
                .withTimeout(ConsoleRun.PATIENCE)
                .build(),
            options);
    desktop();
  }

  private static File onPath(String program) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> new File(folder, program))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(
            () ->
                new AssertionError(program + " is missing; install chromium and chromium-driver"));
  }

  public Chromium desktop() {
    return size(1280, 760, false);
  }

  public Chromium phone() {
    return size(390, 844, true);
  }

  public Chromium phoneOnItsSide() {
    return size(844, 340, true);
  }

  private Chromium size(int width, int height, boolean mobile) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", mobile));
    driver.executeCdpCommand("Emulation.setTouchEmulationEnabled", Map.of("enabled", mobile));
    return this;
  }

  /** Opens a view of a console, forgetting the errors so far, and waits until it has content. */
  public void open(URI link, String view) {
    leave();
    errors();
    driver.get(link + "#" + view);
    find("#view-" + view + " > *");
  }

  public void leave() {
    driver.get("about:blank");
  }

  /** Waits for an element. */
  public WebElement find(String css) {
    eventually(() -> assertThat(all(css)).as(css).isNotEmpty());
    return driver.findElement(By.cssSelector(css));
  }

  public List<WebElement> all(String css) {
    return driver.findElements(By.cssSelector(css));
  }

  /** Waits until the text of all elements that match holds some texts. */
  public void awaitText(String css, String... texts) {
    String read =
        "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent).join('|')";
    eventually(() -> assertThat((String) script(read, css)).as(css).contains(texts));
  }

  public static void eventually(Runnable assertion) {
    await().atMost(ConsoleRun.PATIENCE).pollInSameThread().untilAsserted(assertion::run);
  }

  public Object script(String body, Object... arguments) {
    return driver.executeScript(body, arguments);
  }

  /** Types into whatever has the focus. */
  public void type(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  public void typeWith(CharSequence modifier, CharSequence key) {
    new Actions(driver).keyDown(modifier).sendKeys(key).keyUp(modifier).perform();
  }

  /** The errors that pages have logged since the last call, breaches of their policy among them. */
  public List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  /** Whether the page, or the view in it, is wider than the screen. */
  public boolean overflows() {
    return (Boolean)
        script(
            "return [document.body, ...document.querySelectorAll('#views > section')]"
                + ".some(e => e.scrollWidth > e.clientWidth)");
  }

  /** Saves what is on the screen as target/screenshots/NAME.png. */
  public void screenshot(String name) throws IOException {
    Path folder = Files.createDirectories(Path.of("target", "screenshots"));
    Files.write(folder.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
  }

  @Override
  public void close() {
    driver.quit();
  }
}
