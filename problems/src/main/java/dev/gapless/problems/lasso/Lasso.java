package dev.gapless.problems.lasso;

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

/** {@code ½‖Xw + c − y‖₂² + λ P(w)} (Tibshirani, 1996). */
@NullMarked
@Component(service = Family.class)
@Plugin(kind = Kind.FAMILY, name = "lasso", summary = "least squares with a penalty")
public final class Lasso extends RegressionFamily {
  /** The family. */
  public Lasso() {
    super("1/2 sum r^2");
  }

  @Override
  protected Loss loss(Arguments arguments, DoubleSupplier noise) {
    return Loss.ofLength(Call.of("sum_squares")).times(0.5);
  }
}
