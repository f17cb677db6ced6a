package dev.gapless.operators.convolution;

import dev.gapless.api.compute.Kernels;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.MatrixBuilder;
import dev.gapless.api.operator.Spectrum;
import dev.gapless.api.operator.TiledOperator;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.NullMarked;

/** A convolution as sums of shifted rows. */
@NullMarked
final class Direct extends TiledOperator {
  private final Window window;
  private final List<Factor> factors;
  private final Response response;
  private final Kernels kernels;

  /** For each factor, the weights with which lines of the result take lines of the argument. */
  private final Matrix[] forth;

  private final Matrix[] back;

  /** Rows that tiles borrow, so that a step allocates nothing. */
  private final Deque<double[][]> spare = new ArrayDeque<>();

  Direct(Window window, List<Factor> factors, Response response, Kernels kernels) {
    super(window.input, window.output);
    this.window = window;
    this.factors = factors;
    this.response = response;
    this.kernels = kernels;
    forth = factors.stream().map(factor -> lines(window, factor)).toArray(Matrix[]::new);
    back = Arrays.stream(forth).map(Matrix::transpose).toArray(Matrix[]::new);
  }

  private static Matrix lines(Window window, Factor factor) {
    MatrixBuilder builder = new MatrixBuilder();
    for (int line = 0; line < window.to.lines(); line++) {
      for (Factor.Row tap : factor.rows) {
        int slice = window.sources(0)[line / window.to.rows() + tap.slice()];
        int row = window.sources(1)[line % window.to.rows() + tap.row()];
        if (slice >= 0 && row >= 0) {
          builder.add(line, slice * window.from.rows() + row, tap.weight());
        }
      }
    }
    return builder.build(window.to.lines(), window.from.lines());
  }

  @Override
  public int rowStep() {
    return window.to.stride(1);
  }

  @Override
  public int columnStep() {
    return window.from.stride(1);
  }

  @Override
  public long work() {
    return output().size() * factors.stream().mapToLong(Factor::taps).sum();
  }

  @Override
  public void addRows(double scale, double[] x, double[] out, int from, int to) {
    int width = window.to.width();
    int lead = window.lead(2);
    int[] sources = window.sources(2);
    double[][] rows = borrow();
    double[] padded = rows[0];
    double[] sum = rows[1];
    for (int at = from; at < to; at += width) {
      Arrays.fill(sum, 0);
      for (int f = 0; f < forth.length; f++) {
        if (factors.get(f).isSlight()) {
          gather(f, at / width, x, sum);
          continue;
        }

        blend(forth[f], at / width, x, window.from.width(), padded, lead);
        for (int p = next(-1); p < sources.length; p = next(p)) {
          padded[p] = sources[p] < 0 ? 0 : padded[lead + sources[p]];
        }
        filter(factors.get(f).profile, padded, width, sum);
      }
      kernels.add(scale, sum, 0, out, at, width);
    }
    giveBack(rows);
  }

  @Override
  public void addAdjoint(double scale, double[] y, double[] out, int from, int to) {
    int width = window.from.width();
    int lead = window.lead(2);
    int[] sources = window.sources(2);
    double[][] rows = borrow();
    double[] padded = rows[0];
    double[] sum = rows[1];
    for (int at = from; at < to; at += width) {
      Arrays.fill(sum, 0);
      for (int f = 0; f < back.length; f++) {
        if (factors.get(f).isSlight()) {
          spread(f, at / width, y, sum);
          continue;
        }

        blend(back[f], at / width, y, window.to.width(), padded, window.span(2) - 1);
        filter(factors.get(f).reversed, padded, sources.length, sum);
      }
      for (int p = next(-1); p < sources.length; p = next(p)) {
        if (sources[p] >= 0) {
          sum[lead + sources[p]] += sum[p];
        }
      }
      kernels.add(scale, sum, lead, out, at, width);
    }
    giveBack(rows);
  }

  /** Adds each tap's shifted line on its own, with no padded copy. */
  private void gather(int factor, int row, double[] x, double[] out) {
    Matrix lines = forth[factor];
    double[] taps = factors.get(factor).profile;
    int channels = window.from.channels();
    int width = window.to.width();
    int[] sources = window.sources(2);
    for (int k = lines.start(row / channels), end = lines.start(row / channels + 1); k < end; k++) {
      int at = (lines.indices()[k] * channels + row % channels) * window.from.width();
      for (int j : factors.get(factor).places) {
        double weight = lines.values()[k] * taps[j];
        int first = Math.min(width, Math.max(0, window.lead(2) - j));
        int last = Math.max(first, Math.min(width, window.lead(2) + window.from.width() - j));
        if (last > first) {
          kernels.add(weight, x, at + sources[first + j], out, first, last - first);
        }
        for (int i = first == 0 ? last : 0; i < width; i = i + 1 == first ? last : i + 1) {
          out[i] += sources[i + j] < 0 ? 0 : weight * x[at + sources[i + j]];
        }
      }
    }
  }

  /** The adjoint of {@link #gather}, into a padded row. */
  private void spread(int factor, int row, double[] y, double[] padded) {
    Matrix lines = back[factor];
    double[] taps = factors.get(factor).profile;
    int channels = window.from.channels();
    int width = window.to.width();
    for (int k = lines.start(row / channels), end = lines.start(row / channels + 1); k < end; k++) {
      int at = (lines.indices()[k] * channels + row % channels) * width;
      for (int j : factors.get(factor).places) {
        kernels.add(lines.values()[k] * taps[j], y, at, padded, j, width);
      }
    }
  }

  /** The next position of the padding, on either side of a row. */
  private int next(int position) {
    return position + 1 == window.lead(2) ? position + 1 + window.from.width() : position + 1;
  }

  /** Writes the sum of the lines that one channel of one line takes, with zeros around it. */
  private void blend(Matrix lines, int row, double[] x, int width, double[] out, int at) {
    int channels = window.from.channels();
    int[] indices = lines.indices();
    Arrays.fill(out, 0);
    for (int k = lines.start(row / channels), end = lines.start(row / channels + 1); k < end; ) {
      int first = (indices[k] * channels + row % channels) * width;
      if (k + 4 <= end && indices[k + 3] == indices[k] + 3) {
        kernels.addTransposed(1, x, first, channels * width, 4, width, lines.values(), k, out);
        k += 4;
      } else {
        kernels.add(lines.values()[k++], x, first, out, 0, width);
      }
    }
    System.arraycopy(out, 0, out, at, width);
    Arrays.fill(out, 0, at, 0);
  }

  /**
   * Each run of taps goes as a matrix whose rows overlap, which the kernels take four at a time.
   */
  private void filter(double[] taps, double[] padded, int length, double[] out) {
    for (int first = 0, end = 0; first < taps.length; first = ++end) {
      while (end < taps.length && taps[end] != 0) {
        end++;
      }
      int fours = (end - first) & ~3;
      if (fours > 0) {
        kernels.addTransposed(1, padded, first, 1, fours, length, taps, first, out);
      }
      for (int j = first + fours; j < end; j++) {
        kernels.add(taps[j], padded, j, out, 0, length);
      }
    }
  }

  private synchronized double[][] borrow() {
    return spare.isEmpty() ? new double[2][window.sources(2).length + window.span(2)] : spare.pop();
  }

  private synchronized void giveBack(double[][] rows) {
    spare.push(rows);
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
