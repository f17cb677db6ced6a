package dev.gapless.kit.regression;

import dev.gapless.api.Certificate;
import dev.gapless.api.Context;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.data.Parts;
import dev.gapless.api.function.Traits;
import dev.gapless.kit.linear.Cholesky;
import dev.gapless.kit.linear.Gram;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The {@link Triangle} of a long table from its normal equations, in one fast pass. That squares
 * the condition number, so it comes with a proof of what rounding can have done: with the columns
 * scaled to length 1, entries of {@code G = [X y]ᵀ[X y]} that are off by δ change every {@code ‖Xw
 * − y‖²} by at most the share {@code δ · width · trace(G⁻¹)}.
 *
 * @param error that share
 */
record Normal(double[] factor, double error) {

  /** The share of the tolerance that the error may take. */
  private static final double SHARE = 0.01;

  /** The factor, if it is worth having and accurate enough. */
  static Optional<Normal> of(
      Data data, Design design, Penalty penalty, double tolerance, Context context) {
    int width = design.width() + 1;
    if (!Triangle.pays(data, design, context)
        || data.sparse()
        || !scalesWithError(design, penalty, context)) {
      return Optional.empty();
    }
    return data.parts()
        .map(part -> of(part, design, width), context)
        .get(0)
        .filter(normal -> normal.error <= SHARE * tolerance);
  }

  /** With a norm or a square, and a penalty that is never negative, the optimum errs no more. */
  private static boolean scalesWithError(Design design, Penalty penalty, Context context) {
    Traits loss = design.loss().traits(context);
    return (loss.isHomogeneous() || loss.smoothness() == loss.strongConvexity())
        && penalty.function().conjugate(new double[design.blocks().get(0).width()]) <= 0;
  }

  private static Optional<Normal> of(Parts.Part part, Design design, int width) {
    Fold.Rows rows = design.fold().rows(part, design.target());
    List<Block> blocks = design.blocks();
    List<Coder> coders =
        blocks.stream().map(block -> new Coder(part.name(), part.table(), block.inputs())).toList();
    boolean plain = blocks.stream().allMatch(Block::isPlain);
    Gram.Rows reader =
        (i, out, at) -> {
          double root = Math.sqrt(rows.weights()[i]);
          int next = at;
          for (int b = 0; b < blocks.size(); next += blocks.get(b++).width()) {
            blocks.get(b).write(coders.get(b), rows.rows()[i], root, plain, out, next);
          }
          if (design.intercept()) {
            out[next++] = root;
          }
          out[next] = (rows.targets()[i] - design.shift()) * root;
          return true;
        };
    // Whole tiles of the kernels; the columns that fill them are 0.
    int order = (width + 7) / 8 * 8;
    double[] upper = Gram.of(reader, rows.rows().length, order, part.context());
    double[] lengths = new double[order * order];
    for (int j = 0; j < width; j++) {
      lengths[j * (order + 1)] = Math.sqrt(upper[j * (order + 1)]);
    }
    Cholesky cholesky = new Cholesky(upper, order, part.context());
    double[] factor = new double[width * width];
    for (int j = 0; j < width; j++) {
      int at = j * (order + 1);
      // A column that is 0, or depends on the others, or whose squares leave the range of doubles.
      if (!(upper[at] > 1e-100 && upper[at] < 1e100)) {
        return Optional.empty();
      }
      System.arraycopy(upper, at, factor, j * (width + 1), width - j);
    }
    cholesky.whiten(lengths, order);
    double trace = Kernels.SCALAR.dot(lengths, 0, lengths, 0, lengths.length);
    double delta = (Gram.roundings(rows.rows().length, order) + order + 8) * Math.ulp(0.5);
    return Optional.of(new Normal(factor, delta * width * trace));
  }

  /** What a certificate of the reduced problem proves of the rows themselves. */
  Certificate onRows(Certificate reduced) {
    OptionalDouble bound = reduced.bound();
    return new Certificate(
        reduced.objective(),
        bound.isPresent()
            ? OptionalDouble.of(bound.getAsDouble() - error * Math.abs(bound.getAsDouble()))
            : bound,
        reduced.gap() + 2 * error,
        reduced.primalResidual(),
        reduced.dualResidual());
  }
}
