package dev.gapless.api.function;

import dev.gapless.api.InputException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * {@code Σ f_g(x_g)} over a partition of the entries. Each part is gathered, handed to its function
 * and put back.
 */
final class BlockSum implements ConvexFunction {
  private final List<ConvexFunction> functions;
  private final int[][] members;
  private final double[][] parts;
  private final int[] groupOf;
  private final int[] placeOf;
  private final Traits traits;

  private enum Action {
    VALUE,
    CONJUGATE,
    PROX,
    PROX_CONJUGATE,
    GRADIENT,
    SUPPORT,
    RECESSION
  }

  BlockSum(List<ConvexFunction> functions, int[][] members) {
    if (functions.size() != members.length) {
      throw new InputException(
          functions.size() + " functions do not match " + members.length + " groups");
    }
    this.functions = List.copyOf(functions);
    this.members = members;
    int size = Arrays.stream(members).mapToInt(group -> group.length).sum();
    parts = new double[members.length][];
    groupOf = new int[size];
    placeOf = new int[size];
    Arrays.fill(groupOf, -1);
    Map<Integer, double[]> bySize = new HashMap<>();
    for (int g = 0; g < members.length; g++) {
      parts[g] = bySize.computeIfAbsent(members[g].length, double[]::new);
      for (int k = 0; k < members[g].length; k++) {
        int i = members[g][k];
        if (i < 0 || i >= size || groupOf[i] >= 0) {
          throw new InputException(
              "the groups must hold each index from 0 to "
                  + (size - 1)
                  + " once, but group "
                  + (g + 1)
                  + " has "
                  + i);
        }
        groupOf[i] = g;
        placeOf[i] = k;
      }
    }
    traits =
        functions.stream()
            .map(ConvexFunction::traits)
            .reduce(Traits::common)
            .orElse(Traits.NORM)
            .separable(0);
  }

  private double forParts(Action action, double step, double[] x) {
    double sum = 0;
    for (int g = 0; g < members.length; g++) {
      ConvexFunction function = functions.get(g);
      double[] part = parts[g];
      for (int k = 0; k < part.length; k++) {
        part[k] = x[members[g][k]];
      }
      switch (action) {
        case VALUE -> sum += function.value(part, 0, part.length);
        case CONJUGATE -> sum += function.conjugate(part, 0, part.length);
        case PROX -> function.prox(step, part, 0, part.length);
        case PROX_CONJUGATE -> function.proxConjugate(step, part, 0, part.length);
        case GRADIENT -> function.gradient(part, 0, part.length);
        case SUPPORT -> sum += function.support(part, 0, part.length);
        case RECESSION -> sum += function.recession(part, 0, part.length);
      }
      for (int k = 0; k < part.length; k++) {
        x[members[g][k]] = part[k];
      }
    }
    return sum;
  }

  @Override
  public Traits traits() {
    return traits;
  }

  @Override
  public double value(double[] x, int from, int to) {
    return forParts(Action.VALUE, 0, x);
  }

  @Override
  public void prox(double step, double[] x, int from, int to) {
    forParts(Action.PROX, step, x);
  }

  @Override
  public double conjugate(double[] y, int from, int to) {
    return forParts(Action.CONJUGATE, 0, y);
  }

  @Override
  public void proxConjugate(double step, double[] y, int from, int to) {
    forParts(Action.PROX_CONJUGATE, step, y);
  }

  @Override
  public void gradient(double[] x, int from, int to) {
    forParts(Action.GRADIENT, 0, x);
  }

  @Override
  public double support(double[] y, int from, int to) {
    return forParts(Action.SUPPORT, 0, y);
  }

  @Override
  public double recession(double[] d, int from, int to) {
    return forParts(Action.RECESSION, 0, d);
  }

  @Override
  public double minSlope(int i) {
    return functions.get(groupOf[i]).minSlope(placeOf[i]);
  }

  @Override
  public double maxSlope(int i) {
    return functions.get(groupOf[i]).maxSlope(placeOf[i]);
  }
}
