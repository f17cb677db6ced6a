package dev.gapless.problems.sqrtlasso;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.family.Family;
import dev.gapless.kit.regression.Loss;
import dev.gapless.kit.regression.RegressionFamily;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code ‖Xw + c − y‖₂ + λ P(w)} (Belloni, Chernozhukov and Wang, 2011). */
@NullMarked
@Component(service = Family.class)
@Plugin(
    kind = Kind.FAMILY,
    name = "sqrt-lasso",
    summary = "a lasso whose best lambda does not depend on the noise")
public final class SqrtLasso extends RegressionFamily {
  /** The family. */
  public SqrtLasso() {
    super("sqrt(sum r^2)");
  }

  @Override
  protected Loss loss(Arguments arguments, DoubleSupplier noise) {
    return Loss.ofLength(Call.of("l2_norm"));
  }

  /**
   * The pivotal value {@code 1.1 Φ⁻¹(1 − 0.05/(2p))}, for columns of unit mean square. It is 1.1
   * times the level that the noise crosses in some column with probability 0.05, by the union
   * bound, and that is how it extends to columns of other sizes.
   */
  @Override
  protected OptionalDouble knownLambda(Arguments arguments, Supplier<double[]> columnSizes) {
    if (!arguments.call("penalty").equals(Call.of("l1_norm"))) {
      return OptionalDouble.empty();
    }
    double[] sizes = Arrays.stream(columnSizes.get()).filter(size -> size > 0).toArray();
    double low = 1.9 * Arrays.stream(sizes).max().orElse(1);
    double high = 4 * low;
    for (int halving = 0; halving < 45; halving++) {
      double level = (low + high) / 2;
      if (Arrays.stream(sizes).map(size -> 2 * normalTail(level / size)).sum() > 0.05) {
        low = level;
      } else {
        high = level;
      }
    }
    return OptionalDouble.of(1.1 * high);
  }

  /** {@code 1 − Φ(z)} for {@code z ≥ 1.9}, by the continued fraction of Laplace. */
  private static double normalTail(double z) {
    double fraction = z;
    for (int k = z > 4 ? 20 : 80; k > 0; k--) {
      fraction = z + k / fraction;
    }
    return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) / fraction;
  }
}
