package dev.gapless.functions.crossentropy;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Elementwise;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.function.Traits;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code −Σ b_i log x_i + (1 − b_i) log(1 − x_i)} with {@code 0 log 0 = 0}: the negative
 * log-likelihood of labels {@code b} under the probabilities {@code x}.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "cross_entropy",
    summary = "sum of -labels[i] log(x[i]) - (1 - labels[i]) log(1 - x[i]), for 0 <= x <= 1",
    tags = "loss")
public final class CrossEntropy implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.array("labels", "the observed outcomes").between(0, 1));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    double[] labels = arguments.array("labels", shape.size());
    return new Elementwise(Traits.NONE) {

      @Override
      protected double valueAt(int i, double x) {
        return loss(labels[i], x);
      }

      @Override
      protected double proxAt(int i, double step, double x) {
        double label = labels[i];
        if (x - 0.5 <= step * (2 - 4 * label)) {
          return lowerProx(label, step, x);
        }
        return Math.min(1 - lowerProx(1 - label, step, 1 - x), label == 1 ? 1 : Math.nextDown(1.0));
      }

      @Override
      protected double conjugateAt(int i, double y) {
        return y <= 0 ? lowerConjugate(labels[i], y) : y + lowerConjugate(1 - labels[i], -y);
      }

      @Override
      public double lower(int i) {
        return 0;
      }

      @Override
      public double upper(int i) {
        return 1;
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of("labels", 1)),
        new Sample(Shape.of(5), Map.of("labels", List.of(0, 1, 0.3, 0.5, 0.99))));
  }

  private static double loss(double label, double x) {
    return (label == 0 ? 0 : -label * Math.log(x))
        - (label == 1 ? 0 : (1 - label) * Math.log1p(-x));
  }

  /** The conjugate at {@code y ≤ 0}, where the maximiser is the stable root of a quadratic. */
  private static double lowerConjugate(double label, double y) {
    double x =
        Math.min(label, 2 * label / (1 - y + Math.sqrt((1 + y) * (1 + y) - 4 * y * (1 - label))));
    return y * x - loss(label, x);
  }

  /**
   * A prox that is at most 1/2. Times {@code u}, its optimality condition is convex, and Newton's
   * method starts above the root, from {@code u/(1 − u) ≥ u + u²}.
   */
  private static double lowerProx(double label, double step, double x) {
    double push = step * label;
    double pull = step * (1 - label);
    double root = Math.sqrt((x - pull) * (x - pull) + 4 * (1 + pull) * push);
    double u =
        Math.min(
            0.5, x >= pull ? (x - pull + root) / (2 * (1 + pull)) : 2 * push / (root + pull - x));
    for (int iteration = 0; iteration < 50 && u > 0; iteration++) {
      double odds = u / (1 - u);
      double change =
          (u * (u + pull - x + pull * odds) - push)
              / (2 * u + (pull - x) + pull * odds * (2 + odds));
      if (!(change > 1e-16 * u && change < u)) {
        break;
      }
      u -= change;
    }
    return u;
  }
}
