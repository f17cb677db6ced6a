package dev.gapless.kit.regression;

import dev.gapless.api.Certificate;
import dev.gapless.api.Context;
import dev.gapless.api.Memory;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Parts;
import dev.gapless.api.function.Traits;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Point;
import dev.gapless.api.problem.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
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

  /** Beyond this width, reducing a table in memory costs more than fitting its rows. */
  private static final int NARROW = 300;

  private static final int NARROW_ON_CLUSTER = 1000;

  /** Fewer entries than this are solved at once anyway. */
  private static final double LARGE = 2e5;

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

  /** Whether a cluster reduces its rows: a round costs so much that one pass always pays. */
  static boolean paysOnCluster(Data data, Design design, Context context) {
    Traits traits = design.loss().traits(context);
    boolean sums = traits.isElementwise() && traits.isFinite();
    return data.parts().isRemote()
        && design.loss().isRadial()
        && (!sums || design.width() <= NARROW_ON_CLUSTER);
  }

  /** Whether a table in memory is long enough to be worth reducing. */
  static boolean pays(Data data, Design design, Context context) {
    int width = design.width() + 1;
    return design.loss().isRadial()
        && !data.parts().isRemote()
        && width <= NARROW
        && data.rows() >= 10L * width
        && (double) data.rows() * width >= LARGE
        && design.loss().traits(context).isFinite();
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
    return term(factor, design, context);
  }

  /** The loss term of a design, from its factor. */
  static Term term(double[] factor, Design design, Context context) {
    int width = design.width() + 1;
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

  /**
   * What a certificate of the reduced problem proves of the rows themselves. The factor is exact
   * for columns that are each off by a tiny share of their length, which is charged to the bound.
   */
  static Certificate onRows(Certificate reduced, Term term, Point point) {
    if (reduced.bound().isEmpty()) {
      return reduced;
    }
    double reach = length(term.offset().orElseThrow());
    int width = 1;
    for (Link link : term.links()) {
      double[] w = point.value(link.variable());
      Matrix matrix = link.operator().matrix().orElseThrow();
      for (int j = 0; j < w.length; j++, width++) {
        reach += Math.abs(w[j]) * length(columns(matrix.values(), w.length, j, 1).values());
      }
    }
    double charge =
        2
            * NOISE
            * Math.sqrt(width)
            * reach
            * length(point.dual().getOrDefault(term.name(), new double[0]));
    double bound = reduced.bound().getAsDouble();
    // The gap may be relative to more than the objective, where that is near 0.
    double size =
        Math.max(
            Math.abs(reduced.objective()),
            reduced.gap() > 0 ? Math.abs(reduced.objective() - bound) / reduced.gap() : 0);
    return new Certificate(
        reduced.objective(),
        OptionalDouble.of(bound - charge),
        charge > 0 ? reduced.gap() + charge / size : reduced.gap(),
        reduced.primalResidual(),
        reduced.dualResidual());
  }

  private static double length(double[] values) {
    return Arrays.stream(values).reduce(0, Math::hypot);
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
