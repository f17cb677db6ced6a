package dev.gapless.kit.transform;

import dev.gapless.api.compute.Workers;
import dev.gapless.api.operator.Spectrum;
import dev.gapless.kit.array.Lattice;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The orthonormal DCT-II of each channel, by an FFT of the same length (Makhoul, 1980). It
 * diagonalises every symmetric stencil with reflecting borders.
 */
public final class CosineTransform {
  private final Lattice lattice;
  private final Workers workers;
  private final @Nullable Line[] lines = new Line[3];

  /** A transform whose tables are made when it is first used. */
  public CosineTransform(Lattice lattice, Workers workers) {
    this.lattice = lattice;
    this.workers = workers;
  }

  /** Replaces samples by their coefficients. */
  public void forward(double[] x) {
    for (int d = 0; d < 3; d++) {
      if (lattice.length(d) > 1) {
        Pairs.along(x, lattice.length(d), lattice.stride(d), workers, line(d)::forward);
      }
    }
  }

  /** Replaces coefficients by their samples. */
  public void inverse(double[] x) {
    for (int d = 2; d >= 0; d--) {
      if (lattice.length(d) > 1) {
        Pairs.along(x, lattice.length(d), lattice.stride(d), workers, line(d)::inverse);
      }
    }
  }

  private Line line(int direction) {
    Line line = lines[direction];
    if (line == null) {
      line = new Line(lattice.length(direction));
      lines[direction] = line;
    }
    return line;
  }

  /** A spectrum in this basis, whose eigenvalues are worked out each time they are asked for. */
  public Spectrum spectrum(Supplier<double[]> eigenvalues) {
    return new Spectrum() {
      @Override
      public String basis() {
        return "cosine " + lattice;
      }

      @Override
      public double[] eigenvalues() {
        return eigenvalues.get();
      }

      @Override
      public void filter(double[] gains, double[] x) {
        forward(x);
        for (int i = 0; i < x.length; i++) {
          x[i] *= gains[i];
        }
        inverse(x);
      }
    };
  }

  /** The eigenvalue of minus the Laplacian that belongs to a coefficient, given by its index. */
  public IntToDoubleFunction laplacian() {
    double[][] each = new double[3][];
    for (int d = 0; d < 3; d++) {
      int n = lattice.length(d);
      each[d] = new double[n];
      Arrays.setAll(each[d], k -> 4 * Math.pow(Math.sin(Math.PI * k / (2.0 * n)), 2));
    }
    return i ->
        each[0][lattice.position(i, 0)]
            + each[1][lattice.position(i, 1)]
            + each[2][lattice.position(i, 2)];
  }

  private static final class Line {
    private final int n;
    private final DoubleFFT_1D fft;
    private final double[] cosines;
    private final double[] sines;

    Line(int n) {
      this.n = n;
      fft = new DoubleFFT_1D(n);
      cosines = new double[n];
      sines = new double[n];
      Arrays.setAll(cosines, k -> Math.cos(Math.PI * k / (2.0 * n)) / Math.sqrt(2.0 * n));
      Arrays.setAll(sines, k -> Math.sin(Math.PI * k / (2.0 * n)) / Math.sqrt(2.0 * n));
    }

    /** The even samples come first, and then the odd ones backwards. */
    private int place(int k) {
      return (k & 1) == 0 ? k : 2 * n - 1 - k;
    }

    void forward(double[] z, double[] v) {
      for (int k = 0; k < n; k++) {
        v[place(k)] = z[2 * k];
        v[place(k) + 1] = z[2 * k + 1];
      }
      fft.complexForward(v);
      z[0] = v[0] / Math.sqrt(n);
      z[1] = v[1] / Math.sqrt(n);
      for (int k = 1; k < n; k++) {
        int m = 2 * (n - k);
        z[2 * k] = cosines[k] * (v[2 * k] + v[m]) + sines[k] * (v[2 * k + 1] - v[m + 1]);
        z[2 * k + 1] = cosines[k] * (v[2 * k + 1] + v[m + 1]) - sines[k] * (v[2 * k] - v[m]);
      }
    }

    void inverse(double[] z, double[] v) {
      v[0] = z[0] / Math.sqrt(n);
      v[1] = z[1] / Math.sqrt(n);
      for (int k = 1; k < n; k++) {
        double real = z[2 * k] + z[2 * (n - k) + 1];
        double imaginary = z[2 * k + 1] - z[2 * (n - k)];
        v[2 * k] = cosines[k] * real - sines[k] * imaginary;
        v[2 * k + 1] = cosines[k] * imaginary + sines[k] * real;
      }
      fft.complexInverse(v, false);
      for (int k = 0; k < n; k++) {
        z[2 * k] = v[place(k)];
        z[2 * k + 1] = v[place(k) + 1];
      }
    }
  }
}
