package dev.gapless.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.gapless.launcher.osgi.FelixHost;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What users wrote and saved with version 1.0.0 still works. These files are never edited; the
 * saved fit of that version is tested with the regression families.
 */
class ReleasedFilesIT {
  /**
   * At {@code x = (1.5, −2.5, 0)}: {@code 3 + 2.5} from the penalty, and {@code 2.25 + 0.25 +
   * 0.04}.
   */
  private static final double OPTIMUM = 8.04;

  private static final Path FILES =
      Fixtures.ROOT.resolve("launcher/src/test/resources/released/1.0.0");

  @Test
  void aPluginAModelAndASavedStateStillWork(@TempDir Path home) throws IOException {
    Files.copy(
        FILES.resolve("Steep.java.txt"),
        Files.createDirectory(home.resolve("plugins")).resolve("Steep.java"));
    Path state = Files.copy(FILES.resolve("model.state"), home.resolve("model.state"));
    try (FelixHost host = new FelixHost(Fixtures.INSTALLATION, home)) {
      Path model = FILES.resolve("model.yaml");
      assertEquals(
          OPTIMUM, Reply.of(host, "", "solve", model, "--json").objective(), 1e-6 * OPTIMUM);
      Reply resumed =
          Reply.of(host, "", "solve", model, "--json", "--state", state, "--max-iter", 0);
      assertEquals(OPTIMUM, resumed.json().get("objective").asDouble(), 1e-6 * OPTIMUM);
    }
  }

  @Test
  void thePluginInTheReadmePassesItsCheck(@TempDir Path home) throws IOException {
    Path source =
        Files.writeString(home.resolve("Steep.java"), Manual.source("../README.md", "Steep"));
    try (FelixHost host = new FelixHost(Fixtures.INSTALLATION, home)) {
      Reply.of(host, "", "plugin", "check", source).exits(0).prints("steep");
    }
  }
}
