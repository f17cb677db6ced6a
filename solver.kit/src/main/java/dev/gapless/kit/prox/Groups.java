package dev.gapless.kit.prox;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import dev.gapless.api.Parameter;
import dev.gapless.api.Shape;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A partition of an argument's entries into weighted groups, as every group penalty takes it. */
public final class Groups {
  /**
   * The parameters {@code groups} and {@code axis}. With neither, the groups run along the last
   * axis.
   */
  public static final List<Parameter> PARAMETERS =
      List.of(
          Parameters.finite(
                  "groups", "a label for each entry; entries with equal labels form a group")
              .optional(),
          Parameter.integer(
                  "axis",
                  "instead of groups: each group runs along this axis, counted from 0 (default the last)")
              .atLeast(0)
              .optional(),
          Parameters.nonnegative(
                  "weights", "the weight of each group, in the order of rising labels")
              .orElse(1));

  private final int[][] members;
  private final double[] weights;

  /** The groups that values for {@link #PARAMETERS} describe. */
  public Groups(Shape shape, Arguments arguments) {
    Memory.require(32.0 * shape.size(), "the groups of an array of shape " + shape);
    if (arguments.has("groups") && arguments.has("axis")) {
      throw new InputException("give either groups or axis, not both");
    }
    members =
        arguments.has("groups")
            ? byLabel(arguments.array("groups", shape.size()))
            : byAxis(shape, axis(shape, arguments));
    weights = arguments.array("weights", members.length);
  }

  /** {@link #PARAMETERS}, followed by a function's own. */
  public static List<Parameter> parametersAnd(Parameter own) {
    return Stream.concat(PARAMETERS.stream(), Stream.of(own)).toList();
  }

  /**
   * A call of another group function, with those of the arguments that are among {@link
   * #PARAMETERS}.
   */
  public static Call call(String name, Arguments arguments) {
    Map<String, Object> shared = new LinkedHashMap<>(arguments.asMap());
    shared.keySet().retainAll(PARAMETERS.stream().map(Parameter::name).toList());
    return new Call(name, shared);
  }

  /** The lengths of the given axis and of all later axes together. */
  public static Shape axis(Shape shape, Arguments arguments) {
    int[] sizes = shape.rank() == 0 ? new int[] {1} : shape.sizes();
    int axis = arguments.has("axis") ? arguments.integer("axis") : sizes.length - 1;
    if (axis >= sizes.length) {
      throw new InputException(
          "axis must be from 0 to "
              + (sizes.length - 1)
              + " for the shape "
              + shape
              + ", not "
              + axis);
    }
    return Shape.of(
        sizes[axis], Shape.of(Arrays.copyOfRange(sizes, axis + 1, sizes.length)).size());
  }

  private static int[][] byAxis(Shape shape, Shape run) {
    int length = run.size(0);
    int width = run.size(1);
    int[][] members = new int[length == 0 ? 0 : shape.size() / length][length];
    for (int g = 0; g < members.length; g++) {
      int first = g / width * run.size() + g % width;
      Arrays.setAll(members[g], k -> first + k * width);
    }
    return members;
  }

  private static int[][] byLabel(double[] labels) {
    Map<Double, IntStream.Builder> groups = new TreeMap<>();
    for (int i = 0; i < labels.length; i++) {
      groups.computeIfAbsent(labels[i] + 0.0, label -> IntStream.builder()).add(i);
    }
    return groups.values().stream().map(group -> group.build().toArray()).toArray(int[][]::new);
  }

  /** The number of groups. */
  public int count() {
    return members.length;
  }

  /** The entries of a group, which the caller does not change. */
  public int[] members(int group) {
    return members[group];
  }

  /** The weight of a group. */
  public double weight(int group) {
    return weights[group];
  }

  /** For each entry, the weight of its group. */
  public double[] entryWeights() {
    double[] all = new double[Arrays.stream(members).mapToInt(group -> group.length).sum()];
    for (int g = 0; g < members.length; g++) {
      for (int i : members[g]) {
        all[i] = weights[g];
      }
    }
    return all;
  }

  /** The Euclidean norm of a group's entries. */
  public double norm(int group, double[] x) {
    double sum = 0;
    for (int i : members[group]) {
      sum += x[i] * x[i];
    }
    return Math.sqrt(sum);
  }

  /** Multiplies a group's entries. */
  public void scale(int group, double factor, double[] x) {
    for (int i : members[group]) {
      x[i] *= factor;
    }
  }
}
