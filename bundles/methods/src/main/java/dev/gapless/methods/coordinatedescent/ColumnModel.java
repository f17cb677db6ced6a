package dev.gapless.methods.coordinatedescent;

import dev.gapless.api.data.Matrix;
import java.util.Arrays;
import org.jspecify.annotations.NullMarked;

/** A model that reads the columns themselves: a move costs as much as its column has entries. */
@NullMarked
final class ColumnModel implements Model {
  private final Matrix[] owners;
  private final int[] locals;
  private final double[] scales;
  private final double[] curvatures;
  private final double[] diagonal;

  /** The model's derivative on each row. */
  private final double[] pull;

  private final double[] image;

  ColumnModel(Design design, int[] working, double[] curvatures, double[] gradient) {
    this.curvatures = curvatures;
    pull = gradient.clone();
    image = new double[design.rows];
    owners = new Matrix[working.length];
    locals = new int[working.length];
    scales = new double[working.length];
    diagonal = new double[working.length];
    for (int k = 0; k < working.length; k++) {
      int v = design.variable(working[k]);
      Matrix owner = design.transpose(v);
      owners[k] = owner;
      locals[k] = working[k] - design.firsts[v];
      scales[k] = design.scales[v];
      for (int e = owner.start(locals[k]), end = owner.start(locals[k] + 1); e < end; e++) {
        double entry = scales[k] * owner.values()[e];
        diagonal[k] += curvatures[owner.column(locals[k], e)] * entry * entry;
      }
    }
  }

  private double dot(int k, double[] rows) {
    Matrix owner = owners[k];
    double[] values = owner.values();
    int local = locals[k];
    double sum = 0;
    for (int e = owner.start(local), end = owner.start(local + 1); e < end; e++) {
      sum += values[e] * rows[owner.column(local, e)];
    }
    return scales[k] * sum;
  }

  private void add(int k, double factor, double[] rows) {
    Matrix owner = owners[k];
    double[] values = owner.values();
    int local = locals[k];
    double scaled = factor * scales[k];
    for (int e = owner.start(local), end = owner.start(local + 1); e < end; e++) {
      int row = owner.column(local, e);
      rows[row] += scaled * values[e] * curvatures[row];
    }
  }

  @Override
  public double slope(int k) {
    return dot(k, pull);
  }

  @Override
  public double diagonal(int k) {
    return diagonal[k];
  }

  @Override
  public void move(int k, double distance) {
    add(k, distance, pull);
  }

  @Override
  public void multiply(double[] v, double[] out) {
    Arrays.fill(image, 0);
    for (int k = 0; k < v.length; k++) {
      if (v[k] != 0) {
        add(k, v[k], image);
      }
    }
    Arrays.setAll(out, k -> dot(k, image));
  }
}
