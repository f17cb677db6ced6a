package dev.gapless.functions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Call;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Arguments that no contract covers, but that a user's data or a diverging method may bring. */
class EdgeTest {
  private final Fixture fixture = new Fixture();

  @AfterEach
  void close() {
    fixture.close();
  }

  private Stream<DynamicTest> forFunctions(Consumer<String> test) {
    return fixture.run().catalog().list(Kind.FUNCTION).stream()
        .map(entry -> DynamicTest.dynamicTest(entry.name(), () -> test.accept(entry.name())));
  }

  @TestFactory
  Stream<DynamicTest> anEmptyArgumentCostsNothingOrIsRefused() {
    return forFunctions(
        name -> {
          for (Shape shape : List.of(Shape.of(0), Shape.of(0, 0), Shape.of(2, 0))) {
            try {
              ConvexFunction function = fixture.run().function(name, shape);
              function.prox(1, new double[0]);
              function.proxConjugate(1, new double[0], 0, 0);
              assertEquals(0, function.value(new double[0]), 0.0);
            } catch (InputException e) {
              assertTrue(String.valueOf(e.getMessage()).startsWith(name + ": "));
            }
          }
        });
  }

  /**
   * The engine reports a numerical error once it sees the NaN, so a prox must neither hang nor
   * throw.
   */
  @TestFactory
  Stream<DynamicTest> aProxOfNanEndsWithNan() {
    return forFunctions(
        name -> {
          List<Sample> samples = fixture.run().catalog().get(FunctionFactory.class, name).samples();
          for (Sample sample :
              samples.isEmpty() ? List.of(new Sample(Shape.of(3, 3), Map.of())) : samples) {
            ConvexFunction function =
                fixture.run().function(new Call(name, sample.arguments()), sample.shape());
            double[] x = new double[sample.shape().size()];
            Arrays.fill(x, Double.NaN);
            assertTimeoutPreemptively(Duration.ofSeconds(20), () -> function.prox(1, x));
            assertTrue(
                Arrays.stream(x).anyMatch(Double::isNaN)
                    || function.value(x) < Double.POSITIVE_INFINITY,
                sample.toString());
          }
        });
  }
}
