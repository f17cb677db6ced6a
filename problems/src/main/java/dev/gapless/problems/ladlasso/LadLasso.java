package dev.gapless.problems.ladlasso;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.family.Family;
import dev.gapless.kit.regression.Loss;
import dev.gapless.kit.regression.RegressionFamily;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code ‖Xw + c − y‖₁ + λ P(w)}: median regression, which gross errors in the target do not move.
 */
@NullMarked
@Component(service = Family.class)
@Plugin(
    kind = Kind.FAMILY,
    name = "lad-lasso",
    summary = "robust regression by least absolute deviations, with a penalty")
public final class LadLasso extends RegressionFamily {
  /** The family. */
  public LadLasso() {
    super("sum |r|");
  }

  @Override
  protected Loss loss(Arguments arguments, DoubleSupplier noise) {
    return Loss.ofResidual(Call.of("l1_norm"));
  }
}
