package dev.gapless.kit.regression;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Parts;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Traits;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Term;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * How the rows of a fold become the loss term. Everything in it is taken from those rows alone.
 *
 * @param shift a typical fitted value, from which the solver's intercept is measured
 * @param weight the sum of the rows' weights
 */
record Design(
    Loss loss,
    Target target,
    Fold fold,
    List<Block> blocks,
    boolean intercept,
    double shift,
    double weight)
    implements Parts.Job<Term> {
  static final String PENALIZED = "coefficients";
  static final String FREE = "unpenalized";
  static final String INTERCEPT = "intercept";
  static final String LOSS = "loss";

  /** The weight of some rows, and the median and the weighted sum of their targets. */
  private record Level(double weight, double median, double total) implements Serializable {}

  static Design of(Data data, Loss loss, Fold fold, Arguments arguments, Context context) {
    boolean intercept = Options.isOn(arguments, "intercept");
    boolean standardize = arguments.flag("standardize");
    List<Block> blocks = new ArrayList<>();
    for (Block block :
        List.of(
            Block.plain(PENALIZED, data.penalized(), data.sparse()),
            Block.plain(FREE, data.free(), data.sparse()))) {
      if (block.width() > 0) {
        blocks.add(
            intercept || standardize
                ? block.fitted(moments(data, block.inputs(), fold, context), intercept, standardize)
                : block);
      }
    }
    Target target = data.target();
    boolean shifts = intercept && loss.response() == Loss.Response.NUMBER;
    List<Level> levels = data.parts().map(part -> level(fold.rows(part, target), shifts), context);
    double weight = levels.stream().mapToDouble(Level::weight).sum();
    double mean = levels.stream().mapToDouble(Level::total).sum() / weight;
    double shift =
        switch (loss.response()) {
          case NUMBER ->
              median(
                  levels.stream()
                      .filter(level -> level.weight > 0)
                      .mapToDouble(Level::median)
                      .toArray());
          case COUNT -> Math.log(mean);
          case PROBABILITY -> Math.log((1 + mean) / (1 - mean));
          case CLASS -> 0;
        };
    return new Design(
        loss,
        target,
        fold,
        blocks,
        intercept,
        intercept && Double.isFinite(shift) ? shift : 0,
        weight);
  }

  static Moments moments(Data data, List<Input> inputs, Fold fold, Context context) {
    Target target = data.target();
    boolean sparse = data.sparse();
    return data
        .parts()
        .map(
            part ->
                Moments.of(
                    new Coder(part.name(), part.table(), inputs), fold.rows(part, target), sparse),
            context)
        .stream()
        .reduce(Moments::plus)
        .orElseThrow();
  }

  private static Level level(Fold.Rows rows, boolean median) {
    double weight = 0;
    double total = 0;
    for (int i = 0; i < rows.targets().length; i++) {
      weight += rows.weights()[i];
      total += rows.weights()[i] * rows.targets()[i];
    }
    // Any typical value will do, so a few thousand rows stand for all.
    int stride = 1 + rows.targets().length / 2000;
    double[] some = new double[median ? rows.targets().length / stride : 0];
    Arrays.setAll(some, k -> rows.targets()[k * stride]);
    return new Level(weight, median(some), total);
  }

  /** The upper median, which sorts its argument; 0 of nothing. */
  static double median(double[] values) {
    Arrays.sort(values);
    return values.length == 0 ? 0 : values[values.length / 2];
  }

  /** Whether the shift is taken off the target; otherwise the intercept starts from it. */
  boolean shiftsTarget() {
    return loss.response() == Loss.Response.NUMBER;
  }

  /** The columns of all variables. */
  int width() {
    return blocks.stream().mapToInt(Block::width).sum() + (intercept ? 1 : 0);
  }

  /** The loss on all parts. */
  Term term(Parts parts, Context context) {
    return parts.isRemote()
        ? Term.spread(LOSS, parts, this, context)
        : parts.map(this, context).get(0);
  }

  @Override
  public Term run(Parts.Part part) {
    Fold.Rows rows = fold.rows(part, target);
    if (rows.rows().length == 0) {
      return piece(part, rows, Calculus.zero(), false);
    }
    ConvexFunction function = loss.function(rows.targets(), rows.weights(), part.context());
    return piece(part, rows, function, weighsRows(function.traits()));
  }

  /** Whether a loss takes the weights on its rows, since it has no terms to put them on. */
  static boolean weighsRows(Traits loss) {
    return !loss.isElementwise() || loss.isSet();
  }

  /** What each row is multiplied by. */
  static double[] factors(double[] weights, boolean weighsRows) {
    double[] factors = new double[weights.length];
    Arrays.setAll(factors, i -> weighsRows ? Math.sqrt(weights[i]) : 1);
    return factors;
  }

  /** The rows of a part, each times the root of its weight, without a loss. */
  Term lengths(Parts.Part part) {
    return piece(part, fold.rows(part, target), Calculus.zero(), true);
  }

  private Term piece(Parts.Part part, Fold.Rows rows, ConvexFunction function, boolean weighsRows) {
    Context context = part.context();
    double[] factors = factors(rows.weights(), weighsRows);
    return term(
        function,
        rows.targets(),
        factors,
        block -> context.operator(block.matrix(part, rows.rows(), factors)),
        context);
  }

  /** A function of some rows, whose operators have the rows' factors in them. */
  Term term(
      ConvexFunction function,
      double[] targets,
      double[] factors,
      Function<Block, Operator> operators,
      Context context) {
    List<Link> links = new ArrayList<>();
    for (Block block : blocks) {
      links.add(new Link(1, operators.apply(block), block.variable()));
    }
    if (intercept) {
      links.add(new Link(1, context.operator(Matrix.dense(factors.length, 1, factors)), INTERCEPT));
    }
    Term term = Term.of(LOSS, function, links);
    if (!shiftsTarget()) {
      return term;
    }
    double[] offset = new double[factors.length];
    Arrays.setAll(offset, i -> (targets[i] - shift) * factors[i]);
    return term.minus(offset);
  }
}
