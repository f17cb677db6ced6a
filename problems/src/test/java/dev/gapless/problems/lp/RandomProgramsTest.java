package dev.gapless.problems.lp;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.gapless.api.Result;
import dev.gapless.api.Settings;
import dev.gapless.api.Status;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.MatrixBuilder;
import dev.gapless.api.data.Source;
import dev.gapless.api.family.Outcome;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import dev.gapless.kit.program.Program;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Small programs full of what presolve removes, with every status. */
final class RandomProgramsTest {
  private static final int TRIALS = 300;

  private static Program.Limits limits(String prefix, double[] centres, SplittableRandom random) {
    double[] lower = new double[centres.length];
    double[] upper = new double[centres.length];
    for (int i = 0; i < centres.length; i++) {
      lower[i] = random.nextInt(4) == 0 ? Double.NEGATIVE_INFINITY : centres[i] - random.nextInt(2);
      upper[i] = random.nextInt(3) == 0 ? Double.POSITIVE_INFINITY : centres[i] + random.nextInt(2);
    }
    return new Program.Limits(
        IntStream.range(0, centres.length).mapToObj(i -> prefix + i).toList(), lower, upper);
  }

  private static Program program(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = random.nextInt(1, 10);
    int m = random.nextInt(10);
    double[] x = random.ints(n, -3, 4).asDoubleStream().toArray();
    double[] a = new double[m * n];
    double[] activities = new double[m];
    for (int i = 0; i < m; i++) {
      int multiple = i > 0 && random.nextInt(4) == 0 ? random.nextInt(-2, 3) : 0;
      for (int j = 0; j < n; j++) {
        a[i * n + j] =
            multiple != 0
                ? multiple * a[(i - 1) * n + j]
                : random.nextInt(5) < 2 ? random.nextInt(-3, 4) : 0;
        activities[i] += a[i * n + j] * x[j];
      }
      activities[i] += random.nextInt(10) == 0 ? 3 : 0;
    }
    boolean maximize = random.nextBoolean();
    MatrixBuilder q = new MatrixBuilder();
    for (int rank = random.nextInt(-2, 3); rank > 0; rank--) {
      int[] v = random.ints(n, -2, 3).map(entry -> entry % 2).toArray();
      IntStream.range(0, n * n)
          .forEach(k -> q.add(k / n, k % n, (maximize ? -1 : 1) * v[k / n] * v[k % n]));
    }
    return new Program(
        limits("x", x, random),
        limits("r", activities, random),
        Matrix.dense(m, n, a),
        q.build(n, n),
        random.ints(n, -2, 3).asDoubleStream().toArray(),
        5,
        maximize,
        List.of());
  }

  private static void checkAll(boolean presolve, Settings settings) {
    Set<Status> seen = new HashSet<>();
    try (Engine engine = new Engine(new ClassPathCatalog(), 1)) {
      for (int seed = 0; seed < TRIALS; seed++) {
        Program program = program(seed);
        Outcome outcome =
            engine.solve(
                "lp",
                Source.of("random", program),
                Map.of("presolve", presolve),
                settings.withTolerance(1e-9).withMaxIterations(100_000));
        Result result = outcome.result();
        // A bound proves the objective alone: a quadratic's multipliers may be off by its root.
        if (settings.method().equals(Settings.AUTO)
            || program.quadratic().values().length == 0
            || result.status() != Status.OPTIMAL) {
          assertDoesNotThrow(() -> Proofs.check(program, outcome), "seed " + seed);
        } else {
          Result finished =
              engine
                  .solve("lp", Source.of("random", program), Map.of(), Settings.defaults())
                  .result();
          assertEquals(Status.OPTIMAL, finished.status());
          assertEquals(finished.objective(), result.objective(), 1e-4);
        }
        seen.add(outcome.result().status());
      }
    }
    assertEquals(Set.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED), seen);
  }

  @Test
  void everyAnswerProvesItsStatusAfterPostsolve() {
    checkAll(true, Settings.defaults());
  }

  @Test
  void everyAnswerProvesItsStatusWithoutPresolve() {
    checkAll(false, Settings.defaults());
  }

  @Test
  void theFirstOrderMethodsProveTheirStatusesAlone() {
    checkAll(true, Settings.defaults().withMethod("halpern-pdhg"));
    checkAll(false, Settings.defaults().withMethod("halpern-admm"));
  }
}
