package dev.gapless.operators.convolution;

import dev.gapless.api.Memory;
import dev.gapless.api.Shape;
import dev.gapless.api.compute.Workers;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.Spectrum;
import dev.gapless.kit.array.Lattice;
import dev.gapless.kit.transform.FourierTransform;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.NullMarked;

/** A convolution as a cyclic one on a padded array. */
@NullMarked
final class ByFourier implements Operator {
  private final Window window;
  private final Response response;
  private final Lattice cell;
  private final FourierTransform fourier;
  private final double[] gains;
  private final double[] padded;
  private final double[] half;

  ByFourier(Window window, Response response, Workers workers) {
    this.window = window;
    this.response = response;
    int channels = window.from.channels();
    cell = new Lattice(3, length(window, 0), length(window, 1), channels, length(window, 2));
    Memory.require(
        32.0 * cell.lines() * channels * cell.width(),
        "a convolution of the shape " + window.input);
    fourier = new FourierTransform(cell, workers);
    gains = Response.gains(window, cell, workers);
    padded = new double[Shape.of(cell.lines(), channels, cell.width()).size()];
    half = new double[gains.length * channels];
  }

  /** A length without prime factors above 5, unless the array wraps around by itself. */
  private static int length(Window window, int direction) {
    if (window.border.equals("periodic")) {
      return window.from.length(direction);
    }
    for (int length = window.sources(direction).length; ; length++) {
      int rest = length;
      for (int prime : new int[] {2, 3, 5}) {
        while (rest % prime == 0) {
          rest /= prime;
        }
      }
      if (rest == 1) {
        return length;
      }
    }
  }

  @Override
  public Shape input() {
    return window.input;
  }

  @Override
  public Shape output() {
    return window.output;
  }

  @Override
  public void apply(double[] x, double[] out) {
    Arrays.fill(padded, 0);
    pad(x, true);
    filter(1);
    crop(out, true);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    Arrays.fill(padded, 0);
    crop(y, false);
    filter(-1);
    Arrays.fill(out, 0);
    pad(out, false);
  }

  /** Copies the argument into the padded array, or adds that back. */
  private void pad(double[] x, boolean forward) {
    int[] columns = window.sources(2);
    int width = Math.min(cell.width(), columns.length);
    for (int z = 0; z < Math.min(cell.slices(), window.sources(0).length); z++) {
      for (int y = 0; y < Math.min(cell.rows(), window.sources(1).length); y++) {
        int slice = window.sources(0)[z];
        int row = window.sources(1)[y];
        for (int c = 0; c < cell.channels() && slice >= 0 && row >= 0; c++) {
          int own = start(window.from, slice, row, c);
          int at = start(cell, z, y, c);
          for (int p = 0; p < width; p++) {
            if (columns[p] >= 0 && forward) {
              padded[at + p] = x[own + columns[p]];
            } else if (columns[p] >= 0) {
              x[own + columns[p]] += padded[at + p];
            }
          }
        }
      }
    }
  }

  /** Copies the result out of the padded array, or into it. */
  private void crop(double[] y, boolean forward) {
    Lattice to = window.to;
    for (int row = 0; row < to.lines() * to.channels(); row++) {
      int line = row / to.channels();
      int at = start(cell, line / to.rows(), line % to.rows(), row % to.channels());
      if (forward) {
        System.arraycopy(padded, at, y, row * to.width(), to.width());
      } else {
        System.arraycopy(y, row * to.width(), padded, at, to.width());
      }
    }
  }

  private static int start(Lattice lattice, int slice, int row, int channel) {
    return slice * lattice.stride(0) + row * lattice.stride(1) + channel * lattice.width();
  }

  /** Multiplies by the gains, or for the sign −1 by their conjugates. */
  private void filter(double sign) {
    fourier.forwardHalf(padded, half);
    int span = 2 * fourier.halfWidth();
    for (int at = 0; at < half.length; at += span) {
      int own = at / span / cell.channels() * span;
      for (int k = 0; k < span; k += 2) {
        double real = half[at + k];
        double imaginary = half[at + k + 1];
        half[at + k] = gains[own + k] * real - sign * gains[own + k + 1] * imaginary;
        half[at + k + 1] = gains[own + k] * imaginary + sign * gains[own + k + 1] * real;
      }
    }
    fourier.inverseHalf(half, padded);
  }

  @Override
  public double norm() {
    return response.norm();
  }

  @Override
  public Optional<Spectrum> spectrum() {
    return response.spectrum();
  }
}
