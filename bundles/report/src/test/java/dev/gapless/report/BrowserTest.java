package dev.gapless.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens a report in headless Chromium, and looks at what that parsed and painted. */
@Tag("slow")
class BrowserTest {
  @Test
  void aBrowserPaintsThePlotsAndShowsHostileTextAsText(@TempDir Path folder) throws Exception {
    Optional<Path> browser = browser();
    assumeTrue(browser.isPresent(), "no chromium on the PATH, so the report is not opened");
    Path page = folder.resolve("report.html");
    Files.writeString(page, Samples.page("title", List.of(Samples.everything(Samples.HOSTILE))));

    String dom = open(browser.get(), page, folder);
    assertEquals(List.of("title"), Samples.all("<title>(.*?)</title>", dom));
    assertEquals(
        List.of(
            "\"'&gt;&lt;/title&gt;&lt;/svg&gt;&lt;script&gt;document.title='ran'&lt;/script&gt;"),
        Samples.all("<td>(.*?)</td>", dom));
    assertFalse(dom.replaceAll("=\"[^\"]*\"", "").contains("<script"));

    BufferedImage screen = ImageIO.read(folder.resolve("screen.png").toFile());
    int[] pixels =
        screen.getRGB(0, 0, screen.getWidth(), screen.getHeight(), null, 0, screen.getWidth());
    assertTrue(count(pixels, Samples.PICTURE_COLOUR) > 50_000, "the picture");
    // A legend's key has under 70 pixels, so the rest are those of the curves, dots and stems.
    assertTrue(count(pixels, 0xff0072b2) > 800, "the lines");
    assertTrue(count(pixels, 0xffd55e00) > 200, "the dashes");
    assertTrue(count(pixels, 0xff009e73) > 110, "the dots");
    assertTrue(count(pixels, 0xffcc79a7) > 400, "the stems");
  }

  /** Pixels near a colour: a thin line is blended with its background. */
  private static long count(int[] pixels, int colour) {
    return Arrays.stream(pixels)
        .filter(
            pixel ->
                IntStream.of(0, 8, 16)
                    .allMatch(
                        shift -> Math.abs((pixel >> shift & 255) - (colour >> shift & 255)) < 40))
        .count();
  }

  private static Optional<Path> browser() {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .flatMap(
            folder ->
                Stream.of("chromium", "chromium-browser", "google-chrome")
                    .map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  /** Takes a screenshot, and returns the document as the browser parsed it. */
  private static String open(Path browser, Path page, Path folder) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                browser.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=1000,2800",
                "--screenshot=" + folder.resolve("screen.png"),
                "--dump-dom"));
    if ("root".equals(System.getProperty("user.name"))) {
      // Chromium refuses to start as root with its sandbox.
      command.add("--no-sandbox");
    }
    command.add(page.toUri().toString());
    Path dom = folder.resolve("dom.html");
    Path log = folder.resolve("log.txt");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertTrue(process.waitFor(120, TimeUnit.SECONDS), "the browser did not finish");
      assertEquals(0, process.exitValue(), Files.readString(log));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    return Files.readString(dom);
  }
}
