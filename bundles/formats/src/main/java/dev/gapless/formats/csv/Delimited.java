package dev.gapless.formats.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.gapless.api.InputException;
import dev.gapless.api.StoppedException;
import dev.gapless.kit.table.Grid;
import dev.gapless.kit.table.Tables;
import dev.gapless.kit.table.Text;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.NullMarked;

/**
 * The cells of delimited text.
 *
 * @param delimiter a space stands for any run of spaces and tabs
 * @param declared whether the first line is Excel's {@code sep=}, and no row
 */
@NullMarked
record Delimited(String name, Text.Opener text, char delimiter, boolean declared) implements Grid {
  private static final int LONGEST_CELL = 1 << 20;

  /** In the order in which a tie is settled: a comma or a space may also stand within a number. */
  private static final String CANDIDATES = "\t;|, ";

  private static final List<String> NAMES = List.of("tab", "semicolon", "bar", "comma", "space");

  /** The text with the named delimiter, or with the one that makes the best table of it. */
  static Grid of(String name, Text.Opener text, String delimiter) throws IOException {
    char[] head = new char[1 << 18];
    int length = 0;
    try (Reader reader = text.open()) {
      int read = 0;
      while (read >= 0 && length < head.length) {
        read = reader.read(head, length, head.length - length);
        length += Math.max(0, read);
      }
    }
    String start = new String(head, 0, length);
    Matcher sep = Pattern.compile("(?i)\"?sep=([^\"\r\n])\"?[,;\t ]*[\r\n]").matcher(start);
    boolean declared = sep.lookingAt();
    if (NAMES.contains(delimiter) || declared) {
      char chosen =
          NAMES.contains(delimiter)
              ? CANDIDATES.charAt(NAMES.indexOf(delimiter))
              : sep.group(1).charAt(0);
      return new Delimited(name, text, chosen, declared);
    }
    int lastLine = Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r'));
    String lines = length == head.length && lastLine > 0 ? start.substring(0, lastLine) : start;
    return new Delimited(name, text, likeliest(lines), false);
  }

  private static char likeliest(String lines) throws IOException {
    char[] present =
        CANDIDATES
            .chars()
            .filter(c -> lines.indexOf(c) >= 0)
            .mapToObj(Character::toString)
            .collect(Collectors.joining())
            .toCharArray();
    char best = present.length == 1 && present[0] != ' ' ? present[0] : ',';
    double most = 0.5;
    for (int k = 0; k < present.length && (present.length > 1 || present[0] == ' '); k++) {
      try {
        double likelihood =
            Tables.likelihood(new Delimited("", () -> new StringReader(lines), present[k], false));
        if (likelihood > most + 1e-9) {
          most = likelihood;
          best = present[k];
        }
      } catch (InputException unfit) {
        // With this delimiter the quotes make no sense.
      }
    }
    return best;
  }

  @Override
  public void scan(Visitor visitor) throws IOException {
    Handler handler = new Handler(visitor);
    try (Reader reader = text.open();
        CsvReader<Boolean> rows =
            CsvReader.builder()
                .fieldSeparator(delimiter)
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .maxBufferSize(LONGEST_CELL)
                .build(handler, new Unpadded(reader, delimiter))) {
      for (boolean more : rows) {
        if (!more) {
          return;
        }
      }
    } catch (CsvParseException e) {
      if (e.getCause() instanceof InputException own) {
        throw own;
      } else if (e.getCause() instanceof StoppedException stopped) {
        throw stopped;
      }
      throw new InputException(
          name
              + " line "
              + handler.line()
              + ": a cell has more than "
              + LONGEST_CELL
              + " characters, or its quote is never closed",
          e);
    }
  }

  private final class Handler extends AbstractBaseCsvCallbackHandler<Boolean> {
    private final Visitor visitor;

    Handler(Visitor visitor) {
      this.visitor = visitor;
    }

    int line() {
      return (int) Math.min(Integer.MAX_VALUE, getStartingLineNumber());
    }

    @Override
    protected void handleField(int index, char[] buffer, int at, int length, boolean quoted) {
      if (quoted) {
        requireClosed(buffer, at, length);
      }
      if (!(declared && getStartingLineNumber() == 1)
          && (length > 0 || quoted || delimiter != ' ')) {
        visitor.cell(buffer, at, length);
      }
    }

    /** A stray quote swallows the rows up to the next one, which must not go unnoticed. */
    private void requireClosed(char[] buffer, int at, int length) {
      boolean broken = false;
      for (int i = at; i < at + length; i++) {
        broken |= buffer[i] == '\n' || buffer[i] == '\r';
        if (broken
            && buffer[i] == delimiter
            && delimiter != ' '
            && i + 1 < at + length
            && Character.isDigit(buffer[i + 1])) {
          throw new InputException(
              name + " line " + line() + ": a quote is not closed before the next row");
        }
      }
    }

    @Override
    protected Boolean buildRecord() {
      return visitor.endRow(line());
    }
  }
}
