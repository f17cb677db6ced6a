package dev.gapless.impl.finish;

import dev.gapless.impl.space.Columns;
import java.util.Arrays;

/**
 * A vertex: as many rows on their kinks as there are columns that move. It depends on the operator
 * alone, so it outlasts a change of λ.
 */
final class Basis {
  static final Basis EMPTY = new Basis(new long[0], new int[0], new double[0]);

  final long[] rows;
  final int[] columns;

  /** For each row, the move of the scaled columns that lifts it by 1 and leaves the others. */
  final double[] inverse;

  Basis(long[] rows, int[] columns, double[] inverse) {
    this.rows = rows;
    this.columns = columns;
    this.inverse = inverse;
  }

  int size() {
    return rows.length;
  }

  /** From the numbers of a small problem, with these rows and columns, to those of the whole. */
  Basis outward(long[] keys, Columns chosen) {
    return new Basis(
        Arrays.stream(rows).map(i -> keys[(int) i]).toArray(),
        Arrays.stream(columns).map(chosen::get).toArray(),
        inverse);
  }

  /** The other way; empty if the small problem lacks a member. */
  Basis inward(long[] keys, Columns chosen) {
    long[] ownRows = Arrays.stream(rows).map(key -> Arrays.binarySearch(keys, key)).toArray();
    int[] ownColumns = Arrays.stream(columns).map(chosen::place).toArray();
    return Arrays.stream(ownRows).allMatch(i -> i >= 0)
            && Arrays.stream(ownColumns).allMatch(j -> j >= 0)
        ? new Basis(ownRows, ownColumns, inverse)
        : EMPTY;
  }
}
