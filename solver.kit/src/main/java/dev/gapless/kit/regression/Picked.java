package dev.gapless.kit.regression;

import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Traits;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;

/** Some of the terms of an elementwise function. */
final class Picked implements ConvexFunction {
  private final ConvexFunction whole;
  private final int[] entries;

  /** An argument of the whole function. Threads have different ranges, so they can share it. */
  private final double[] room;

  Picked(ConvexFunction whole, int size, int[] entries) {
    this.whole = whole;
    this.entries = entries;
    room = new double[size];
  }

  private double sum(double[] x, int from, int to, IntToDoubleFunction term) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      room[entries[i]] = x[i];
      sum += term.applyAsDouble(entries[i]);
    }
    return sum;
  }

  private void replace(double[] x, int from, int to, IntConsumer change) {
    for (int i = from; i < to; i++) {
      room[entries[i]] = x[i];
      change.accept(entries[i]);
      x[i] = room[entries[i]];
    }
  }

  @Override
  public Traits traits() {
    return whole.traits();
  }

  @Override
  public double value(double[] x, int from, int to) {
    return sum(x, from, to, j -> whole.value(room, j, j + 1));
  }

  @Override
  public double conjugate(double[] y, int from, int to) {
    return sum(y, from, to, j -> whole.conjugate(room, j, j + 1));
  }

  @Override
  public void prox(double step, double[] x, int from, int to) {
    replace(x, from, to, j -> whole.prox(step, room, j, j + 1));
  }

  @Override
  public void gradient(double[] x, int from, int to) {
    replace(x, from, to, j -> whole.gradient(room, j, j + 1));
  }

  @Override
  public double lower(int i) {
    return whole.lower(entries[i]);
  }

  @Override
  public double upper(int i) {
    return whole.upper(entries[i]);
  }

  @Override
  public double minSlope(int i) {
    return whole.minSlope(entries[i]);
  }

  @Override
  public double maxSlope(int i) {
    return whole.maxSlope(entries[i]);
  }
}
