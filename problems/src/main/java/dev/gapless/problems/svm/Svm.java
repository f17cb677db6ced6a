package dev.gapless.problems.svm;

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

/** {@code Σ max(0, 1 − s(Xw + c)) + λ P(w)}, with {@code s = ±1} by class. */
@NullMarked
@Component(service = Family.class)
@Plugin(
    kind = Kind.FAMILY,
    name = "svm",
    summary = "a linear support vector machine for two classes, with a penalty")
public final class Svm extends RegressionFamily {
  /** The family. */
  public Svm() {
    super("sum max(0, 1 - sign(class) t)");
  }

  @Override
  protected Loss loss(Arguments arguments, DoubleSupplier noise) {
    return Loss.ofMargin(Call.of("hinge"));
  }
}
