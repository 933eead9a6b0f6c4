package io.strikebook.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.fixture.Eventually;
import io.strikebook.fixture.TestHost;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.openqa.selenium.By;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium. It leaves its screenshots in {@code target/screenshots}. */
final class Browser implements AutoCloseable {
  private static final Path SCREENSHOTS = Path.of("target", "screenshots");

  private final ChromeDriver driver;

  /** Where there is no browser, it skips the test, or in CI fails it. */
  Browser() {
    String chromium = TestHost.tool("chromium", "chromium-browser", "google-chrome");
    File chromedriver = new File(TestHost.tool("chromedriver"));
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium)
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(chromedriver).build(), options);
    resize(1_440, 900);
  }

  void open(String address) {
    driver.get("about:blank");
    driver.get(address);
  }

  String address() {
    return driver.getCurrentUrl();
  }

  Object script(String source, Object... arguments) {
    return driver.executeScript(source, arguments);
  }

  long count(String selector) {
    return (Long) script("return document.querySelectorAll(arguments[0]).length", selector);
  }

  /** Waits until the elements' text holds all these parts. */
  void sees(String selector, String... parts) {
    String source =
        "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent).join('|')";
    Eventually.passes(
        () -> assertThat((String) script(source, selector)).as(selector).contains(parts));
  }

  void click(String selector) {
    act(By.cssSelector(selector), WebElement::click);
  }

  void clickSlowly(String selector, Duration held) {
    act(
        By.cssSelector(selector),
        element -> new Actions(driver).clickAndHold(element).pause(held).release().perform());
  }

  /** Clicks the first button or link with this text. */
  void press(String label) {
    act(By.xpath("(//button|//a)[normalize-space()='" + label + "']"), WebElement::click);
  }

  void type(String selector, CharSequence... keys) {
    act(
        By.cssSelector(selector),
        input -> {
          input.clear();
          input.sendKeys(keys);
        });
  }

  /** Sends keys to whatever has the focus. */
  void keys(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  /** Pictures the page wide and narrow, and checks that neither scrolls sideways. */
  void picture(String name) {
    shoot(name);
    resize(400, name.startsWith("market") ? 2_100 : 1_000);
    shoot(name + "-narrow");
    resize(1_440, 900);
  }

  /** What scripts have thrown or policies have blocked; not requests that failed. */
  List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().getName().equals("SEVERE"))
        .map(LogEntry::getMessage)
        .filter(
            text ->
                !text.contains("Failed to load resource")
                    && !text.contains("WebSocket connection to"))
        .toList();
  }

  void shoot(String name) {
    driver.executeAsyncScript("setTimeout(arguments[0], 150)");
    try {
      Files.write(
          Files.createDirectories(SCREENSHOTS).resolve(name + ".png"),
          driver.getScreenshotAs(OutputType.BYTES));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    assertThat(script("return [document.body, view].every(e => e.scrollWidth <= innerWidth)"))
        .as("%s fits its window", name)
        .isEqualTo(true);
  }

  @Override
  public void close() {
    driver.quit();
  }

  private void resize(int width, int height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  private void act(By element, Consumer<WebElement> action) {
    Eventually.passes(
        () -> {
          try {
            action.accept(driver.findElement(element));
          } catch (NoSuchElementException | StaleElementReferenceException e) {
            throw new AssertionError(e);
          }
        });
  }
}
