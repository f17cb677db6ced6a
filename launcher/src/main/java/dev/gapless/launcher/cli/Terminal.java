package dev.gapless.launcher.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** The standard streams. Control characters in whatever passes through are made visible. */
public final class Terminal {
  private final InputStream in;
  private final PrintStream out;
  private final PrintStream err;
  private final boolean typed;
  private final boolean watched;
  private boolean statusShown;

  /** Streams of which none is a terminal. */
  public Terminal(InputStream in, OutputStream out, OutputStream err) {
    this(in, out, err, "");
  }

  private Terminal(InputStream in, OutputStream out, OutputStream err, String terminals) {
    this.in = in;
    this.out = new PrintStream(out, false, StandardCharsets.UTF_8);
    this.err = new PrintStream(err, false, StandardCharsets.UTF_8);
    this.typed = terminals.contains("0") && terminals.contains("1");
    this.watched = terminals.contains("2");
  }

  /** This process's streams. Java cannot tell which are terminals, so the start script says. */
  @SuppressWarnings("SystemConsoleNull") // Java 17 has no other test.
  public static Terminal standard() {
    String terminals = System.getProperty("gapless.terminals", "");
    if (terminals.equals("console")) {
      // The Windows script cannot tell, and leaves it to Java's rougher test.
      terminals = System.console() == null ? "" : "012";
    }
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        terminals);
  }

  InputStream in() {
    return in;
  }

  /** Whether a person types the input and reads the output. */
  boolean typed() {
    return typed;
  }

  /** Whether standard error is a terminal. */
  boolean watched() {
    return watched;
  }

  /** Prints a result, and ends its line. */
  void result(String text) {
    print(out, text);
  }

  /** Prints a line that is no result. */
  void note(String text) {
    print(err, text);
  }

  void warn(String message) {
    note("warning: " + message);
  }

  /** Shows a line that the next one replaces; an empty one clears it. */
  synchronized void status(String line) {
    if (statusShown || !line.isEmpty()) {
      err.print("\r" + cell(line) + "\033[K");
      err.flush();
    }
    statusShown = !line.isEmpty();
  }

  private synchronized void print(PrintStream stream, String text) {
    status("");
    stream.print(inert(text) + "\n");
    stream.flush();
  }

  /** The user's text, fit for one cell of a table. */
  static String cell(String text) {
    return inert(text).replace("\n", "\\n").replace("\t", "\\t");
  }

  static String inert(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean reorders = (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
      if (reorders || (Character.isISOControl(c) && c != '\n' && c != '\t')) {
        shown.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }
}
