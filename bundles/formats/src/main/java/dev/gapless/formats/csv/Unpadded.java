package dev.gapless.formats.csv;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.NullMarked;

/**
 * Drops the spaces between a delimiter and an opening quote, which would hide the quote. Where
 * spaces delimit, it turns tabs into spaces instead.
 */
@NullMarked
final class Unpadded extends FilterReader {
  private static final int MOST_SPACES = 1 << 20;

  private final char delimiter;
  private int spaces;
  private boolean atStart = true;
  private boolean quoted;
  private boolean justClosed;

  Unpadded(Reader in, char delimiter) {
    super(in);
    this.delimiter = delimiter;
  }

  @Override
  public int read(char[] buffer, int at, int length) throws IOException {
    int kept = 0;
    while (kept == 0 && length > 0) {
      int count = in.read(buffer, at, length);
      if (count < 0) {
        return count;
      }
      kept = isPlain(buffer, at, at + count) ? count : filter(buffer, at, at + count) - at;
    }
    return kept;
  }

  private boolean isPlain(char[] buffer, int from, int to) {
    for (int i = from; i < to; i++) {
      if (buffer[i] <= '"' && buffer[i] != '\n' && buffer[i] != '\r' && buffer[i] != delimiter) {
        return false;
      }
    }
    atStart = !quoted && endsCell(buffer[to - 1]);
    justClosed = false;
    spaces = 0;
    return true;
  }

  private int filter(char[] buffer, int from, int to) throws IOException {
    int out = from;
    for (int i = from; i < to; i++) {
      char c = buffer[i] == '\t' && delimiter == ' ' && !quoted ? ' ' : buffer[i];
      spaces = c == ' ' ? spaces + 1 : 0;
      if (spaces > MOST_SPACES) {
        throw new IOException("it has more than " + MOST_SPACES + " spaces in a row");
      }
      if (c == ' ' && atStart && delimiter != ' ') {
        continue;
      }
      boolean closes = c == '"' && quoted;
      quoted = quoted ? !closes : c == '"' && (atStart || justClosed);
      justClosed = closes;
      atStart = !quoted && endsCell(c);
      buffer[out++] = c;
    }
    return out;
  }

  private boolean endsCell(char c) {
    return c == delimiter || c == '\n' || c == '\r';
  }
}
