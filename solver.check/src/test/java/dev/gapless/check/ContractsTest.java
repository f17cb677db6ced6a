package dev.gapless.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Arguments;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Elementwise;
import dev.gapless.api.function.Traits;
import dev.gapless.api.function.VectorFunction;
import dev.gapless.api.method.Iteration;
import dev.gapless.api.method.Method;
import dev.gapless.api.method.Plan;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Structure;
import dev.gapless.api.method.Vector;
import dev.gapless.api.operator.Operator;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import dev.gapless.kit.prox.ConvexSet;
import dev.gapless.kit.prox.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each suite passes a sound plug-in, and names the fault of one that differs from it in one place.
 */
class ContractsTest {
  private static List<String> rules(Verdict verdict) {
    return verdict.findings().stream().map(Finding::rule).toList();
  }

  private static List<String> rules(ConvexFunction function) {
    return rules(Contracts.check(function, Shape.of(5)));
  }

  /** {@code Σ |x| + x²/2}. */
  private static class Sound extends Elementwise {
    Sound() {
      this(Traits.FINITE.stronglyConvex(1));
    }

    Sound(Traits traits) {
      super(traits);
    }

    @Override
    protected double valueAt(int i, double x) {
      return Math.abs(x) + x * x / 2;
    }

    @Override
    protected double proxAt(int i, double step, double x) {
      return (x - clip(x, -step, step)) / (1 + step);
    }

    @Override
    protected double conjugateAt(int i, double y) {
      return Math.pow(Math.max(0, Math.abs(y) - 1), 2) / 2;
    }

    @Override
    protected double gradientAt(int i, double x) {
      return Math.signum(x) + x;
    }
  }

  @Test
  void aSoundFunctionPasses() {
    Verdict verdict = Contracts.check(new Sound(), Shape.of(5));
    assertEquals(List.of(), verdict.findings());
    assertEquals(List.of(), verdict.notes());
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 1.001, 0.999})
  void aProxThatDisagreesWithItsValueIsCaught(double factor) {
    Verdict verdict =
        Contracts.check(
            new Sound() {

              @Override
              protected double proxAt(int i, double step, double x) {
                return super.proxAt(i, factor * step, x);
              }
            },
            Shape.of(5));
    assertEquals("the prox disagrees with the value", rules(verdict).get(0));
    assertThrows(AssertionError.class, verdict::require);
  }

  @Test
  void aProxThatFailsOnlyAtExtremeStepsIsCaught() {
    assertTrue(
        rules(
                new Sound() {

                  @Override
                  protected double proxAt(int i, double step, double x) {
                    return step < 1e-50 ? Double.NaN : super.proxAt(i, step, x);
                  }
                })
            .contains("the prox is not finite"));
  }

  @Test
  void aProxThatReadsEntriesItHasOverwrittenIsCaught() {
    assertTrue(
        rules(
                new VectorFunction(Traits.NORM) {

                  @Override
                  public double value(double[] x) {
                    return Vectors.norm(x);
                  }

                  @Override
                  public void prox(double step, double[] x) {
                    for (int i = 0; i < x.length; i++) {
                      x[i] *= Math.max(0, 1 - step / Vectors.norm(x));
                    }
                  }
                })
            .contains("the prox disagrees with the value"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, -1e-6})
  void aWrongConjugateIsCaught(double offset) {
    assertEquals(
        List.of("the conjugate is wrong"),
        rules(
            new Sound() {

              @Override
              protected double conjugateAt(int i, double y) {
                return super.conjugateAt(i, y) + offset;
              }
            }));
  }

  @Test
  void aMissingConjugateIsOnlyNoted() {
    Verdict verdict =
        Contracts.check(
            new Sound() {

              @Override
              protected double conjugateAt(int i, double y) {
                return Double.NaN;
              }
            },
            Shape.of(5));
    assertTrue(verdict.passed());
    assertTrue(verdict.notes().get(0).contains("no conjugate"));
  }

  @TestFactory
  Stream<DynamicTest> aFalseTraitIsCaught() {
    return Map.of(
            "strongly convex",
            Traits.FINITE.stronglyConvex(1.01),
            "smooth",
            Traits.FINITE.smooth(1),
            "lipschitz",
            Traits.FINITE.lipschitz(),
            "homogeneous",
            Traits.FINITE.homogeneous(),
            "set",
            Traits.SET)
        .entrySet()
        .stream()
        .map(
            trait ->
                DynamicTest.dynamicTest(
                    trait.getKey(),
                    () ->
                        assertTrue(
                            rules(new Sound(trait.getValue()))
                                .contains("the trait \"" + trait.getKey() + "\" is false"))));
  }

  @Test
  void aFalseClaimToBeSeparableIsCaught() {
    assertTrue(
        rules(
                new Sound() {

                  @Override
                  public void prox(double step, double[] x, int from, int to) {
                    super.prox(step, x, 0, x.length);
                  }
                })
            .contains("the trait \"separable\" is false"));
  }

  @Test
  void slopesThatAreTooNarrowAreCaught() {
    assertTrue(
        rules(
                new Sound() {

                  @Override
                  public double maxSlope(int i) {
                    return 1;
                  }
                })
            .contains("a slope lies outside minSlope and maxSlope"));
  }

  private static class Ball extends ConvexSet {

    @Override
    protected void project(double[] x) {
      Vectors.scale(1 / Math.max(1, Vectors.norm(x)), x);
    }

    @Override
    protected boolean contains(double[] x) {
      return Vectors.norm(x) <= 1 + SLACK;
    }
  }

  @Test
  void anIndicatorThatIsInfiniteAtItsOwnProjectionIsCaught() {
    assertEquals(List.of(), rules(new Ball()));
    assertTrue(
        rules(
                new Ball() {

                  @Override
                  protected boolean contains(double[] x) {
                    return Vectors.norm(x) <= 1;
                  }
                })
            .contains("the value is not finite at the function's own prox"));
  }

  @Test
  void aProjectionThatMovesAPointInsideIsCaught() {
    assertTrue(
        rules(
                new Ball() {

                  @Override
                  protected void project(double[] x) {
                    Vectors.scale(1 / Math.max(1e-200, Vectors.norm(x)), x);
                  }
                })
            .contains("the projection moves a point of the set"));
  }

  @Test
  void aProxThatThrowsIsAFindingWithItsPlace() {
    Finding finding =
        Contracts.check(
                new Sound() {

                  @Override
                  protected double proxAt(int i, double step, double x) {
                    throw new ArithmeticException("no root");
                  }
                },
                Shape.of(1))
            .findings()
            .get(0);
    assertTrue(
        finding.evidence().contains("no root") && finding.evidence().contains("ContractsTest.java"),
        finding.evidence());
  }

  /** Forward differences that are zero at the last entry. */
  private static class Differences implements Operator {
    @Override
    public Shape input() {
      return Shape.of(5);
    }

    @Override
    public Shape output() {
      return input();
    }

    @Override
    public void apply(double[] x, double[] out) {
      Arrays.setAll(out, i -> i < 4 ? x[i + 1] - x[i] : 0);
    }

    @Override
    public void adjoint(double[] y, double[] out) {
      Arrays.setAll(out, i -> (i > 0 ? y[i - 1] : 0) - (i < 4 ? y[i] : 0));
    }
  }

  @Test
  void anAdjointThatIsWrongAtTheBorderIsCaught() {
    assertEquals(List.of(), rules(Contracts.check(new Differences())));
    assertEquals(
        List.of("the adjoint is wrong"),
        rules(
            Contracts.check(
                new Differences() {
                  @Override
                  public void adjoint(double[] y, double[] out) {
                    Arrays.setAll(out, i -> (i > 0 ? y[i - 1] : 0) - y[i]);
                  }
                })));
  }

  @Test
  void aProductThatReadsItsOutputIsCaught() {
    assertEquals(
        List.of("a product depends on what its output held"),
        rules(
            Contracts.check(
                new Differences() {
                  @Override
                  public void apply(double[] x, double[] out) {
                    for (int i = 0; i < 4; i++) {
                      out[i] = x[i + 1] - x[i];
                    }
                  }
                })));
  }

  @Test
  void falseClaimsOfAnOperatorAreCaught() {
    assertEquals(
        List.of("the matrix is wrong", "the isometry is false", "the norm is too small"),
        rules(
            Contracts.check(
                new Differences() {
                  @Override
                  public Optional<Matrix> matrix() {
                    return Operator.identity(input()).matrix();
                  }

                  @Override
                  public double isometry() {
                    return 2;
                  }

                  @Override
                  public double norm() {
                    return 1.85;
                  }
                })));
  }

  /** The primal-dual hybrid gradient method, with its steps multiplied by a factor. */
  @Plugin(kind = Kind.METHOD, name = "trial", summary = "a method under test")
  private record Trial(double factor) implements Method {
    @Override
    public Plan plan(Structure structure, Arguments arguments) {
      return Plan.unwhitened();
    }

    @Override
    public Iteration start(Saddle saddle, Arguments arguments) {
      Vector x = saddle.primal();
      Vector y = saddle.dual();
      Vector leading = saddle.primal();
      double step = factor / saddle.norm();
      return new Iteration() {
        @Override
        public void restart(Vector startX, Vector startY, double primalWeight) {
          x.set(startX);
          y.set(startY);
        }

        @Override
        public void step() {
          leading.set(x);
          saddle.addAdjoint(-step, y, x);
          saddle.proxF(step, x);
          leading.set(2, x, -1, leading);
          saddle.addApply(step, leading, y);
          saddle.proxH(step, y);
        }

        @Override
        public Vector primal() {
          return x;
        }

        @Override
        public Vector dual() {
          return y;
        }
      };
    }
  }

  private static Verdict verdict(Method method) {
    try (Engine engine = new Engine(new ClassPathCatalog(method), 1)) {
      return Contracts.check(engine, Kind.METHOD, "trial");
    }
  }

  @Test
  void aSoundMethodPasses() {
    Verdict verdict = verdict(new Trial(0.99));
    assertEquals(List.of(), verdict.findings());
    assertEquals(List.of(), verdict.notes());
  }

  @Test
  void aMethodWhoseStepsAreTooLongIsCaught() {
    assertEquals(List.of("it does not converge"), rules(verdict(new Trial(3))));
  }
}
