package dev.gapless.problems.huber;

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

/**
 * Huber's loss (1964) of the residuals, plus {@code λ P(w)}. The default threshold keeps 95% of the
 * efficiency of least squares under normal noise.
 */
@NullMarked
@Component(service = Family.class)
@Plugin(
    kind = Kind.FAMILY,
    name = "huber",
    summary = "robust regression that is least squares for small residuals, with a penalty")
public final class Huber extends RegressionFamily {
  /** The family. */
  public Huber() {
    super("sum (r^2/2 where |r| <= delta, else delta (|r| - delta/2))");
  }

  @Override
  protected List<Parameter> lossParameters() {
    return List.of(
        Parameter.number(
                "delta",
                "where the square turns into a line (default 1.345 deviations of the noise)")
            .positive()
            .optional());
  }

  @Override
  protected Loss loss(Arguments arguments, DoubleSupplier noise) {
    double delta = arguments.has("delta") ? arguments.number("delta") : 1.345 * noise.getAsDouble();
    return Loss.ofResidual(Call.of("huber").with("delta", delta));
  }
}
