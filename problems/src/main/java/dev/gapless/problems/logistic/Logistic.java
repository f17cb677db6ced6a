package dev.gapless.problems.logistic;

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

/** {@code Σ log(1 + e^(−s(Xw + c))) + λ P(w)}, with {@code s = ±1} by class. */
@NullMarked
@Component(service = Family.class)
@Plugin(
    kind = Kind.FAMILY,
    name = "logistic",
    summary = "the probability of one of two classes, with a penalty")
public final class Logistic extends RegressionFamily {
  /** The family. */
  public Logistic() {
    super("sum log(1 + exp(-sign(class) t))");
  }

  @Override
  protected Loss loss(Arguments arguments, DoubleSupplier noise) {
    return Loss.ofLogOdds(Call.of("logistic"));
  }
}
