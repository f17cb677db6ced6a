package dev.gapless.problems.imaging;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.gapless.api.Call;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Shape;
import dev.gapless.api.Status;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.MatrixBuilder;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The imaging models on a small grey picture, written out as matrices from their definitions. */
final class Explicit {
  static final int ROWS = 7;
  static final int WIDTH = 9;
  static final int PIXELS = ROWS * WIDTH;

  private Explicit() {}

  /** A step, a ramp and noise. */
  static double[] picture() {
    Random random = new Random(3);
    return IntStream.range(0, PIXELS)
        .mapToDouble(
            i ->
                (i % WIDTH > 3 ? 0.6 : 0.15)
                    + 0.03 * Math.floorDiv(i, WIDTH)
                    + 0.15 * random.nextDouble())
        .toArray();
  }

  /**
   * The forward differences of all channels of a pixel, in consecutive rows. Channels lie end to
   * end.
   */
  static Matrix gradient(int channels) {
    MatrixBuilder builder = new MatrixBuilder();
    for (int i = 0; i < PIXELS; i++) {
      for (int c = 0; c < channels; c++) {
        int row = 2 * (i * channels + c);
        if (i / WIDTH < ROWS - 1) {
          builder.add(row, c * PIXELS + i + WIDTH, 1);
          builder.add(row, c * PIXELS + i, -1);
        }
        if (i % WIDTH < WIDTH - 1) {
          builder.add(row + 1, c * PIXELS + i + 1, 1);
          builder.add(row + 1, c * PIXELS + i, -1);
        }
      }
    }
    return builder.build(2 * channels * PIXELS, channels * PIXELS);
  }

  /** Convolution with a 3 × 3 kernel. */
  static Matrix blur(double[] kernel, boolean periodic) {
    MatrixBuilder builder = new MatrixBuilder();
    for (int i = 0; i < PIXELS; i++) {
      for (int k = 0; k < 9; k++) {
        int row = inside(i / WIDTH + 1 - k / 3, ROWS, periodic);
        builder.add(i, row * WIDTH + inside(i % WIDTH + 1 - k % 3, WIDTH, periodic), kernel[k]);
      }
    }
    return builder.build(PIXELS, PIXELS);
  }

  private static int inside(int position, int length, boolean periodic) {
    return periodic ? Math.floorMod(position, length) : Math.min(Math.max(position, 0), length - 1);
  }

  static Matrix selection(int[] kept) {
    MatrixBuilder builder = new MatrixBuilder();
    for (int k = 0; k < kept.length; k++) {
      builder.add(k, kept[k], 1);
    }
    return builder.build(kept.length, PIXELS);
  }

  /**
   * Some coefficients of the centred, unitary Fourier transform of a complex picture, each as two
   * rows.
   */
  static Matrix fourier(int[] kept) {
    double[][] rows = new double[2 * kept.length][2 * PIXELS];
    for (int k = 0; k < kept.length; k++) {
      for (int i = 0; i < PIXELS; i++) {
        int down = (kept[k] / WIDTH - ROWS / 2) * (i / WIDTH - ROWS / 2);
        int along = (kept[k] % WIDTH - WIDTH / 2) * (i % WIDTH - WIDTH / 2);
        double angle = -2 * Math.PI * ((double) down / ROWS + (double) along / WIDTH);
        rows[2 * k][i] = Math.cos(angle) / Math.sqrt(PIXELS);
        rows[2 * k][PIXELS + i] = -Math.sin(angle) / Math.sqrt(PIXELS);
        rows[2 * k + 1][i] = -rows[2 * k][PIXELS + i];
        rows[2 * k + 1][PIXELS + i] = rows[2 * k][i];
      }
    }
    return Matrix.of(rows);
  }

  /** The least {@code weight g(Ku − data) + TV(u)} over a set. */
  static double optimum(Run run, String set, double weight, Call g, Matrix matrix, double[] data) {
    int channels = matrix.columns() / PIXELS;
    Shape shape = Shape.of(matrix.columns());
    Variable u = Variable.of("u", shape).withFunction(run.function(Call.parse(set), shape));
    ConvexFunction fit = Calculus.scaled(run.function(g, Shape.of(matrix.rows())), weight);
    ConvexFunction lengths = run.function("l21_norm", Shape.of(PIXELS, 2 * channels));
    Problem problem =
        Problem.of(
            List.of(u),
            List.of(
                Term.of("fit", fit, Link.of(run.operator(matrix), u)).minus(data),
                Term.of("tv", lengths, Link.of(run.operator(gradient(channels)), u))));
    Result result =
        run.solve(
            problem, null, Settings.defaults().withTolerance(1e-7).withMaxIterations(100_000));
    assertEquals(Status.OPTIMAL, result.status(), result.method() + " " + result.certificate());
    return result.objective();
  }
}
