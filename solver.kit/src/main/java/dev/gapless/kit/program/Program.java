package dev.gapless.kit.program;

import dev.gapless.api.InputException;
import dev.gapless.api.data.Matrix;
import java.util.List;

/**
 * {@code ½ xᵀQx + cᵀx + constant}, to be minimised or maximised with limits on {@code x} and on
 * {@code Ax}. The arrays are shared and must not change.
 *
 * @param variables the names and limits of {@code x}
 * @param rows the names and limits of {@code Ax}
 * @param matrix {@code A}
 * @param quadratic the symmetric {@code Q} with both triangles; it has no entries in a linear
 *     program
 * @param discrete the names of the variables that must be integer or semi-continuous
 */
@SuppressWarnings("ArrayRecordComponent") // Entries are too many to box or copy.
public record Program(
    Limits variables,
    Limits rows,
    Matrix matrix,
    Matrix quadratic,
    double[] cost,
    double constant,
    boolean maximize,
    List<String> discrete) {
  /** Named ranges. An end may be infinite; ends that cross make the program infeasible. */
  public record Limits(List<String> names, double[] lower, double[] upper) {
    /** Checks that each name has two ends, and that neither is infinite on the wrong side. */
    public Limits {
      names = List.copyOf(names);
      if (lower.length != names.size() || upper.length != names.size()) {
        throw new InputException(names.size() + " names need as many lower and upper limits");
      }
      for (int i = 0; i < lower.length; i++) {
        if (!(lower[i] < Double.POSITIVE_INFINITY && upper[i] > Double.NEGATIVE_INFINITY)) {
          throw new InputException(
              "\"" + names.get(i) + "\" cannot lie from " + lower[i] + " to " + upper[i]);
        }
      }
    }
  }

  /** Checks that the sizes agree and that {@code Q} is symmetric. */
  public Program {
    discrete = List.copyOf(discrete);
    int n = variables.names().size();
    if (matrix.rows() != rows.names().size()
        || matrix.columns() != n
        || cost.length != n
        || quadratic.rows() != n
        || quadratic.columns() != n) {
      throw new InputException(
          "A, Q and the costs do not fit " + rows.names().size() + " rows and " + n + " variables");
    }
    for (int i = 0; i < n; i++) {
      for (int k = quadratic.start(i); k < quadratic.start(i + 1); k++) {
        int j = quadratic.column(i, k);
        if (quadratic.get(j, i) != quadratic.values()[k]) {
          throw new InputException(
              "Q is not symmetric at \""
                  + variables.names().get(i)
                  + "\", \""
                  + variables.names().get(j)
                  + "\"");
        }
      }
    }
  }
}
