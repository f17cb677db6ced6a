package dev.gapless.impl.metric;

import dev.gapless.api.method.Vector;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.Memo;
import dev.gapless.impl.space.TermBlock;
import dev.gapless.impl.space.VariableBlock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The primal space with the inner product {@code ⟨x, Gx'⟩}, in which the stacked operator is an
 * isometry.
 */
final class WhitenedPrimal {
  private final Layout layout;
  private final Whitening.Inverse inverse;
  private final BlockVector scratch;
  private final BlockVector image;
  private final double[] flat;
  private final double[][] inverseWeights;
  private final @Nullable BlockVector cost;
  private @Nullable BlockVector otherImage;
  private @Nullable BlockVector reported;

  WhitenedPrimal(
      Layout layout, Whitening whitening, List<TermBlock> terms, double[] diagonal, Memo memo) {
    this.layout = layout;
    List<TermBlock> all = new ArrayList<>(terms);
    layout.variables().forEach(variable -> all.add(layout.copy(variable)));
    inverse =
        memo.get(
            "inverse",
            Weights.of(all),
            Whitening.Inverse.class,
            () -> whitening.factor(terms, diagonal, layout.context()));
    scratch = layout.primal().vector();
    image = layout.dual().vector(block -> all.stream().anyMatch(term -> term.index() == block));
    flat = new double[layout.variables().size() == 1 ? 0 : layout.columns()];
    inverseWeights = new double[layout.variables().size()][0];
    for (VariableBlock variable : layout.variables()) {
      double[] weights = layout.copy(variable).weights();
      if (weights != null) {
        inverseWeights[variable.index()] =
            Arrays.stream(weights).map(weight -> 1 / weight).toArray();
      }
    }
    if (layout.variables().stream().anyMatch(variable -> variable.linear() != null)) {
      BlockVector own = scratch.like();
      layout.primal().shift(1, false, own);
      solve(own);
      cost = own;
    } else {
      cost = null;
    }
  }

  private void solve(BlockVector w) {
    if (layout.variables().size() == 1) {
      inverse.solve(w.entries(0));
    } else {
      layout.flatten(w, flat);
      inverse.solve(flat);
      layout.unflatten(flat, w);
    }
  }

  void adjoint(double scale, BlockVector y, boolean add, BlockVector out) {
    BlockVector target = add ? scratch : out;
    layout.adjoint(scale, y, false, false, target);
    solve(target);
    if (add) {
      out.add(1, scratch);
    }
  }

  /** The prox of the linear cost, which is all that is left of {@code f}. */
  void addCost(double scale, Vector x) {
    if (cost != null) {
      x.add(scale, cost);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  double innerProduct(BlockVector x, BlockVector other) {
    layout.apply(1, x, true, false, image);
    if (x == other) {
      return image.dot(image);
    }
    if (otherImage == null) {
      otherImage = image.like();
    }
    layout.apply(1, other, true, false, otherImage);
    return image.dot(otherImage);
  }

  /** An upper bound on the squared norm, in this metric, of the terms that a vector has. */
  double squaredNorm(BlockVector terms) {
    return NormEstimate.squared(
        layout,
        () -> scratch.like().measuredBy(this::innerProduct),
        (x, out) -> {
          layout.apply(1, x, true, false, terms);
          adjoint(1, terms, true, out);
        });
  }

  /** Gives the copies the multipliers that balance those of the terms. */
  void balance(BlockVector y) {
    layout.adjoint(-1, y.view(layout::isTerm), false, false, scratch);
    layout.primal().shift(-1, false, scratch);
    for (VariableBlock variable : layout.variables()) {
      double[] own = y.entries(layout.copy(variable).index());
      System.arraycopy(scratch.entries(variable.index()), 0, own, 0, own.length);
    }
  }

  /**
   * The point that the variables' own proxes make of {@code x}: in their domains, with exact zeros.
   */
  BlockVector throughProx(BlockVector x, BlockVector y, double primalWeight) {
    if (reported == null) {
      reported = scratch.like();
    }
    reported.set(x);
    for (VariableBlock variable : layout.variables()) {
      if (variable.isFree() || variable.size() == 0) {
        continue;
      }
      TermBlock copy = layout.copy(variable);
      double[] out = reported.entries(variable.index());
      double[] multipliers = y.entries(copy.index());
      for (int j = 0; j < out.length; j++) {
        out[j] += multipliers[j] / (primalWeight * copy.weight(j));
      }
      if (copy.weights() == null) {
        variable.function().prox(1 / (primalWeight * copy.weight(0)), out);
      } else {
        variable
            .function()
            .prox(1 / primalWeight, inverseWeights[variable.index()], out, 0, out.length);
      }
    }
    return reported;
  }
}
