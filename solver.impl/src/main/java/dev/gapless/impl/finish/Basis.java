package dev.gapless.impl.finish;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.function.LongToIntFunction;

/**
 * A vertex: as many rows on their kinks as there are columns that move. It depends on the operator
 * alone, so it outlasts a change of λ.
 */
final class Basis {
  static final Basis EMPTY = new Basis(new long[0], new long[0], new double[0]);

  final long[] rows;
  final long[] columns;

  /** For each row, the move of the scaled columns that lifts it by 1 and leaves the others. */
  final double[] inverse;

  Basis(long[] rows, long[] columns, double[] inverse) {
    this.rows = rows;
    this.columns = columns;
    this.inverse = inverse;
  }

  int size() {
    return rows.length;
  }

  /** From the numbers of a small problem to those of the whole. */
  Basis outward(IntToLongFunction row, IntToLongFunction column) {
    return new Basis(
        Arrays.stream(rows).map(i -> row.applyAsLong((int) i)).toArray(),
        Arrays.stream(columns).map(j -> column.applyAsLong((int) j)).toArray(),
        inverse);
  }

  /** The other way; empty if the small problem lacks a member, whose place is then negative. */
  Basis inward(LongToIntFunction row, LongToIntFunction column) {
    long[] ownRows = Arrays.stream(rows).map(row::applyAsInt).toArray();
    long[] ownColumns = Arrays.stream(columns).map(column::applyAsInt).toArray();
    return Arrays.stream(ownRows).allMatch(i -> i >= 0)
            && Arrays.stream(ownColumns).allMatch(j -> j >= 0)
        ? new Basis(ownRows, ownColumns, inverse)
        : EMPTY;
  }
}
