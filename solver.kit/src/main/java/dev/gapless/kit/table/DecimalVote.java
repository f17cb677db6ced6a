package dev.gapless.kit.table;

import dev.gapless.api.InputException;
import dev.gapless.api.data.Table;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/** Finds the decimal mark from the cells that only one mark explains. */
final class DecimalVote implements Grid.Visitor {
  private final Outline outline;
  private final BitSet places = new BitSet();
  private int place;
  private long points;
  private long commas;
  private String doubtful = "";
  private int doubtfulPlace = -1;
  private int doubtfulLine;
  private boolean inData;

  DecimalVote(Outline outline, List<Table.Column> chosen, IntPredicate text) {
    this.outline = outline;
    for (int j = 0; j < chosen.size(); j++) {
      places.set(outline.skipped() + chosen.get(j).position() - 1, !text.test(j));
    }
  }

  @Override
  public void cell(char[] text, int at, int length) {
    if (places.get(place++)) {
      String cell = Row.trimmed(text, at, length);
      double point = Numerals.POINT.parse(cell);
      double comma = Numerals.COMMA.parse(cell);
      points += Double.isNaN(comma) && !Double.isNaN(point) ? 1 : 0;
      commas += Double.isNaN(point) && !Double.isNaN(comma) ? 1 : 0;
      if (doubtfulPlace < 0 && cell.contains(",") && !Double.isNaN(point + comma)) {
        doubtful = cell;
        doubtfulPlace = place - 1;
      }
    }
  }

  @Override
  public boolean endRow(int line) {
    place = 0;
    inData |= line >= outline.firstLine();
    if (!inData) {
      points = 0;
      commas = 0;
      doubtfulPlace = -1;
    } else if (doubtfulPlace >= 0 && doubtfulLine == 0) {
      doubtfulLine = line;
    }
    return Math.abs(points - commas) < 1000;
  }

  Numerals winner() {
    if (points == commas && doubtfulPlace >= 0) {
      throw new InputException(
          outline.place(doubtfulLine, outline.columns().get(doubtfulPlace - outline.skipped()))
              + ": the comma in "
              + Tables.quoted(doubtful)
              + " could be a decimal mark or separate thousands; give --decimal comma or --decimal point");
    }
    return commas > points ? Numerals.COMMA : Numerals.POINT;
  }
}
