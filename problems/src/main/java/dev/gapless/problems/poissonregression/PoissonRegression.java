package dev.gapless.problems.poissonregression;

import dev.gapless.api.Arguments;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.family.Family;
import dev.gapless.kit.regression.Loss;
import dev.gapless.kit.regression.RegressionFamily;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code Σ (e^t − y t) + λ P(w)} with {@code t = Xw + c}: the Poisson likelihood, without its
 * constant.
 */
@NullMarked
@Component(service = Family.class)
@Plugin(
    kind = Kind.FAMILY,
    name = "poisson-regression",
    summary = "regression of counts on a logarithmic scale, with a penalty")
public final class PoissonRegression extends RegressionFamily {
  /** The family. */
  public PoissonRegression() {
    super("sum (exp(t) - y t)");
  }

  @Override
  protected Loss loss(Arguments arguments, DoubleSupplier noise) {
    return Loss.ofCount();
  }
}
