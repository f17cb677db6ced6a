package dev.gapless.functions.pixelschattennorm;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.function.Traits;
import dev.gapless.kit.prox.Groups;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * The sum of a Schatten norm over {@code 2 × 2} blocks (Lefkimmiatis, Ward and Unser, 2013). A
 * block is a scaled rotation of size {@code p} plus a scaled reflection of size {@code q}, and its
 * singular values are {@code p + q} and {@code |p − q|}; so no decomposition is needed.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "pixel_schatten_norm",
    summary = "sum of a Schatten norm over 2 x 2 blocks, such as each pixel's Hessian",
    tags = "spectral")
public final class PixelSchattenNorm implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.choice("norm", "the norm of each block", "nuclear", "frobenius", "spectral"),
        Parameter.integer(
                "axis",
                "the axis, counted from 0, that holds each block as (a, b, c, d) by rows, or a symmetric one as (a, sqrt(2) b, d) (default the last)")
            .atLeast(0)
            .optional());
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    Shape run = Groups.axis(shape, arguments);
    if (run.size(0) != 3 && run.size(0) != 4) {
      throw new InputException(
          "a block has 4 entries, or 3 if it is symmetric, but the axis of the shape "
              + shape
              + " has "
              + run.size(0));
    }
    if (arguments.text("norm").equals("frobenius")) {
      return context.function(Groups.call("l21_norm", arguments), shape);
    }
    return new Blocks(arguments.text("norm").equals("nuclear"), run.size(0), run.size(1));
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(4), Map.of()),
        new Sample(Shape.of(3, 4, 3), Map.of("axis", 1, "norm", "spectral")),
        new Sample(Shape.of(3, 3, 3), Map.of("axis", 1)),
        new Sample(Shape.of(5, 3), Map.of("norm", "spectral")),
        new Sample(Shape.of(3, 4), Map.of("norm", "frobenius")));
  }

  private enum Action {
    VALUE,
    DUAL_NORM,
    PROX,
    PROJECT
  }

  private record Blocks(boolean nuclear, int entries, int width) implements ConvexFunction {

    @Override
    public Traits traits() {
      return Traits.NORM.separable(entries * width);
    }

    @Override
    public double value(double[] x, int from, int to) {
      return forBlocks(Action.VALUE, 0, x, from, to);
    }

    @Override
    public void prox(double step, double[] x, int from, int to) {
      forBlocks(Action.PROX, step, x, from, to);
    }

    @Override
    public double conjugate(double[] y, int from, int to) {
      return forBlocks(Action.DUAL_NORM, 0, y, from, to) <= 1 + SLACK
          ? 0
          : Double.POSITIVE_INFINITY;
    }

    @Override
    public void proxConjugate(double step, double[] y, int from, int to) {
      forBlocks(Action.PROJECT, 1, y, from, to);
    }

    @Override
    public double minSlope(int i) {
      return -maxSlope(i);
    }

    @Override
    public double maxSlope(int i) {
      return entries == 3 ? Math.sqrt(2) : 1;
    }

    private double forBlocks(Action action, double radius, double[] x, int from, int to) {
      double result = 0;
      for (int at = from; at < to; at += entries * width) {
        for (int i = at; i < at + width; i++) {
          double norm = onBlock(action, radius, x, i);
          result = action == Action.VALUE ? result + norm : Math.max(result, norm);
        }
      }
      return result;
    }

    private double onBlock(Action action, double radius, double[] x, int a) {
      int b = a + width;
      int d = a + (entries - 1) * width;
      int c = d - width;
      double unit = entries == 3 ? Math.sqrt(2) : 1;
      double cosine = (x[a] + x[d]) / 2;
      double sine = (x[c] - x[b]) / 2;
      double stretch = (x[a] - x[d]) / 2;
      double shear = (x[c] + x[b]) / (2 * unit);
      double p = Math.sqrt(cosine * cosine + sine * sine);
      double q = Math.sqrt(stretch * stretch + shear * shear);
      if (action == Action.VALUE || action == Action.DUAL_NORM) {
        return nuclear == (action == Action.VALUE) ? 2 * Math.max(p, q) : p + q;
      }
      double rotation = factor(action, radius, p, q);
      double reflection = factor(action, radius, q, p);
      x[a] = rotation * cosine + reflection * stretch;
      x[d] = rotation * cosine - reflection * stretch;
      x[b] = unit * reflection * shear - rotation * sine;
      x[c] = unit * reflection * shear + rotation * sine;
      return 0;
    }

    /**
     * The dual ball is {@code p + q ≤ r} for the nuclear norm, and {@code p, q ≤ r/2} for the
     * spectral norm.
     */
    private double factor(Action action, double radius, double own, double other) {
      double limit =
          nuclear ? Math.min(Math.max((own - other + radius) / 2, 0), radius) : radius / 2;
      double kept = own <= limit ? 1 : limit / own;
      return action == Action.PROJECT ? kept : 1 - kept;
    }
  }
}
