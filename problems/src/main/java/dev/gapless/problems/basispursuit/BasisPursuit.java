package dev.gapless.problems.basispursuit;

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

/** {@code P(w)} subject to {@code ‖Xw − y‖₂ ≤ noise} (Chen, Donoho and Saunders, 1998). */
@NullMarked
@Component(service = Family.class)
@Plugin(
    kind = Kind.FAMILY,
    name = "basis-pursuit",
    summary = "the least penalty that explains the target exactly, or within a noise level")
public final class BasisPursuit extends RegressionFamily {
  /** The family. */
  public BasisPursuit() {
    super("subject to sqrt(sum r^2) <= noise");
  }

  @Override
  protected List<Parameter> lossParameters() {
    return List.of(
        Parameter.number("noise", "the greatest length of the residual").atLeast(0).orElse(0));
  }

  @Override
  protected Loss loss(Arguments arguments, DoubleSupplier noise) {
    double radius = arguments.number("noise");
    return Loss.ofLength(
        radius == 0 ? Call.of("point") : Call.of("l2_ball").with("radius", radius));
  }
}
