package dev.gapless.operators.convolution;

import dev.gapless.api.compute.Kernels;
import dev.gapless.api.compute.Workers;
import dev.gapless.api.operator.Spectrum;
import dev.gapless.kit.array.Lattice;
import dev.gapless.kit.transform.CosineTransform;
import dev.gapless.kit.transform.FourierTransform;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;

/**
 * The eigenvalues of {@code KᵀK}: in the Fourier basis with periodic borders, and in the cosine
 * basis for an even kernel with reflecting ones (Ng, Chan and Tang, 1999).
 */
@NullMarked
final class Response {
  private final Window window;
  private final Workers workers;
  private double norm = -1;

  Response(Window window, Workers workers) {
    this.window = window;
    this.workers = workers;
  }

  /** The complex gain of each frequency of a cyclic convolution on one channel of a lattice. */
  static double[] gains(Window window, Lattice lattice, Workers workers) {
    Lattice cell = new Lattice(3, lattice.slices(), lattice.rows(), 1, lattice.width());
    FourierTransform fourier = new FourierTransform(cell, workers);
    double[] gains = new double[2 * cell.lines() * fourier.halfWidth()];
    fourier.forwardHalf(window.wrapped(cell), gains);
    double scale = Math.sqrt(cell.size());
    Arrays.setAll(gains, k -> scale * gains[k]);
    return gains;
  }

  synchronized double norm() {
    if (norm < 0) {
      Optional<Spectrum> spectrum = spectrum();
      double total = window.plainSum();
      // Cut off at the borders, a positive kernel still nearly attains its sum on a much larger
      // array.
      boolean cut =
          !window.border.equals("reflect")
              && IntStream.range(0, 3)
                  .allMatch(
                      d -> window.span(d) == 1 || window.from.length(d) >= 8 * window.span(d));
      if ((spectrum.isEmpty() && !cut) || Double.isNaN(total)) {
        total =
            spectrum
                .map(own -> Math.sqrt(Arrays.stream(own.eigenvalues()).max().orElseThrow()))
                .orElse(Double.NaN);
      }
      norm = total * (1 + 1e-12);
    }
    return norm;
  }

  Optional<Spectrum> spectrum() {
    if (window.border.equals("periodic")) {
      return Optional.of(new Cyclic());
    }
    return window.border.equals("reflect") && window.isEven()
        ? Optional.of(new CosineTransform(window.from, workers).spectrum(this::cosineSquares))
        : Optional.empty();
  }

  /** Each factor is a product of sums of cosines, one across the lines and one along them. */
  private double[] cosineSquares() {
    Lattice lattice = window.from;
    int width = lattice.width();
    double[] gains = new double[lattice.size()];
    for (Factor factor : Factor.of(window)) {
      double[] along = new double[width];
      for (int k = 0; k < width; k++) {
        for (int j = 0; j < factor.profile.length; j++) {
          along[k] += factor.profile[j] * cosine(2, k, j);
        }
      }
      for (int at = 0; at < gains.length; at += width) {
        double across = 0;
        for (Factor.Row row : factor.rows) {
          across +=
              row.weight()
                  * cosine(0, lattice.position(at, 0), row.slice())
                  * cosine(1, lattice.position(at, 1), row.row());
        }
        Kernels.SCALAR.add(across, along, 0, gains, at, width);
      }
    }
    Arrays.setAll(gains, k -> gains[k] * gains[k]);
    return gains;
  }

  private double cosine(int direction, int frequency, int tap) {
    return Math.cos(
        Math.PI * frequency * (tap - window.lead(direction)) / window.from.length(direction));
  }

  private final class Cyclic implements Spectrum {
    private final Lattice lattice = window.from;
    private final FourierTransform fourier = new FourierTransform(lattice, workers);
    private double[] half = {};

    @Override
    public String basis() {
      return "fourier " + lattice;
    }

    @Override
    public double[] eigenvalues() {
      double[] gains = gains(window, lattice, workers);
      double[] squares = new double[lattice.size()];
      Arrays.setAll(
          squares,
          i -> {
            // The frequencies beyond the middle of a row are the conjugates of others.
            boolean kept = i % lattice.width() < fourier.halfWidth();
            int line = frequency(i, 0, kept) * lattice.rows() + frequency(i, 1, kept);
            int at = 2 * (line * fourier.halfWidth() + frequency(i, 2, kept));
            return gains[at] * gains[at] + gains[at + 1] * gains[at + 1];
          });
      return squares;
    }

    private int frequency(int sample, int direction, boolean kept) {
      int own = lattice.position(sample, direction);
      return kept || own == 0 ? own : lattice.length(direction) - own;
    }

    @Override
    public void filter(double[] gains, double[] x) {
      int span = 2 * fourier.halfWidth();
      int rows = x.length / lattice.width();
      half = half.length > 0 ? half : new double[rows * span];
      fourier.forwardHalf(x, half);
      for (int row = 0; row < rows; row++) {
        for (int k = 0; k < span; k++) {
          half[row * span + k] *= gains[row * lattice.width() + k / 2];
        }
      }
      fourier.inverseHalf(half, x);
    }
  }
}
