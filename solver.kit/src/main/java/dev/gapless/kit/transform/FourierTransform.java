package dev.gapless.kit.transform;

import dev.gapless.api.compute.Workers;
import dev.gapless.kit.array.Lattice;
import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The unitary discrete Fourier transform. Coefficients are stored as real and imaginary part side
 * by side, with the frequency 0 first in each direction.
 */
public final class FourierTransform {
  private final Lattice lattice;
  private final Workers workers;
  private final DoubleFFT_1D[] lines = new DoubleFFT_1D[3];
  private final double scale;

  /** A transform for arrays on this lattice. */
  public FourierTransform(Lattice lattice, Workers workers) {
    this.lattice = lattice;
    this.workers = workers;
    Arrays.setAll(lines, d -> new DoubleFFT_1D(lattice.length(d)));
    scale = 1 / Math.sqrt((double) lattice.lines() * lattice.width());
  }

  /**
   * All coefficients of real samples, or of complex ones whose parts are the lattice's two
   * channels.
   *
   * @param out of the shape {@code [lines, width, 2]}; it may be {@code x} if that is complex
   */
  public void forward(double[] x, double[] out) {
    int width = lattice.width();
    boolean complex = lattice.channels() == 2;
    Pairs.inParts(
        lattice.lines(),
        out.length,
        workers,
        (from, to) -> {
          double[] z = new double[2 * width];
          for (int line = from; line < to; line++) {
            int at = line * lattice.stride(1);
            for (int k = 0; k < width; k++) {
              z[2 * k] = scale * x[at + k];
              z[2 * k + 1] = complex ? scale * x[at + width + k] : 0;
            }
            lines[2].complexForward(z);
            System.arraycopy(z, 0, out, 2 * line * width, 2 * width);
          }
        });
    down(out, true);
  }

  /** The adjoint of {@link #forward}. It overwrites the coefficients, which may be {@code out}. */
  public void adjoint(double[] coefficients, double[] out) {
    int width = lattice.width();
    down(coefficients, false);
    Pairs.inParts(
        lattice.lines(),
        coefficients.length,
        workers,
        (from, to) -> {
          double[] z = new double[2 * width];
          for (int line = from; line < to; line++) {
            System.arraycopy(coefficients, 2 * line * width, z, 0, 2 * width);
            lines[2].complexInverse(z, false);
            for (int part = 0; part < lattice.channels(); part++) {
              int at = line * lattice.stride(1) + part * width;
              for (int k = 0; k < width; k++) {
                out[at + k] = scale * z[2 * k + part];
              }
            }
          }
        });
  }

  /** The frequencies along a row that real samples need: the others are their conjugates. */
  public int halfWidth() {
    return lattice.width() / 2 + 1;
  }

  /**
   * The coefficients of each real channel, without their conjugates.
   *
   * @param out of the shape {@code [lines, channels, halfWidth, 2]}
   */
  public void forwardHalf(double[] x, double[] out) {
    int width = lattice.width();
    int span = 2 * halfWidth();
    int count = x.length / width;
    Pairs.inParts(
        (count + 1) / 2,
        x.length,
        workers,
        (from, to) -> {
          double[] z = new double[2 * width];
          for (int a = 2 * from; a < 2 * to; a += 2) {
            int b = Math.min(a + 1, count - 1);
            for (int k = 0; k < width; k++) {
              z[2 * k] = scale / 2 * x[a * width + k];
              z[2 * k + 1] = scale / 2 * x[b * width + k];
            }
            lines[2].complexForward(z);
            for (int k = 0; k < span; k += 2) {
              int m = k == 0 ? 0 : 2 * width - k;
              out[b * span + k] = z[k + 1] + z[m + 1];
              out[b * span + k + 1] = z[m] - z[k];
              out[a * span + k] = z[k] + z[m];
              out[a * span + k + 1] = z[k + 1] - z[m + 1];
            }
          }
        });
    down(out, true);
  }

  /** The inverse of {@link #forwardHalf}. It overwrites the coefficients. */
  public void inverseHalf(double[] half, double[] out) {
    int width = lattice.width();
    int span = 2 * halfWidth();
    int count = out.length / width;
    down(half, false);
    Pairs.inParts(
        (count + 1) / 2,
        out.length,
        workers,
        (from, to) -> {
          double[] z = new double[2 * width];
          for (int a = 2 * from; a < 2 * to; a += 2) {
            int b = Math.min(a + 1, count - 1);
            for (int k = 0; k < span; k += 2) {
              int m = k == 0 ? 0 : 2 * width - k;
              z[m] = half[a * span + k] + half[b * span + k + 1];
              z[m + 1] = half[b * span + k] - half[a * span + k + 1];
              z[k] = half[a * span + k] - half[b * span + k + 1];
              z[k + 1] = half[b * span + k] + half[a * span + k + 1];
            }
            lines[2].complexInverse(z, false);
            for (int k = 0; k < width; k++) {
              out[b * width + k] = scale * z[2 * k + 1];
              out[a * width + k] = scale * z[2 * k];
            }
          }
        });
  }

  /** The transforms down the rows and across the slices, without their scale. */
  private void down(double[] z, boolean forward) {
    int stride = z.length / lattice.lines();
    for (int d = 1; d >= 0; stride *= lattice.length(d--)) {
      DoubleFFT_1D fft = lines[d];
      if (lattice.length(d) > 1) {
        Pairs.along(
            z,
            lattice.length(d),
            stride,
            workers,
            forward
                ? (line, unused) -> fft.complexForward(line)
                : (line, unused) -> fft.complexInverse(line, false));
      }
    }
  }
}
