package dev.gapless.kit.regression;

import dev.gapless.api.Memory;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Parts;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The columns of one variable, as the solver gets them: {@code (x − centre) scale}. Centring only
 * moves the intercept, and a scale other than 1 is what the user asked for.
 */
record Block(String variable, List<Input> inputs, double[] centres, double[] scales, boolean sparse)
    implements Serializable {
  /** The block with its columns as they are. */
  static Block plain(String variable, List<Input> inputs, boolean sparse) {
    double[] scales = new double[Input.width(inputs)];
    Arrays.fill(scales, 1);
    return new Block(variable, inputs, new double[scales.length], scales, sparse);
  }

  /** Centres the columns that stay sparse or are dense already, and perhaps scales all. */
  Block fitted(Moments moments, boolean centre, boolean standardize) {
    Block block = plain(variable, inputs, sparse);
    for (int j = 0; j < width(); j++) {
      if (centre && (!sparse || 2 * moments.filled()[j] > moments.weight())) {
        block.centres[j] = moments.means()[j];
      }
      if (standardize && moments.squares()[j] > 0) {
        block.scales[j] = Math.sqrt(moments.weight() / moments.squares()[j]);
      }
    }
    return block;
  }

  int width() {
    return scales.length;
  }

  /** The rows of a part, each times its factor. */
  Matrix matrix(Parts.Part part, int[] rows, double[] factors) {
    Coder coder = new Coder(part.name(), part.table(), inputs);
    return sparse ? sparse(coder, rows, factors) : dense(part, coder, rows, factors);
  }

  private Matrix dense(Parts.Part part, Coder coder, int[] rows, double[] factors) {
    int width = width();
    Memory.require(
        8.0 * rows.length * width + 8.0 * part.table().values().values().length,
        "solving " + part.name());
    double[] values = new double[Shape.of(rows.length, width).size()];
    boolean plain = isPlain();
    int band = Math.max(1, 100_000 / width);
    part.context()
        .workers()
        .run(
            (rows.length + band - 1) / band,
            k -> {
              for (int i = k * band; i < Math.min(rows.length, (k + 1) * band); i++) {
                write(coder, rows[i], factors[i], plain, values, i * width);
              }
            });
    return Matrix.dense(rows.length, width, values);
  }

  /** Whether the columns are as the table has them. */
  boolean isPlain() {
    return Arrays.stream(centres).allMatch(c -> c == 0)
        && Arrays.stream(scales).allMatch(s -> s == 1);
  }

  /** Writes one row, times a factor, over the zeros that begin at {@code out[at]}. */
  void write(Coder coder, int row, double factor, boolean plain, double[] out, int at) {
    coder.dense(row, out, at);
    if (!plain || factor != 1) {
      transform(out, at, factor);
    }
  }

  private void transform(double[] values, int at, double factor) {
    for (int j = 0; j < scales.length; j++) {
      values[at + j] = (values[at + j] - centres[j]) * scales[j] * factor;
    }
  }

  private Matrix sparse(Coder coder, int[] rows, double[] factors) {
    int[] centred = IntStream.range(0, width()).filter(j -> centres[j] != 0).toArray();
    int[] places = new int[width() + centred.length];
    double[] values = new double[width()];
    double[] spread = new double[width()];
    long most = (long) rows.length * centred.length;
    for (int row : rows) {
      most += coder.sparse(row, places, values);
    }
    Memory.require(36.0 * most, "a sparse table of " + most + " entries");
    int[] starts = new int[rows.length + 1];
    int[] indices = new int[Math.toIntExact(most)];
    double[] entries = new double[indices.length];
    int stored = 0;
    for (int i = 0; i < rows.length; i++) {
      int count = coder.sparse(rows[i], places, values);
      for (int k = 0; k < count; k++) {
        spread[places[k]] = values[k];
      }
      System.arraycopy(centred, 0, places, count, centred.length);
      count += centred.length;
      Arrays.sort(places, 0, count);
      for (int k = 0; k < count; k++) {
        int j = places[k];
        if ((k == 0 || places[k - 1] != j) && spread[j] != centres[j]) {
          indices[stored] = j;
          entries[stored++] = (spread[j] - centres[j]) * scales[j] * factors[i];
        }
        spread[j] = 0;
      }
      starts[i + 1] = stored;
    }
    return stored == most
        ? Matrix.sparse(rows.length, width(), starts, indices, entries)
        : Matrix.sparse(
            rows.length,
            width(),
            starts,
            Arrays.copyOf(indices, stored),
            Arrays.copyOf(entries, stored));
  }
}
