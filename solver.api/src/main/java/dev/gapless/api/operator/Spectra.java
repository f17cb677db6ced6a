package dev.gapless.api.operator;

import dev.gapless.api.compute.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The spectra of derived operators. */
final class Spectra {
  private Spectra() {}

  static Spectrum scaled(Spectrum own, double factor) {
    return factor == 1
        ? own
        : new InBasis(own, () -> Arrays.stream(own.eigenvalues()).map(e -> factor * e).toArray());
  }

  /** The spectrum of {@code Σ K_iᵀK_i}, if all that are no isometries share a basis. */
  static Optional<Spectrum> sum(List<Operator> operators) {
    double level = 0;
    List<Spectrum> spectra = new ArrayList<>();
    for (Operator operator : operators) {
      if (!Double.isNaN(operator.isometry())) {
        level += operator.isometry();
        continue;
      }
      Spectrum own = operator.spectrum().orElse(null);
      if (own == null || !(spectra.isEmpty() || spectra.get(0).basis().equals(own.basis()))) {
        return Optional.empty();
      }
      spectra.add(own);
    }
    double shift = level;
    return spectra.stream().findFirst().map(first -> new InBasis(first, () -> add(spectra, shift)));
  }

  private static double[] add(List<Spectrum> spectra, double shift) {
    double[] total = Arrays.stream(spectra.get(0).eigenvalues()).map(e -> e + shift).toArray();
    for (Spectrum own : spectra.subList(1, spectra.size())) {
      Kernels.SCALAR.add(1, own.eigenvalues(), 0, total, 0, total.length);
    }
    return total;
  }

  private record InBasis(Spectrum like, Supplier<double[]> values) implements Spectrum {
    @Override
    public String basis() {
      return like.basis();
    }

    @Override
    public double[] eigenvalues() {
      return values.get();
    }

    @Override
    public void filter(double[] gains, double[] x) {
      like.filter(gains, x);
    }
  }
}
