package dev.gapless.impl.metric;

import dev.gapless.api.Context;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.Spectrum;
import dev.gapless.impl.space.Coupling;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.TermBlock;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Two fast transforms, for one variable whose operators are all diagonal in one basis. */
record SpectralWhitening(
    double setUpWork, double solveWork, @Nullable Spectrum basis, Layout layout)
    implements Whitening {
  /** A twentieth of the eigenvalues must lie under this share of the largest. */
  private static final double WEAK = 0.05;

  static Optional<Whitening> offer(Layout layout) {
    if (layout.variables().size() != 1) {
      return Optional.empty();
    }
    Spectrum basis = null;
    for (TermBlock term : layout.terms()) {
      Operator operator = term.couplings().get(0).operator();
      if (term.couplings().size() > 1) {
        return Optional.empty();
      }
      if (Double.isNaN(operator.isometry())) {
        Spectrum own = operator.spectrum().orElse(null);
        if (own == null || (basis != null && !basis.basis().equals(own.basis()))) {
          return Optional.empty();
        }
        basis = own;
      }
    }
    double work = layout.columns() * (basis == null ? 1 : 8 * Math.log(2.0 + layout.columns()));
    return Optional.of(new SpectralWhitening(work, work, basis, layout));
  }

  /**
   * The transforms make a step three or four times dearer. That is repaid where many directions are
   * weak, as under second differences, but not under a gradient, with or without a blur.
   */
  @Override
  public boolean helps() {
    if (basis == null) {
      return true;
    }
    if (layout.variables().get(0).traits().strongConvexity() > 0
        || !Whitening.fits(8.0 * (layout.columns() + layout.rows()))) {
      return false;
    }
    double[] total = new double[layout.columns()];
    for (TermBlock term : layout.terms()) {
      Operator operator = term.couplings().get(0).operator();
      if (!Double.isNaN(operator.isometry())) {
        return false;
      }
      double[] own = operator.spectrum().orElseThrow().eigenvalues();
      Kernels.SCALAR.add(1 / Arrays.stream(own).max().orElse(1), own, 0, total, 0, total.length);
    }
    double weak = WEAK * Arrays.stream(total).max().orElse(0);
    return 20 * Arrays.stream(total).filter(value -> value < weak).count() > total.length;
  }

  @Override
  public boolean takesEntryWeights() {
    return false;
  }

  @Override
  public Inverse factor(List<TermBlock> terms, double[] diagonal, Context context) {
    double[] gains = new double[basis == null ? diagonal.length : basis.eigenvalues().length];
    Arrays.fill(gains, diagonal.length == 0 ? 1 : diagonal[0]);
    for (TermBlock term : terms) {
      Coupling coupling = term.couplings().get(0);
      double factor = term.weight(0) * coupling.scale() * coupling.scale();
      double isometry = coupling.operator().isometry();
      if (Double.isNaN(isometry)) {
        double[] eigenvalues = coupling.operator().spectrum().orElseThrow().eigenvalues();
        context.kernels().add(factor, eigenvalues, 0, gains, 0, gains.length);
      } else {
        Arrays.setAll(gains, k -> gains[k] + factor * isometry);
      }
    }
    Arrays.setAll(gains, k -> 1 / gains[k]);
    Spectrum transform = basis;
    return transform == null
        ? w -> Arrays.setAll(w, k -> w[k] * gains[k])
        : w -> transform.filter(gains, w);
  }
}
