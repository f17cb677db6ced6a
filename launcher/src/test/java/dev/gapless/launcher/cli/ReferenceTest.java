package dev.gapless.launcher.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.launcher.ClassPathMain;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReferenceTest {
  @Test
  void thePageInTheDocsIsWhatThePluginsDeclare() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Host host = new ClassPathMain()) {
      assertEquals(
          0,
          new Cli(host, new Terminal(InputStream.nullInputStream(), out, System.err))
              .run(List.of("reference")));
    }
    Path page = Path.of(System.getProperty("gapless.root"), "docs", "reference.md");
    assertTrue(
        Files.readString(page).equals(out.toString(StandardCharsets.UTF_8)),
        "the reference has drifted; run ./gapless reference > docs/reference.md");
  }
}
