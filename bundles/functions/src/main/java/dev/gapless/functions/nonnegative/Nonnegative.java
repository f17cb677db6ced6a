package dev.gapless.functions.nonnegative;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Elementwise;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.function.Traits;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** The orthant {@code x ≥ 0}, whose polar cone is {@code y ≤ 0}. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(kind = Kind.FUNCTION, name = "nonnegative", summary = "the set x >= 0", tags = "set")
public final class Nonnegative implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return new Elementwise(Traits.CONE) {

      @Override
      protected double valueAt(int i, double x) {
        return 0;
      }

      @Override
      protected double proxAt(int i, double step, double x) {
        return Math.max(x, 0);
      }

      @Override
      protected double conjugateAt(int i, double y) {
        return 0;
      }

      @Override
      protected double proxConjugateAt(int i, double step, double y) {
        return Math.min(y, 0);
      }

      @Override
      public double lower(int i) {
        return 0;
      }

      @Override
      public double maxSlope(int i) {
        return 0;
      }
    };
  }
}
