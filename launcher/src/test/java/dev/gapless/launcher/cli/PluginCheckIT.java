package dev.gapless.launcher.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.launcher.osgi.FelixHost;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code gapless plugin check} on source files, in a real framework. */
class PluginCheckIT {
  private static final String IMPORTS =
      """
    import dev.gapless.api.*;
    import dev.gapless.api.function.*;
    import dev.gapless.api.method.*;
    import dev.gapless.api.operator.*;
    import org.osgi.service.component.annotations.Component;
    """;

  private static final String FUNCTION =
      IMPORTS
          + """
    @Component(service = FunctionFactory.class)
    @Plugin(kind = Kind.FUNCTION, name = "trial", summary = "half a square")
    public class Trial implements FunctionFactory {
      public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
        return new Elementwise(Traits.FINITE.stronglyConvex(1)) {
          protected double valueAt(int i, double x) { return x * x / 2; }
          protected double proxAt(int i, double step, double x) { return x / (1 + step); }
          protected double conjugateAt(int i, double y) { return y * y / 2; }
        };
      }
    }
    """;

  private static final String OPERATOR =
      IMPORTS
          + """
    @Component(service = OperatorFactory.class)
    @Plugin(kind = Kind.OPERATOR, name = "trial", summary = "a cyclic shift")
    public class Trial implements OperatorFactory {
      public Operator create(Shape shape, Arguments arguments, Context context) {
        int n = shape.size();
        return new Operator() {
          public Shape input() { return shape; }
          public Shape output() { return shape; }
          public void apply(double[] x, double[] out) { java.util.Arrays.setAll(out, i -> x[(i + 1) % n]); }
          public void adjoint(double[] y, double[] out) { java.util.Arrays.setAll(out, i -> y[(i + n - 1) % n]); }
        };
      }
    }
    """;

  private static final String METHOD =
      IMPORTS
          + """
    @Component(service = Method.class)
    @Plugin(kind = Kind.METHOD, name = "trial", summary = "primal-dual hybrid gradient")
    public class Trial implements Method {
      public Plan plan(Structure structure, Arguments arguments) { return Plan.unwhitened(); }
      public Iteration start(Saddle saddle, Arguments arguments) {
        Vector x = saddle.primal(), y = saddle.dual(), lead = saddle.primal();
        double step = 0.9 / saddle.norm();
        return new Iteration() {
          public void restart(Vector x0, Vector y0, double weight) { x.set(x0); y.set(y0); }
          public void step() {
            lead.set(x);
            saddle.addAdjoint(-step, y, x);
            saddle.proxF(step, x);
            lead.set(2, x, -1, lead);
            saddle.addApply(step, lead, y);
            saddle.proxH(step, y);
          }
          public Vector primal() { return x; }
          public Vector dual() { return y; }
        };
      }
    }
    """;

  @TempDir Path folder;

  private String check(String source, int status) throws IOException {
    Path file = Files.writeString(folder.resolve("Trial.java"), source);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Host host =
        new FelixHost(
            Path.of(System.getProperty("gapless.root"), "launcher/target/gapless"),
            folder.resolve("home"))) {
      int found =
          new Cli(host, new Terminal(InputStream.nullInputStream(), out, out))
              .run(List.of("plugin", "check", file.toString()));
      assertEquals(status, found, out.toString(StandardCharsets.UTF_8));
    }
    return out.toString(StandardCharsets.UTF_8);
  }

  private void expect(String source, int status, String text) throws IOException {
    String output = check(source, status);
    assertTrue(output.contains(text), output);
  }

  @Test
  void soundPluginsPass() throws IOException {
    expect(FUNCTION, 0, "function trial: passed");
    expect(OPERATOR, 0, "operator trial: passed");
    expect(METHOD, 0, "method trial: passed");
  }

  @Test
  void eachFaultIsNamed() throws IOException {
    expect(
        FUNCTION.replace("(1 + step)", "(1 + 2 * step)"), 1, "the prox disagrees with the value");
    expect(FUNCTION.replace("y * y / 2", "y * y / 4"), 1, "the conjugate is wrong");
    expect(
        FUNCTION.replace("stronglyConvex(1)", "stronglyConvex(2)"),
        1,
        "the trait \"strongly convex\" is false");
    expect(OPERATOR.replace("i + n - 1", "i + 1"), 1, "the adjoint is wrong");
    expect(METHOD.replace("0.9 /", "3 /"), 1, "it does not converge");
  }

  @Test
  void anotherPluginOfTheSameNameIsNeverTestedInItsPlace() throws IOException {
    String faulty = FUNCTION.replace("y * y / 2", "y * y / 4");
    Files.writeString(
        Files.createDirectories(folder.resolve("home/plugins")).resolve("Trial.java"),
        FUNCTION.replace("summary =", "ranking = 5, summary ="));
    expect(faulty, 1, "the conjugate is wrong");
    expect(faulty.replace("\"trial\"", "\"l1_norm\", ranking = -1"), 2, "cannot be tested beside");
  }

  @Test
  void aCompileErrorIsBadInput() throws IOException {
    expect(FUNCTION.replace("x * x / 2;", "x * x / 2"), 2, "is not loaded");
  }
}
