package dev.gapless.kit.regression;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Parts;
import dev.gapless.api.problem.Term;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * The loss of a very wide table. The penalised columns stay on the cluster, and the driver holds
 * what has one entry for each row: the targets, the multipliers and the unpenalised columns.
 */
record ColumnSplit(Term loss, FarColumns columns) {
  /** Up to this width a round of the split by rows is small, and its Gram matrix is affordable. */
  static final int NARROW = 2000;

  /** What the driver takes from one part. */
  private record Margin(double[] targets, double[] weights, List<Matrix> free)
      implements Serializable {}

  /** Whether the options and the table's shape call for it. */
  static boolean suits(Parts parts, long rows, int width, Arguments arguments) {
    return switch (arguments.text("split")) {
      case "columns" -> width > 0;
      case "rows" -> false;
      default -> parts.isRemote() && width > NARROW && width > rows;
    };
  }

  static ColumnSplit of(Parts parts, Design design, Context context) {
    boolean weighsRows = Design.weighsRows(design.loss().traits(context));
    List<Block> free = design.blocks().stream().skip(1).toList();
    List<Margin> margins =
        parts.map(
            part -> {
              Fold.Rows rows = design.fold().rows(part, design.target());
              double[] factors = Design.factors(rows.weights(), weighsRows);
              return new Margin(
                  rows.targets(),
                  rows.weights(),
                  free.stream().map(block -> block.matrix(part, rows.rows(), factors)).toList());
            },
            context);
    double[] targets = joined(margins, Margin::targets);
    double[] weights = joined(margins, Margin::weights);
    Parts blocks =
        parts.byColumns(
            part -> {
              Fold.Rows rows = design.fold().rows(part, design.target());
              return design
                  .blocks()
                  .get(0)
                  .matrix(part, rows.rows(), Design.factors(rows.weights(), weighsRows));
            },
            context);
    FarColumns columns = new FarColumns(blocks, targets.length, context);
    Term loss =
        design.term(
            design.loss().function(targets, weights, context),
            targets,
            Design.factors(weights, weighsRows),
            block ->
                block.variable().equals(Design.PENALIZED)
                    ? columns
                    : context.operator(
                        Matrix.stack(margins.stream().map(m -> m.free.get(0)).toList())),
            context);
    return new ColumnSplit(loss, columns);
  }

  private static double[] joined(List<Margin> margins, Function<Margin, double[]> values) {
    return margins.stream().map(values).flatMapToDouble(Arrays::stream).toArray();
  }
}
