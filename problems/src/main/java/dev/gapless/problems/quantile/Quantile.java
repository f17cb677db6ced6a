package dev.gapless.problems.quantile;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.family.Family;
import dev.gapless.kit.regression.Loss;
import dev.gapless.kit.regression.RegressionFamily;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code Σ max(−q r, (1 − q) r) + λ P(w)} (Koenker and Bassett, 1978). */
@NullMarked
@Component(service = Family.class)
@Plugin(
    kind = Kind.FAMILY,
    name = "quantile",
    summary = "regression of a quantile of the target, with a penalty")
public final class Quantile extends RegressionFamily {
  /** The family. */
  public Quantile() {
    super("sum max(-q r, (1 - q) r)");
  }

  @Override
  protected List<Parameter> lossParameters() {
    return List.of(
        Parameter.number("quantile", "q, the share of the targets that lie under the fit")
            .where(q -> q > 0 && q < 1, "between 0 and 1")
            .orElse(0.5));
  }

  @Override
  protected Loss loss(Arguments arguments, DoubleSupplier noise) {
    return Loss.ofResidual(Call.of("pinball").with("quantile", 1 - arguments.number("quantile")));
  }
}
