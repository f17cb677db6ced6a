package dev.gapless.functions.box;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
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

/** The set {@code lower ≤ x ≤ upper}, entry by entry; an end may be infinite. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(kind = Kind.FUNCTION, name = "box", summary = "the set lower <= x <= upper", tags = "set")
public final class Box implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.array("lower", "the least value of each entry").orElse(Double.NEGATIVE_INFINITY),
        Parameter.array("upper", "the greatest value of each entry")
            .orElse(Double.POSITIVE_INFINITY));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    boolean uniform =
        arguments.array("lower").shape().size() == 1
            && arguments.array("upper").shape().size() == 1;
    double[] lower = arguments.array("lower", uniform ? 1 : shape.size());
    double[] upper = arguments.array("upper", lower.length);
    boolean cone = true;
    for (int i = 0; i < lower.length; i++) {
      if (!(upper[i] - lower[i] >= 0)) {
        throw new InputException(
            "no number lies from " + lower[i] + " to " + upper[i] + " at entry " + (i + 1));
      }
      cone &=
          (lower[i] == 0 || Double.isInfinite(lower[i]))
              && (upper[i] == 0 || Double.isInfinite(upper[i]));
    }
    return new Limits(cone ? Traits.CONE : Traits.SET, lower, upper);
  }

  @Override
  public List<Sample> samples() {
    double far = Double.POSITIVE_INFINITY;
    return List.of(
        new Sample(Shape.of(1), Map.of("lower", 0)),
        new Sample(Shape.of(7), Map.of("lower", -1, "upper", 0.5)),
        new Sample(
            Shape.of(5),
            Map.of("lower", List.of(-far, 1, 2, -far, -3), "upper", List.of(far, 1, far, -1, 4))));
  }

  private static final class Limits extends Elementwise {
    private final double[] lower;
    private final double[] upper;

    Limits(Traits traits, double[] lower, double[] upper) {
      super(traits);
      this.lower = lower;
      this.upper = upper;
    }

    @Override
    protected double valueAt(int i, double x) {
      return 0;
    }

    @Override
    protected double proxAt(int i, double step, double x) {
      return clip(x, lower(i), upper(i));
    }

    @Override
    protected double conjugateAt(int i, double y) {
      return y == 0 ? 0 : y * (y > 0 ? upper(i) : lower(i));
    }

    @Override
    protected double proxConjugateAt(int i, double step, double y) {
      return y - clip(y, step * lower(i), step * upper(i));
    }

    @Override
    public double lower(int i) {
      return lower[lower.length == 1 ? 0 : i];
    }

    @Override
    public double upper(int i) {
      return upper[upper.length == 1 ? 0 : i];
    }

    @Override
    public double minSlope(int i) {
      return Double.isInfinite(lower(i)) ? 0 : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double maxSlope(int i) {
      return Double.isInfinite(upper(i)) ? 0 : Double.POSITIVE_INFINITY;
    }
  }
}
