package dev.gapless.api.model;

import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.MatrixBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Linear maps that move, repeat and add up entries. */
final class Rearranging {
  private Rearranging() {}

  /**
   * The array whose entry {@code i} is the form's entry {@code source(i)}, or 0 for a negative one.
   */
  static Form gather(Form form, Shape result, IntUnaryOperator source, Context context) {
    if (result.size() == 0) {
      throw new InputException("this selects no entries");
    }
    Memory.require(48.0 * result.size(), "an expression of shape " + result);
    int[] sources = IntStream.range(0, result.size()).map(source).toArray();
    if (sources.length == form.size()
        && IntStream.range(0, sources.length).allMatch(i -> sources[i] == i)) {
      return form.reshaped(result);
    }
    return form.mapped(Linear.of(Matrices.selection(sources, form.size())), result, context);
  }

  static int length(Form form, int axis) {
    if (axis < 0 || axis >= form.shape().rank()) {
      throw new InputException(
          form.shape().rank() == 0
              ? "a single number has no axis"
              : "the shape " + form.shape() + " has no axis " + axis);
    }
    return form.shape().size(axis);
  }

  static int index(int index, int length) {
    if (index < -length || index >= length) {
      throw new InputException(
          "the index " + index + " is out of range: indices run from 0 to " + (length - 1));
    }
    return index < 0 ? index + length : index;
  }

  /** The entries from one index along an axis to the next. */
  private static int stride(Shape shape, int axis) {
    return IntStream.range(axis + 1, shape.rank()).map(shape::size).reduce(1, (a, b) -> a * b);
  }

  private static Shape resized(Shape shape, int axis, int length) {
    int[] sizes = shape.sizes();
    sizes[axis] = length;
    return Shape.of(sizes);
  }

  static Form take(Form form, int axis, int[] indices, Context context) {
    int length = length(form, axis);
    int[] at = Arrays.stream(indices).map(i -> index(i, length)).toArray();
    int stride = stride(form.shape(), axis);
    return gather(
        form,
        resized(form.shape(), axis, at.length),
        k -> (k / stride / at.length * length + at[k / stride % at.length]) * stride + k % stride,
        context);
  }

  static Form transpose(Form form, Context context) {
    Shape shape = form.shape();
    if (shape.rank() < 2) {
      return shape.rank() == 0 ? form : form.reshaped(Shape.of(1, shape.size()));
    } else if (shape.rank() > 2) {
      throw new InputException("the shape " + shape + " has no transpose");
    }
    int rows = shape.size(0);
    int columns = shape.size(1);
    return form.givenMatrix()
        .map(matrix -> Form.of(matrix.transpose()))
        .orElseGet(
            () ->
                gather(form, Shape.of(columns, rows), k -> k % rows * columns + k / rows, context));
  }

  /** The product of a matrix with each run of entries along one axis. */
  static Form along(Form form, int axis, Matrix matrix, Context context) {
    int stride = stride(form.shape(), axis);
    Matrix whole = Matrices.along(form.size() / stride / matrix.columns(), matrix, stride);
    return form.mapped(Linear.of(whole), resized(form.shape(), axis, matrix.rows()), context);
  }

  static Form total(Form form, Context context) {
    return sum(form.reshaped(Shape.of(form.size())), 0, context);
  }

  static Form sum(Form form, int axis, Context context) {
    double[] ones = new double[length(form, axis)];
    Arrays.fill(ones, 1);
    Shape shape = form.shape();
    Shape rest =
        Shape.of(
            IntStream.range(0, shape.rank()).filter(a -> a != axis).map(shape::size).toArray());
    return (ones.length == 1
            ? form
            : along(form, axis, Matrix.dense(1, ones.length, ones), context))
        .reshaped(rest);
  }

  static Form difference(Form form, int axis, Context context) {
    int length = length(form, axis);
    if (length < 2) {
      throw new InputException("a difference needs at least 2 entries");
    }
    MatrixBuilder steps = new MatrixBuilder();
    for (int i = 0; i + 1 < length; i++) {
      steps.add(i, i, -1);
      steps.add(i, i + 1, 1);
    }
    return along(form, axis, steps.build(length - 1, length), context);
  }

  static Form cumulativeSum(Form form, int axis, Context context) {
    int length = length(form, axis);
    Memory.require(20.0 * length * length, "the running sums of " + length + " entries");
    MatrixBuilder sums = new MatrixBuilder();
    for (int i = 0; i < length; i++) {
      for (int j = 0; j <= i; j++) {
        sums.add(i, j, 1);
      }
    }
    return along(form, axis, Matrices.compact(sums.build(length, length)), context);
  }

  /** The diagonal of a square matrix, or the diagonal matrix of a vector. */
  static Form diagonal(Form form, Context context) {
    Shape shape = form.shape();
    if (isVector(shape)) {
      int n = shape.size();
      return form.isConstant()
          ? Form.of(Matrices.diagonal(form.constant()))
          : gather(form, Shape.of(n, n), k -> k % (n + 1) == 0 ? k / n : -1, context);
    }
    int order = order(shape);
    return gather(form, Shape.of(order), i -> i * (order + 1), context);
  }

  static int order(Shape shape) {
    if (shape.size() != 1 && (shape.rank() != 2 || shape.size(0) != shape.size(1))) {
      throw new InputException("this needs a square matrix, not the shape " + shape);
    }
    return shape.size() == 1 ? 1 : shape.size(0);
  }

  /** Whether all entries lie along one axis. */
  static boolean isVector(Shape shape) {
    return shape.size() == 1
        || Arrays.stream(shape.sizes()).anyMatch(length -> length == shape.size());
  }

  /** The entries of some forms, one after another, as a vector. */
  static Form concatenate(List<Form> forms, Context context) {
    double[] constant = Form.array(forms.stream().mapToDouble(Form::size).sum());
    Shape shape = Shape.of(constant.length);
    Form sum = Form.of(shape, new double[constant.length]);
    int at = 0;
    for (Form form : forms) {
      int from = at;
      System.arraycopy(form.constant(), 0, constant, from, form.size());
      if (!form.isConstant()) {
        sum =
            sum.plus(
                gather(
                    form.linearPart(),
                    shape,
                    k -> k < from || k - from >= form.size() ? -1 : k - from,
                    context),
                context);
      }
      at += form.size();
    }
    return sum.plus(Form.of(shape, constant), context);
  }

  /** Matrices, and vectors as rows, one below another. */
  static Form stackRows(List<Form> forms, Context context) {
    int columns = width(forms.get(0).shape());
    for (Form form : forms) {
      if (form.shape().rank() > 2 || width(form.shape()) != columns) {
        throw new InputException(
            "the shapes " + forms.get(0).shape() + " and " + form.shape() + " cannot be stacked");
      }
    }
    Form all = concatenate(forms, context);
    return all.reshaped(Shape.of(all.size() / columns, columns));
  }

  private static int width(Shape shape) {
    return shape.rank() == 2 ? shape.size(1) : shape.size();
  }

  /** Matrices, and vectors as columns, side by side; vectors alone are joined end to end. */
  static Form stackColumns(List<Form> forms, Context context) {
    if (forms.stream().allMatch(form -> form.shape().rank() < 2)) {
      return concatenate(forms, context);
    }
    return transpose(
        stackRows(forms.stream().map(form -> transpose(form, context)).toList(), context), context);
  }

  /** The shape in which two arrays meet entry by entry. */
  static Shape common(Shape left, Shape right) {
    if (left.size() == right.size()
        && isVector(left)
        && isVector(right)
        && (left.rank() < 2 || right.rank() < 2)) {
      return left.rank() == 0 || (right.rank() == 1 && left.rank() != 0) ? right : left;
    } else if (spreads(right, left)) {
      return left;
    } else if (spreads(left, right)) {
      return right;
    } else if (left.rank() == 2 && right.rank() == 2) {
      Shape both =
          Shape.of(Math.max(left.size(0), right.size(0)), Math.max(left.size(1), right.size(1)));
      if (spreads(left, both) && spreads(right, both)) {
        return both;
      }
    }
    throw new InputException("the shapes " + left + " and " + right + " disagree");
  }

  private static boolean spreads(Shape small, Shape large) {
    return small.size() == 1
        || (small.rank() == large.rank()
            && IntStream.range(0, small.rank())
                .allMatch(a -> small.size(a) == 1 || small.size(a) == large.size(a)));
  }

  /** The form in a shape that {@link #common} gave. */
  static Form spread(Form form, Shape shape, Context context) {
    if (form.size() == shape.size()) {
      return form.reshaped(shape);
    }
    Shape own = form.shape();
    return gather(
        form,
        shape,
        k -> {
          int source = 0;
          for (int axis = 0; own.size() > 1 && axis < own.rank(); axis++) {
            source = source * own.size(axis) + k / stride(shape, axis) % own.size(axis);
          }
          return source;
        },
        context);
  }
}
