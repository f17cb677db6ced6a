package dev.gapless.api.model;

import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import dev.gapless.api.Shape;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.problem.Point;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * {@code Σ L_k leaf_k + constant}. Atoms are convex, so the signs of their coefficients tell the
 * curvature. Immutable.
 */
final class Form {
  private final Shape shape;
  private final Map<Leaf, Linear> parts;

  /**
   * A constant matrix as it was given; a sparse one is filled in only if its entries are asked for.
   */
  private final @Nullable Matrix matrix;

  private double @Nullable [] constant;

  private Form(
      Shape shape, Map<Leaf, Linear> parts, double @Nullable [] constant, @Nullable Matrix matrix) {
    this.shape = shape;
    this.parts = parts;
    this.constant = constant;
    this.matrix = matrix;
  }

  static Form number(double value) {
    return of(Shape.of(), new double[] {value});
  }

  static Form of(Shape shape, double[] values) {
    if (values.length == 0) {
      throw new InputException("the array has no entries");
    }
    return new Form(shape, Map.of(), defined(values), null);
  }

  static Form of(Matrix matrix) {
    if (matrix.rows() == 0 || matrix.columns() == 0) {
      throw new InputException("a " + matrix + " has no entries");
    }

    return new Form(Shape.of(matrix.rows(), matrix.columns()), Map.of(), null, matrix);
  }

  static Form of(Leaf leaf) {
    Shape shape = leaf.shape();
    return new Form(shape, Map.of(leaf, Linear.identity(shape.size())), array(shape.size()), null);
  }

  /** A new array for the entries of an expression. */
  static double[] array(double size) {
    Memory.require(32 * size, String.format(Locale.ROOT, "an expression of %,.0f entries", size));
    if (size > Memory.MAX_ENTRIES) {
      throw new InputException(
          "an expression cannot have more than " + Memory.MAX_ENTRIES + " entries");
    }
    return new double[(int) size];
  }

  private static double[] defined(double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (Double.isNaN(values[i])) {
        throw new InputException(
            (values.length == 1 ? "the value" : "the entry at index " + i) + " is not a number");
      }
    }
    return values;
  }

  Shape shape() {
    return shape;
  }

  int size() {
    return shape.size();
  }

  Map<Leaf, Linear> parts() {
    return parts;
  }

  double[] constant() {
    if (constant == null) {
      constant = Objects.requireNonNull(matrix).toDense().values();
    }
    return constant;
  }

  /** The constant as a matrix of this size. */
  Matrix matrix(int rows, int columns) {
    return matrix != null && matrix.rows() == rows
        ? matrix
        : Matrix.dense(rows, columns, constant());
  }

  /** The constant, if it was given as a matrix. */
  Optional<Matrix> givenMatrix() {
    return Optional.ofNullable(matrix);
  }

  boolean isConstant() {
    return parts.isEmpty();
  }

  boolean isAffine() {
    return atoms().isEmpty();
  }

  List<Atom> atoms() {
    return parts.keySet().stream().filter(Atom.class::isInstance).map(Atom.class::cast).toList();
  }

  Linear coefficients(Leaf leaf) {
    return Objects.requireNonNull(parts.get(leaf));
  }

  /** An atom that keeps this from being convex. */
  Optional<Atom> concavePart() {
    return atoms().stream().filter(atom -> !coefficients(atom).isNonnegative()).findFirst();
  }

  /** Whether no entry can be negative, as far as its parts show. */
  boolean isNonnegative() {
    return Arrays.stream(constant()).allMatch(c -> c >= 0)
        && concavePart().isEmpty()
        && parts.keySet().stream()
            .allMatch(leaf -> leaf instanceof Atom atom && atom.isNonnegative());
  }

  void requireFinite(String what) {
    if (!Arrays.stream(constant()).allMatch(Double::isFinite)) {
      throw new InputException(what + " holds an infinite number, which only a limit may");
    }
  }

  Form scaled(double factor) {
    if (factor == 1) {
      return this;
    } else if (!Double.isFinite(factor) && !isConstant()) {
      throw new InputException("a factor must be finite, not " + factor);
    } else if (matrix != null && Double.isFinite(factor)) {
      return of(Matrices.scaled(matrix, factor));
    }
    Map<Leaf, Linear> changed = new LinkedHashMap<>();
    parts.forEach((leaf, map) -> changed.put(leaf, map.scaled(factor)));
    return new Form(
        shape, changed, defined(Arrays.stream(constant()).map(c -> factor * c).toArray()), null);
  }

  /** The sum with a form of the same size. */
  Form plus(Form other, Context context) {
    Map<Leaf, Linear> both = new LinkedHashMap<>(parts);
    other.parts.forEach((leaf, map) -> both.merge(leaf, map, (a, b) -> a.plus(b, context)));
    double[] sum = constant().clone();
    Kernels.SCALAR.add(1, other.constant(), 0, sum, 0, sum.length);
    return new Form(shape, both, defined(sum), null);
  }

  /** The image under a linear map. */
  Form mapped(Linear map, Shape result, Context context) {
    context.checkStop();
    double[] image = defined(map.apply(constant()));
    Map<Leaf, Linear> changed = new LinkedHashMap<>();
    parts.forEach((leaf, inner) -> changed.put(leaf, map.after(inner, context)));
    return new Form(result, changed, image, null);
  }

  Form reshaped(Shape result) {
    if (result.size() != size()) {
      throw new InputException(
          "the entries of the shape " + shape + " do not fill the shape " + result);
    }
    return result.equals(shape) ? this : new Form(result, parts, constant(), null);
  }

  Form without(Leaf leaf) {
    Map<Leaf, Linear> rest = new LinkedHashMap<>(parts);
    rest.remove(leaf);
    return new Form(shape, rest, constant(), null);
  }

  Form linearPart() {
    return new Form(shape, parts, new double[size()], null);
  }

  /** The affine form in which each atom is replaced by its ceiling. */
  Form lifted(Context context) {
    Map<Leaf, Linear> changed = new LinkedHashMap<>();
    parts.forEach(
        (leaf, map) ->
            changed.merge(
                leaf instanceof Atom atom ? atom.ceiling() : leaf,
                map,
                (a, b) -> a.plus(b, context)));
    return new Form(shape, changed, constant(), null);
  }

  double[] valueAt(Point point) {
    double[] sum = constant().clone();
    parts.forEach(
        (leaf, map) ->
            Kernels.SCALAR.add(1, map.apply(leaf.valueAt(point)), 0, sum, 0, sum.length));
    return sum;
  }
}
