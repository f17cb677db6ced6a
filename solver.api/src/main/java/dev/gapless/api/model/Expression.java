package dev.gapless.api.model;

import dev.gapless.api.Call;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An array whose entries depend on a model's variables. Immutable.
 *
 * <p>Indices count from 0, and negative ones from the end. Where two arrays meet entry by entry, a
 * single number is repeated, and so is a row {@code [1, n]} or a column {@code [m, 1]} of a matrix.
 */
public final class Expression {
  private final Model model;
  private final Form form;

  Expression(Model model, Form form) {
    this.model = model;
    this.form = form;
  }

  Model model() {
    return model;
  }

  Form form() {
    return form;
  }

  private Expression with(Form changed) {
    return new Expression(model, changed);
  }

  /** The shape. */
  public Shape shape() {
    return form.shape();
  }

  /** The entries, if no variable is involved. */
  public Optional<Tensor> constantValue() {
    return form.isConstant() ? Optional.of(new Tensor(shape(), form.constant())) : Optional.empty();
  }

  /** {@code this + other}. */
  public Expression plus(Expression other) {
    return with(Arithmetic.sum(form, model.own(other), model.run()));
  }

  /** {@code this + values}, for one number or a vector. */
  public Expression plus(double... values) {
    return plus(constant(values));
  }

  /** {@code this − other}. */
  public Expression minus(Expression other) {
    return plus(other.times(-1));
  }

  /** {@code this − values}, for one number or a vector. */
  public Expression minus(double... values) {
    return minus(constant(values));
  }

  /** {@code factor this}. */
  public Expression times(double factor) {
    return with(form.scaled(factor));
  }

  /**
   * The matrix product, in which two vectors give their inner product and a single number scales.
   * One side is constant, unless the result is a convex or concave quadratic.
   */
  public Expression times(Expression other) {
    return with(Arithmetic.product(form, model.own(other), model.run()));
  }

  /** The product entry by entry. */
  public Expression timesEach(Expression other) {
    return with(Arithmetic.productOfEntries(form, model.own(other), model.run()));
  }

  /** The transpose; that of a vector is a row. */
  public Expression transpose() {
    return with(Rearranging.transpose(form, model.run()));
  }

  /** The part at these indices along the first axes: an entry, or a matrix's row. */
  public Expression get(int... indices) {
    Form part = form;
    for (int index : indices) {
      int[] sizes = part.shape().sizes();
      part =
          Rearranging.take(part, 0, new int[] {index}, model.run())
              .reshaped(Shape.of(Arrays.copyOfRange(sizes, 1, sizes.length)));
    }
    return with(part);
  }

  /** The entries, or rows, from {@code from} up to but not including {@code to}. */
  public Expression slice(int from, int to) {
    int length = Rearranging.length(form, 0);
    int first = Rearranging.index(from, length);
    int end = to == length ? to : Rearranging.index(to, length);
    return take(0, IntStream.range(first, end).toArray());
  }

  /** The parts at these indices along one axis, in this order. */
  public Expression take(int axis, int... indices) {
    return with(Rearranging.take(form, axis, indices, model.run()));
  }

  /** The same entries, row after row, in another shape. */
  public Expression reshape(int... sizes) {
    return with(form.reshaped(Shape.of(sizes)));
  }

  /** The sum of all entries. */
  public Expression sum() {
    return with(Rearranging.total(form, model.run()));
  }

  /**
   * A function or an operator of this, by the name that it has in a model file, as in {@code
   * "l1_norm"}, {@code "huber(delta=2)"} or {@code "trace"}.
   *
   * @param more what follows the first argument in a model file
   */
  public Expression apply(String call, Expression... more) {
    return apply(Call.parse(call), more);
  }

  /** The same for a call whose arguments may be arrays, matrices and constant expressions. */
  public Expression apply(Call call, Expression... more) {
    List<Form> operands = new ArrayList<>(List.of(form));
    Arrays.stream(more).map(model::own).forEach(operands::add);
    return with(new Application(call, operands, model.run()).result());
  }

  /** {@code this ≤ other}, entry by entry; the difference must be convex. */
  public Constraint atMost(Expression other) {
    return Relations.nonpositive(model, minus(other).form);
  }

  /** {@code this ≤ values}, for one number or a vector. */
  public Constraint atMost(double... values) {
    return atMost(constant(values));
  }

  /** {@code this ≥ other}, entry by entry; the difference must be concave. */
  public Constraint atLeast(Expression other) {
    return other.atMost(this);
  }

  /** {@code this ≥ values}, for one number or a vector. */
  public Constraint atLeast(double... values) {
    return atLeast(constant(values));
  }

  /** {@code this = other}, entry by entry; both must be affine. */
  public Constraint equalTo(Expression other) {
    return Relations.zero(model, minus(other).form);
  }

  /** {@code this = values}, for one number or a vector. */
  public Constraint equalTo(double... values) {
    return equalTo(constant(values));
  }

  /** {@code lower ≤ this ≤ upper}, entry by entry. */
  public Constraint between(Expression lower, Expression upper) {
    return Relations.between(model, model.own(lower), form, model.own(upper));
  }

  /** {@code lower ≤ this ≤ upper} for every entry. */
  public Constraint between(double lower, double upper) {
    return between(model.constant(lower), model.constant(upper));
  }

  /**
   * This lies in a set, as in {@code "simplex"} or {@code "l2_ball(radius=2)"}.
   *
   * @param more values for the set's parameters, in their order
   */
  public Constraint in(String set, Expression... more) {
    return in(Call.parse(set), more);
  }

  /** The same for a call whose arguments may be arrays, matrices and constant expressions. */
  public Constraint in(Call set, Expression... more) {
    List<Form> operands = new ArrayList<>(List.of(form));
    Arrays.stream(more).map(model::own).forEach(operands::add);
    return Relations.member(
        model, form, set.name(), new Application(set, operands, model.run()).function());
  }

  private Expression constant(double[] values) {
    return values.length == 1 ? model.constant(values[0]) : model.constant(values);
  }

  @Override
  public String toString() {
    return "an expression of shape " + shape();
  }
}
