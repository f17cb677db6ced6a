package dev.gapless.formats.libsvm;

import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import dev.gapless.kit.table.Tables;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.NullMarked;

/** Cuts LIBSVM text into labels and pairs. */
@NullMarked
final class Words {
  private static final int LONGEST = 1200;
  private static final int LONGEST_GAP = 50_000_000;

  private final String name;
  private final SparseRows rows;
  private final Context context;
  private final char[] word = new char[LONGEST];
  private int length;
  private int colon = -1;
  private int line = 1;
  private int gap;
  private boolean comment;
  private boolean afterReturn;

  Words(String name, SparseRows rows, Context context) {
    this.name = name;
    this.rows = rows;
    this.context = context;
  }

  void read(Reader reader) throws IOException {
    char[] buffer = new char[1 << 15];
    for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
      context.checkStop();
      gap += count;
      if (gap > LONGEST_GAP) {
        throw fault("more than " + LONGEST_GAP + " characters hold no data");
      }
      take(buffer, count);
    }
    separator('\n');
  }

  private void take(char[] buffer, int count) {
    for (int i = 0; i < count; i++) {
      char c = buffer[i];
      if (c <= ' ' || c == '#') {
        separator(c);
      } else if (!comment) {
        if (length == LONGEST) {
          throw fault(text(0) + " is not a number");
        }
        colon = c == ':' && colon < 0 ? length : colon;
        word[length++] = c == '−' ? '-' : c;
      }
    }
  }

  private void separator(char c) {
    boolean continues = c == '\n' && afterReturn && length == 0;
    if (length > 0) {
      endWord();
    }
    afterReturn = c == '\r';
    comment |= c == '#';
    if ((c == '\n' || c == '\r') && !continues) {
      rows.endRow(line++);
      comment = false;
    }
  }

  private void endWord() {
    if (colon < 0) {
      if (rows.isBegun()) {
        throw fault(text(0) + " is not of the form index:value");
      }
      rows.label(number(0, "the label "));
      gap = 0;
    } else if (colon != 3 || !new String(word, 0, 3).equals("qid")) {
      rows.add(index(), number(colon + 1, ""), line);
      gap = 0;
    }
    length = 0;
    colon = -1;
  }

  private int index() {
    long index = colon == 0 ? -1 : 0;
    for (int i = 0; i < colon && index >= 0; i++) {
      index =
          word[i] >= '0' && word[i] <= '9' && index < 1L << 40 ? 10 * index + (word[i] - '0') : -1;
    }
    if (index < 0 || index >= Memory.MAX_ENTRIES - 2) {
      throw fault(
          "the index in "
              + text(0)
              + " is not a whole number from 0 to "
              + (Memory.MAX_ENTRIES - 3));
    }
    return (int) index;
  }

  private double number(int from, String what) {
    double value = Tables.number(word, from, length - from);
    if (!Double.isFinite(value)) {
      String column = from == 0 ? "" : ", column \"" + new String(word, 0, colon) + "\"";
      throw new InputException(
          name + " line " + line + column + ": " + what + text(from) + " is not a finite number");
    }
    return value;
  }

  private String text(int from) {
    return Tables.quoted(new String(word, from, length - from));
  }

  private InputException fault(String cause) {
    return new InputException(name + " line " + line + ": " + cause);
  }
}
