package dev.gapless.kit.prox;

import dev.gapless.api.Memory;
import dev.gapless.api.compute.Kernels;
import java.util.Arrays;

/**
 * The projection on a growing list of half-spaces, by Goldfarb and Idnani's dual active-set method
 * (1983). It keeps only those that are active, with a QR factorisation of their normals.
 */
public final class HalfSpaces {
  /** The length under which the new part of a unit normal is rounding. */
  private static final double DEPENDENT = 1e-11;

  private final int size;
  private final double[] point;
  private final double[] direction;
  private final double[] coordinates;
  private final double[] exchange;
  private final double[] bounds;
  private final double[] multipliers;

  /** The columns of Q and of R, which are made when they are first needed. */
  private final double[][] basis;

  private final double[][] triangle;
  private int active;
  private double peak;

  /** Room for points of this many entries. */
  public HalfSpaces(int size) {
    this.size = size;
    point = new double[size];
    direction = new double[size];
    coordinates = new double[size];
    exchange = new double[size];
    bounds = new double[size];
    multipliers = new double[size];
    basis = new double[size][];
    triangle = new double[size][];
  }

  /**
   * Begins the projection of {@code x}. Returns the nearest point so far, an array that {@link
   * #add} keeps up to date.
   */
  public double[] start(double[] x) {
    active = 0;
    peak = Vectors.maxAbs(x);
    return Vectors.copy(x, point);
  }

  /**
   * Adds the half-space {@code ⟨normal, x⟩ ≤ bound}, which has a unit normal and cuts off the
   * current point; false if no point is left.
   */
  public boolean add(double[] normal, double bound) {
    double multiplier = 0;
    while (true) {
      double length = split(normal);
      double full =
          length < DEPENDENT || active == size
              ? Double.POSITIVE_INFINITY
              : Math.max(0, Vectors.dot(normal, point) - bound) / (length * length);
      double step = full;
      int leaving = -1;
      for (int j = 0; j < active; j++) {
        if (exchange[j] > DEPENDENT && multipliers[j] / exchange[j] < step) {
          step = multipliers[j] / exchange[j];
          leaving = j;
        }
      }
      if (!(step < Double.POSITIVE_INFINITY)) {
        return false;
      }
      Vectors.add(full < Double.POSITIVE_INFINITY ? -step : 0, direction, point);
      for (int j = 0; j < active; j++) {
        multipliers[j] = Math.max(0, multipliers[j] - step * exchange[j]);
      }
      multiplier += step;
      if (leaving < 0) {
        append(length, bound, multiplier);
        settle();
        return true;
      }
      drop(leaving);
    }
  }

  /**
   * Splits a normal into a combination of the active ones and a direction across them, whose length
   * it returns.
   */
  private double split(double[] normal) {
    Vectors.copy(normal, direction);
    Arrays.fill(coordinates, 0, active, 0);
    for (int pass = 0; pass < 2; pass++) {
      for (int j = 0; j < active; j++) {
        double part = Vectors.dot(basis[j], direction);
        coordinates[j] += part;
        Vectors.add(-part, basis[j], direction);
      }
    }
    System.arraycopy(coordinates, 0, exchange, 0, active);
    for (int j = active - 1; j >= 0; j--) {
      exchange[j] /= triangle[j][j];
      Kernels.SCALAR.add(-exchange[j], triangle[j], 0, exchange, 0, j);
    }
    return Vectors.norm(direction);
  }

  private void append(double length, double bound, double multiplier) {
    if (basis[active] == null) {
      Memory.require(
          16.0 * size * (active + 1), "a projection on " + (active + 1) + " half-spaces");
      basis[active] = new double[size];
      triangle[active] = new double[size];
    }
    Vectors.scale(1 / length, Vectors.copy(direction, basis[active]));
    System.arraycopy(coordinates, 0, triangle[active], 0, active);
    triangle[active][active] = length;
    bounds[active] = bound;
    multipliers[active++] = multiplier;
  }

  /** Removes a column, and restores the triangle by Givens rotations. */
  private void drop(int leaving) {
    double[] free = triangle[leaving];
    active--;
    System.arraycopy(triangle, leaving + 1, triangle, leaving, active - leaving);
    System.arraycopy(bounds, leaving + 1, bounds, leaving, active - leaving);
    System.arraycopy(multipliers, leaving + 1, multipliers, leaving, active - leaving);
    triangle[active] = free;
    for (int j = leaving; j < active; j++) {
      double length = Math.hypot(triangle[j][j], triangle[j][j + 1]);
      double cos = triangle[j][j] / length;
      double sin = triangle[j][j + 1] / length;
      for (int k = j; k < active; k++) {
        rotate(cos, sin, triangle[k], j, triangle[k], j + 1);
      }
      for (int i = 0; i < size; i++) {
        rotate(cos, sin, basis[j], i, basis[j + 1], i);
      }
    }
  }

  private static void rotate(double cos, double sin, double[] a, int i, double[] b, int j) {
    double first = a[i];
    a[i] = cos * first + sin * b[j];
    b[j] = cos * b[j] - sin * first;
  }

  /**
   * A point that came from far away carries that distance's rounding, so it is put back on the
   * active planes.
   */
  private void settle() {
    while (Vectors.maxAbs(point) < peak / 16) {
      peak = Vectors.maxAbs(point);
      for (int j = 0; j < active; j++) {
        exchange[j] =
            (bounds[j] - Kernels.SCALAR.dot(triangle[j], 0, exchange, 0, j)) / triangle[j][j];
        Vectors.add(exchange[j] - Vectors.dot(basis[j], point), basis[j], point);
      }
      if (Vectors.maxAbs(point) < 1e-150) {
        Arrays.fill(point, 0);
      }
    }
    peak = Math.max(peak, Vectors.maxAbs(point));
  }

  /**
   * Writes the way from the nearest point to the start, as a sum of active normals, and returns the
   * half-spaces' support function there.
   */
  public double normal(double[] out) {
    Arrays.fill(out, 0);
    for (int j = 0; j < active; j++) {
      double coordinate = 0;
      for (int k = j; k < active; k++) {
        coordinate += triangle[k][j] * multipliers[k];
      }
      Vectors.add(coordinate, basis[j], out);
    }
    return Kernels.SCALAR.dot(multipliers, 0, bounds, 0, active);
  }
}
