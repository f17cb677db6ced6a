package dev.gapless.kit.program;

import dev.gapless.api.Context;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.MatrixBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Removes fixed and empty columns, slack columns, and rows that are empty, free, singletons or
 * multiples of another: Andersen and Andersen, "Presolving in linear programming" (1995). It
 * decides no status: a row or column that shows infeasibility or unboundedness stays, for the solve
 * to prove.
 */
final class Presolve {
  /** The relative difference that is rounding. */
  private static final double ROUNDING = 1e-14;

  private static final int MOST_ROUNDS = 50;

  private final Form form;
  private final Matrix a;
  private final Matrix transposed;
  private final int n;
  private final double[] lower;
  private final double[] upper;
  private final double[] cost;
  private final boolean[] removed;

  /** The entries that are left in each column and row. */
  private final int[] counts;

  /**
   * The values of the fixed columns; then for each row, the part of its activity that they make.
   */
  private final double[] settled;

  /** For each row, the sizes of the summands of that part. */
  private final double[] summands;

  private final List<Postsolve.Step> steps = new ArrayList<>();
  private double constant;
  private int removals;

  private Presolve(Form form) {
    this.form = form;
    a = form.a();
    transposed = a.transpose();
    n = form.columns();
    lower = form.lower().clone();
    upper = form.upper().clone();
    cost = form.cost().clone();
    constant = form.constant();
    removed = new boolean[form.size()];
    settled = new double[form.size()];
    summands = new double[form.size()];
    counts = new int[form.size()];
    Arrays.setAll(
        counts,
        k ->
            k < n
                ? transposed.start(k + 1) - transposed.start(k)
                : a.start(k - n + 1) - a.start(k - n));
  }

  /** The smaller form, with the way back from it. */
  static Postsolve run(Form form, Context context) {
    Presolve presolve = new Presolve(form);
    for (int round = 0, before = -1; round < MOST_ROUNDS && presolve.removals > before; round++) {
      context.checkStop();
      before = presolve.removals;
      presolve.sweep();
    }
    return presolve.result();
  }

  private void sweep() {
    int before = removals;
    for (int k = 0; k < removed.length; k++) {
      if (!removed[k] && k < n) {
        reduceColumn(k);
      } else if (!removed[k]) {
        reduceRow(k);
      }
    }
    if (removals == before) {
      mergeMultiples();
    }
  }

  /**
   * The places of the entries that are left in a row of {@code A}, or of its transpose for a
   * column.
   */
  private int[] entries(int k) {
    Matrix matrix = k < n ? transposed : a;
    int row = k < n ? k : k - n;
    int[] places = new int[counts[k]];
    for (int at = matrix.start(row), found = 0; found < places.length; at++) {
      if (!removed[matrix.indices()[at] + (k < n ? n : 0)]) {
        places[found++] = at;
      }
    }
    return places;
  }

  private void remove(int k) {
    for (int at : entries(k)) {
      counts[k < n ? n + transposed.indices()[at] : a.indices()[at]]--;
    }
    removed[k] = true;
    removals++;
  }

  private void reduceColumn(int j) {
    boolean linear = form.q().start(j) == form.q().start(j + 1);
    if (lower[j] == upper[j]) {
      fix(j, lower[j]);
    } else if (linear && counts[j] == 0) {
      double best =
          cost[j] > 0
              ? lower[j]
              : cost[j] < 0 ? upper[j] : Math.min(Math.max(0, lower[j]), upper[j]);
      if (Double.isFinite(best)) {
        fix(j, best);
      }
    } else if (linear && counts[j] == 1) {
      int at = entries(j)[0];
      absorbSlack(j, n + transposed.indices()[at], transposed.values()[at]);
    }
  }

  private void fix(int j, double value) {
    settled[j] = value;
    constant += cost[j] * value;
    for (int at : entries(j)) {
      int row = n + transposed.indices()[at];
      settled[row] += transposed.values()[at] * value;
      summands[row] += Math.abs(transposed.values()[at] * value);
    }
    remove(j);
  }

  /**
   * A column with one entry only widens its row, once an equation has passed its cost to the
   * others.
   */
  private void absorbSlack(int j, int row, double entry) {
    if (cost[j] != 0 && lower[row] != upper[row]) {
      return;
    }
    int[] places = cost[j] == 0 ? new int[0] : entries(row);
    if (Arrays.stream(places).anyMatch(at -> Math.abs(a.values()[at]) > 1e3 * Math.abs(entry))) {
      return;
    }
    double price = -cost[j] / entry;
    for (int at : places) {
      double sum = cost[a.indices()[at]] + price * a.values()[at];
      cost[a.indices()[at]] =
          Math.abs(sum) <= ROUNDING * Math.abs(price * a.values()[at]) ? 0 : sum;
    }
    constant -= price == 0 ? 0 : price * (lower[row] - settled[row]);
    steps.add(
        new Postsolve.Slack(j, row, entry, price, lower[j], upper[j], lower[row], upper[row]));
    lower[row] -= Math.max(entry * lower[j], entry * upper[j]);
    upper[row] -= Math.min(entry * lower[j], entry * upper[j]);
    remove(j);
  }

  /** A limit of a row, less what the fixed columns make of its activity. */
  private double rest(double[] ends, int k) {
    double rest = ends[k] - settled[k];
    return Math.abs(rest) <= ROUNDING * summands[k] ? 0 : rest;
  }

  private void reduceRow(int row) {
    boolean free = Double.isInfinite(lower[row]) && Double.isInfinite(upper[row]);
    if (free || (counts[row] == 0 && rest(lower, row) <= 0 && rest(upper, row) >= 0)) {
      remove(row);
    } else if (counts[row] == 1) {
      int at = entries(row)[0];
      passLimits(row, a.indices()[at], a.values()[at]);
    }
  }

  /**
   * Removes a row that is this multiple of a column or of another row, unless their limits
   * conflict.
   */
  private void passLimits(int row, int kept, double multiple) {
    double low = rest(multiple > 0 ? lower : upper, row) / multiple + settled[kept];
    double high = rest(multiple > 0 ? upper : lower, row) / multiple + settled[kept];
    boolean setsLower = low > lower[kept];
    boolean setsUpper = high < upper[kept];
    low = Math.max(low, lower[kept]);
    high = Math.min(high, upper[kept]);
    if (!(low < Form.INFINITY && high > -Form.INFINITY) || low - high > ROUNDING * Math.abs(low)) {
      return;
    }
    steps.add(
        new Postsolve.Multiple(
            row, kept, multiple, setsLower, setsUpper, kept < n ? cost[kept] : 0));
    lower[kept] = Math.min(low, upper[kept]);
    upper[kept] = Math.max(high, lower[kept]);
    remove(row);
  }

  private void mergeMultiples() {
    Map<Long, Integer> bySignature = new HashMap<>();
    for (int row = n; row < removed.length; row++) {
      if (removed[row] || counts[row] < 2) {
        continue;
      }
      int[] own = entries(row);
      long signature = 0;
      for (int at : own) {
        signature =
            1_000_003 * (31 * signature + a.indices()[at])
                + Float.hashCode((float) (a.values()[at] / a.values()[own[0]]));
      }
      Integer kept = bySignature.putIfAbsent(signature, row);
      double multiple = kept == null ? Double.NaN : multiple(own, entries(kept));
      if (kept != null && !Double.isNaN(multiple)) {
        passLimits(row, kept, multiple);
      }
    }
  }

  private double multiple(int[] own, int[] other) {
    double[] values = a.values();
    double multiple = values[own[0]] / values[other[0]];
    boolean same = own.length == other.length;
    for (int k = 0; same && k < own.length; k++) {
      same =
          a.indices()[own[k]] == a.indices()[other[k]]
              && Math.abs(values[own[k]] - multiple * values[other[k]])
                  <= 4 * Math.ulp(values[own[k]]);
    }
    return same ? multiple : Double.NaN;
  }

  private Postsolve result() {
    int[] kept = IntStream.range(0, removed.length).filter(k -> !removed[k]).toArray();
    int[] places = new int[removed.length];
    for (int k = 0; k < kept.length; k++) {
      places[kept[k]] = k;
    }
    int columns = (int) Arrays.stream(kept).filter(k -> k < n).count();
    MatrixBuilder rows = new MatrixBuilder();
    Form.forEach(
        a,
        (i, j, value) -> {
          if (!removed[n + i] && !removed[j]) {
            rows.add(places[n + i] - columns, places[j], value);
          }
        });
    MatrixBuilder q = new MatrixBuilder();
    Form.forEach(
        form.q(),
        (i, j, value) -> {
          if (removed[j]) {
            cost[i] += value * settled[j];
            constant += value * settled[i] * settled[j] / 2;
          } else if (!removed[i]) {
            q.add(places[i], places[j], value);
          }
        });
    Form reduced =
        new Form(
            rows.build(kept.length - columns, columns),
            q.build(columns, columns),
            Arrays.stream(kept, 0, columns).mapToDouble(j -> cost[j]).toArray(),
            constant,
            Arrays.stream(kept).mapToDouble(k -> rest(lower, k)).toArray(),
            Arrays.stream(kept).mapToDouble(k -> rest(upper, k)).toArray());
    return new Postsolve(form, transposed, reduced, kept, Arrays.copyOf(settled, n), steps);
  }
}
