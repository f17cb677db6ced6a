package dev.gapless.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.gapless.launcher.cli.Cli;
import dev.gapless.launcher.cli.Host;
import dev.gapless.launcher.cli.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.stream.Stream;

/** What a command printed, and its exit status. */
public record Reply(int status, String out, String err) {
  /** Runs a command in this JVM. */
  public static Reply of(Host host, String input, Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err);
    int status = new Cli(host, terminal).run(Stream.of(words).map(Object::toString).toList());
    return new Reply(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  public Reply exits(int expected) {
    assertEquals(expected, status, toString());
    return this;
  }

  public Reply prints(String... parts) {
    Stream.of(parts).forEach(part -> assertTrue(out.contains(part), "no " + part + " in " + this));
    return this;
  }

  /** Standard error has these parts, and no stack trace. */
  public Reply tells(String... parts) {
    Stream.of(parts).forEach(part -> assertTrue(err.contains(part), "no " + part + " in " + this));
    assertFalse(err.contains("\tat "), err);
    return this;
  }

  public Reply quietly() {
    assertEquals("", err);
    return this;
  }

  public JsonNode json() {
    try {
      return new ObjectMapper().readTree(out);
    } catch (IOException e) {
      throw new AssertionError(toString(), e);
    }
  }

  public double objective() {
    return exits(0).json().get("objective").asDouble();
  }
}
