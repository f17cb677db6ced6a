package dev.gapless.launcher;

import java.nio.file.Path;
import java.util.Random;

/** Inputs whose answers are known by hand, and the places that the build makes. */
public final class Fixtures {
  public static final Path ROOT = Path.of(System.getProperty("gapless.root"));
  public static final Path INSTALLATION = ROOT.resolve("launcher/target/gapless");

  /**
   * {@code y = 2x}. Without an intercept, {@code Σ|wx − y| + c|w|} is {@code 6|w − 2| + c|w|},
   * whose least value is {@code 2c} for {@code c} up to 6.
   */
  public static final String LINE = "x,y\n1,2\n2,4\n3,6\n";

  private Fixtures() {}

  /** A table that no method solves in a few steps. */
  public static String noisy(int rows, int columns) {
    Random random = new Random(7);
    StringBuilder table = new StringBuilder();
    for (int j = 0; j < columns; j++) {
      table.append('c').append(j).append(',');
    }
    table.append("y\n");
    for (int i = 0; i < rows * (columns + 1); i++) {
      table.append((float) random.nextGaussian()).append(i % (columns + 1) == columns ? '\n' : ',');
    }
    return table.toString();
  }

  /** The source of the function {@code c‖x‖₁} under a name; its prox is in a class of its own. */
  public static String penalty(String name, double c) {
    return """
        package sample;
        import dev.gapless.api.*;
        import dev.gapless.api.function.*;
        import org.osgi.service.component.annotations.*;
        @Component(service = FunctionFactory.class)
        @Plugin(kind = Kind.FUNCTION, name = "%s", summary = "c |x|, \\"c\\" = %s")
        public class Penalty implements FunctionFactory {
          static final double C = %<s;
          // members
          public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
            return new Elementwise(Traits.NORM) {
              protected double valueAt(int i, double x) { return C * Math.abs(x); }
              protected double proxAt(int i, double t, double x) { return x - clip(x, -C * t, C * t); }
              protected double conjugateAt(int i, double y) { return 0; }
              public double minSlope(int i) { return -C; }
              public double maxSlope(int i) { return C; }
            };
          }
        }
        """
        .formatted(name, c);
  }

  /** The text with one part replaced, which must be there. */
  public static String edit(String text, String part, String replacement) {
    if (!text.contains(part)) {
      throw new AssertionError("no " + part + " in " + text);
    }
    return text.replace(part, replacement);
  }
}
