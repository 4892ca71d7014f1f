package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** A headless Chromium from the PATH, for pages in files. */
final class Browser implements AutoCloseable {
  private static final Optional<File> CHROMIUM =
      onPath("chromium", "chromium-browser", "google-chrome");
  private static final Optional<File> DRIVER = onPath("chromedriver");

  private final ChromeDriver driver;
  private Path page;

  Browser() {
    ChromeOptions options = new ChromeOptions().setBinary(CHROMIUM.orElseThrow());
    options.addArguments(
        "--headless", "--window-size=1280,1000", "--disable-gpu", "--disable-quic");
    options.addArguments("--no-first-run", "--disable-sync", "--disable-dev-shm-usage");
    options.addArguments("--disable-background-networking", "--disable-component-update");
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root with its sandbox.
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    // With both paths given, Selenium downloads nothing.
    ChromeDriverService service =
        new ChromeDriverService.Builder().usingDriverExecutable(DRIVER.orElseThrow()).build();
    driver = new ChromeDriver(service, options);
  }

  static boolean isInstalled() {
    return CHROMIUM.isPresent() && DRIVER.isPresent();
  }

  private static Optional<File> onPath(String... names) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)))
        .filter(File::canExecute)
        .findFirst();
  }

  void open(Path file) {
    driver.get("about:blank");
    driver.manage().logs().get("performance");
    driver.manage().logs().get("browser");
    page = file;
    driver.get(file.toUri().toString());
    awaitPaint();
  }

  private void awaitPaint() {
    driver.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
  }

  String text(String selector) {
    return driver.findElement(By.cssSelector(selector)).getDomProperty("innerText");
  }

  @SuppressWarnings("unchecked")
  List<String> texts(String selector) {
    return (List<String>)
        script(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)",
            selector);
  }

  Object script(String code, Object... arguments) {
    return driver.executeScript(code, arguments);
  }

  /** Scrolls to the element first, clear of the bar at the top. */
  WebElement find(String selector) {
    return centred(driver.findElement(By.cssSelector(selector)));
  }

  void press(String section, String label) {
    String path = "//section[@id='" + section + "']//button[starts-with(., '" + label + "')]";
    centred(driver.findElement(By.xpath(path))).click();
  }

  private WebElement centred(WebElement element) {
    script("arguments[0].scrollIntoView({block: 'center'})", element);
    return element;
  }

  Actions mouse() {
    return new Actions(driver, Duration.ZERO);
  }

  /** Also leaves a screenshot beside the page. */
  void assertNoErrorAndNoRequest() throws IOException {
    Files.write(page.resolveSibling("screenshot.png"), driver.getScreenshotAs(OutputType.BYTES));
    assertThat(driver.manage().logs().get("browser").getAll()).as("the console").isEmpty();
    List<String> requests = new ArrayList<>();
    for (LogEntry entry : driver.manage().logs().get("performance")) {
      JsonNode event = new ObjectMapper().readTree(entry.getMessage()).path("message");
      if (event.path("method").asText().equals("Network.requestWillBeSent")) {
        requests.add(event.at("/params/request/url").asText());
      }
    }
    assertThat(requests).as("requests").containsExactly(page.toUri().toString());
  }

  @Override
  public void close() {
    driver.quit();
  }
}
