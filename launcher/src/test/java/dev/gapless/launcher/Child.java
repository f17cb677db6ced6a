package dev.gapless.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process that a test starts. Its output goes to files, so it never blocks on a pipe. */
final class Child implements AutoCloseable {
  static final Path JAVA_HOME = Path.of(System.getProperty("java.home"));
  static final Path JAVA = JAVA_HOME.resolve("bin/java");
  private static final int PATIENCE_SECONDS = 150;

  private final Process process;
  private final Path out;
  private final Path err;

  Child(Path folder, Map<String, ?> environment, Object... words) throws IOException {
    out = Files.createTempFile(folder, "child", ".out");
    err = Files.createTempFile(folder, "child", ".err");
    ProcessBuilder builder = new ProcessBuilder(Stream.of(words).map(Object::toString).toList());
    builder.environment().keySet().removeAll(List.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS"));
    builder.environment().put("JAVA_HOME", JAVA_HOME.toString());
    builder.environment().put("GAPLESS_HOME", folder.resolve("home").toString());
    environment.forEach((name, value) -> builder.environment().put(name, value.toString()));
    process =
        builder
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
  }

  static Reply run(Path folder, Map<String, ?> environment, Object... words) throws Exception {
    try (Child child = new Child(folder, environment, words)) {
      return child.finish();
    }
  }

  long pid() {
    return process.pid();
  }

  void type(String line) throws IOException {
    process.getOutputStream().write((line + "\n").getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  /** Waits until this text has been printed on either stream. */
  void await(String text) throws Exception {
    for (int waited = 0;
        !(Files.readString(out) + Files.readString(err)).contains(text);
        waited++) {
      assertTrue(process.isAlive() && waited < 50 * PATIENCE_SECONDS, Files.readString(err));
      Thread.sleep(20);
    }
  }

  Reply finish() throws Exception {
    process.getOutputStream().close();
    boolean ended = process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
    assertTrue(ended, "still running: " + Files.readString(out) + Files.readString(err));
    return new Reply(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }
}
