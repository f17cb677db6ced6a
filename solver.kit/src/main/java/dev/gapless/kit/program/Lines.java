package dev.gapless.kit.program;

import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import dev.gapless.api.data.Source;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a program's file. It refuses a file that could not be held in the heap once parsed,
 * so a reader that keeps a few objects for each line needs no check of its own.
 */
public final class Lines implements AutoCloseable {
  /** What a reader may keep for a line, beside its text. */
  private static final int BYTES_PER_LINE = 320;

  private static final int SHOWN = 40;

  private final Source source;
  private final Context context;
  private final int longest;
  private final Reader in;
  private final boolean bytewise;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder line = new StringBuilder();
  private int at;
  private int end;
  private boolean afterReturn;
  private long number;
  private double kept;
  private double allowed;

  /**
   * Opens text in UTF-16, or else in UTF-8; a line that is not UTF-8 is taken as Windows-1252.
   *
   * @param longest the most characters in a line
   */
  public Lines(Source source, int longest, Context context) throws IOException {
    this.source = source;
    this.longest = longest;
    this.context = context;
    PushbackInputStream bytes = new PushbackInputStream(source.open(), 3);
    try {
      Charset charset = skipMark(bytes);
      bytewise = charset.equals(StandardCharsets.ISO_8859_1);
      in = new InputStreamReader(bytes, charset);
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }

  private static Charset skipMark(PushbackInputStream bytes) throws IOException {
    byte[] head = bytes.readNBytes(3);
    String start = new String(head, StandardCharsets.ISO_8859_1);
    boolean little = start.startsWith("\u00ff\u00fe");
    boolean big = start.startsWith("\u00fe\u00ff");
    int mark = little || big ? 2 : start.equals("\u00ef\u00bb\u00bf") ? 3 : 0;
    bytes.unread(head, mark, head.length - mark);
    if (little || start.indexOf(0) == 1) {
      return StandardCharsets.UTF_16LE;
    }
    return big || start.indexOf(0) == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.ISO_8859_1;
  }

  /** The next line without its end, or null after the last. */
  public @Nullable String next() throws IOException {
    if (afterReturn && fill() && buffer[at] == '\n') {
      at++;
    }
    afterReturn = false;
    if (!fill()) {
      return null;
    }
    number++;
    line.setLength(0);
    int bits = 0;
    while (fill()) {
      int from = at;
      while (at < end && buffer[at] != '\n' && buffer[at] != '\r') {
        bits |= buffer[at++];
      }
      line.append(buffer, from, at - from);
      if (line.length() > longest) {
        throw fault("the line is longer than " + longest + " characters");
      }
      if (at < end) {
        afterReturn = buffer[at++] == '\r';
        break;
      }
    }
    reserve(BYTES_PER_LINE + 2.0 * line.length());
    return bits < 128 ? line.toString() : decoded().replace('\u00a0', ' ');
  }

  private String decoded() {
    if (!bytewise) {
      return line.toString();
    }
    byte[] bytes = line.toString().getBytes(StandardCharsets.ISO_8859_1);
    String text = new String(bytes, StandardCharsets.UTF_8);
    return text.indexOf(0xfffd) < 0 ? text : new String(bytes, Charset.forName("windows-1252"));
  }

  private boolean fill() throws IOException {
    if (at == end) {
      context.checkStop();
      at = 0;
      end = Math.max(0, in.read(buffer));
    }
    return at < end;
  }

  /** Counts memory that the file asks for, and refuses the file once the heap could not hold it. */
  public void reserve(double bytes) {
    kept += bytes;
    if (kept > allowed) {
      allowed = kept + (1 << 20);
      Memory.require(allowed, place() + ": the program up to here");
    }
  }

  /** The number of the last line, from 1. */
  public long number() {
    return number;
  }

  /** The file and the last line, as a message names them. */
  public String place() {
    return number == 0 ? source.name() : source + " line " + number;
  }

  /** A fault in the last line. */
  public InputException fault(String cause) {
    return new InputException(place() + ": " + cause);
  }

  /** A word of the file in quotes, cut short and without control characters. */
  public static String quote(String word) {
    String shown = word.length() > SHOWN ? word.substring(0, SHOWN) + "..." : word;
    return "\"" + shown.replaceAll("\\p{Cc}", "?") + "\"";
  }

  /** A decimal number, whose exponent may be Fortran's {@code D}; NaN if the word is none. */
  public static double parse(String word) {
    boolean fortran = false;
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      if (c == 'd' || c == 'D') {
        fortran = true;
      } else if ((c < '0' || c > '9') && "+-.eE".indexOf(c) < 0) {
        return Double.NaN;
      }
    }
    try {
      return Double.parseDouble(fortran ? word.replace('d', 'e').replace('D', 'e') : word);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** A finite number in the last line. */
  public double finite(String word) {
    double value = parse(word);
    if (!(Math.abs(value) <= 1e100)) {
      throw fault(
          quote(word)
              + (Double.isNaN(value) ? " is not a number" : " is too large: the limit is 1e100"));
    }
    return value;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
