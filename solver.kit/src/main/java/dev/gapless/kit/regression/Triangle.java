package dev.gapless.kit.regression;

import dev.gapless.api.Context;
import dev.gapless.api.Memory;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Parts;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;

/**
 * The factor {@code R} of {@code [X y] = QR}, made part by part and then from the parts' factors.
 * Since {@code ‖Xw − y‖₂ = ‖R (w, −1)‖₂}, its few rows stand for all under a loss of that length.
 */
final class Triangle {
  /** An entry under this share of its column's length is what rounding left of a 0. */
  private static final double NOISE = 1e-14;

  private final int width;
  private final DMatrixRMaj stack;
  private int rows;

  private Triangle(int width, long most) {
    this.width = width;
    int height = (int) Math.min(most + 1, width + Math.max(width, 65_536L / width));
    Memory.require(32.0 * height * width, "reducing a table of " + width + " columns");
    stack = new DMatrixRMaj(1, Shape.of(height, width).size());
    stack.reshape(height, width);
  }

  /** The loss term of a design, on at most one row more than it has columns. */
  static Term term(Parts parts, Design design, Context context) {
    int width = design.width() + 1;
    List<double[]> factors = parts.map(part -> of(design.lengths(part), width), context);
    Triangle all =
        new Triangle(width, factors.stream().mapToLong(factor -> factor.length / width).sum());
    for (double[] factor : factors) {
      for (int at = 0; at < factor.length; at += width) {
        System.arraycopy(factor, at, all.stack.data, all.nextRow(), width);
      }
    }
    double[] factor = all.factor();
    dropNoise(factor, width);
    List<Link> links = new ArrayList<>();
    int first = 0;
    for (Block block : design.blocks()) {
      links.add(
          new Link(
              1, context.operator(columns(factor, width, first, block.width())), block.variable()));
      first += block.width();
    }
    if (design.intercept()) {
      links.add(new Link(1, context.operator(columns(factor, width, first, 1)), Design.INTERCEPT));
    }
    double[] offset = columns(factor, width, width - 1, 1).values();
    double[] ones = new double[offset.length];
    Arrays.fill(ones, 1);
    return Term.of(Design.LOSS, design.loss().function(offset, ones, context), links).minus(offset);
  }

  private static double[] of(Term term, int width) {
    double[] offset = term.offset().orElseThrow();
    List<Matrix> matrices =
        term.links().stream().map(link -> link.operator().matrix().orElseThrow()).toList();
    Triangle own = new Triangle(width, offset.length);
    for (int i = 0; i < offset.length; i++) {
      int at = own.nextRow();
      for (Matrix matrix : matrices) {
        for (int k = matrix.start(i), end = matrix.start(i + 1); k < end; k++) {
          own.stack.data[at + matrix.column(i, k)] = matrix.values()[k];
        }
        at += matrix.columns();
      }
      own.stack.data[at] = offset[i];
    }
    return own.factor();
  }

  /** Where a new row of zeros begins. */
  private int nextRow() {
    if (rows == stack.numRows) {
      double[] factor = factor();
      stack.zero();
      System.arraycopy(factor, 0, stack.data, 0, factor.length);
      rows = factor.length / width;
    }
    return rows++ * width;
  }

  private double[] factor() {
    double[] filled = Arrays.copyOf(stack.data, rows * width);
    if (rows <= width) {
      return filled;
    }
    QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(rows, width);
    // It reports a column of zeros as a failure, and still gives the right factor.
    boolean unused = qr.decompose(DMatrixRMaj.wrap(rows, width, filled));
    return qr.getR(null, true).data;
  }

  /** Without this, a system that can be met exactly would end in the row {@code 0 = 1e-16}. */
  private static void dropNoise(double[] factor, int width) {
    for (int j = 0; j < width; j++) {
      double length = 0;
      for (int k = j; k < factor.length; k += width) {
        length = Math.hypot(length, factor[k]);
      }
      for (int k = j; k < factor.length; k += width) {
        factor[k] = Math.abs(factor[k]) > NOISE * Math.sqrt(width) * length ? factor[k] : 0;
      }
    }
  }

  private static Matrix columns(double[] factor, int width, int first, int count) {
    double[] values = new double[factor.length / width * count];
    Arrays.setAll(values, k -> factor[k / count * width + first + k % count]);
    return Matrix.dense(factor.length / width, count, values);
  }
}
