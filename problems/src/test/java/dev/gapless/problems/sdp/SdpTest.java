package dev.gapless.problems.sdp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.gapless.api.Result;
import dev.gapless.api.Settings;
import dev.gapless.api.Status;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Tensor;
import dev.gapless.api.family.Outcome;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;

final class SdpTest {
  /** The least x with xI − [2 1; 1 2] positive semidefinite, and x ≥ 1, is the eigenvalue 3. */
  private static final String EIGENVALUE =
      "1\n2\n2 -1\n1\n0 1 1 1 2\n0 1 1 2 1\n0 1 2 2 2\n1 1 1 1 1\n1 1 2 2 1\n0 2 1 1 1\n1 2 1 1 1\n";

  private static Outcome solve(Source source, Settings settings) {
    try (Engine engine = new Engine(new ClassPathCatalog(), 1)) {
      return engine.solve("sdp", source, Map.of(), settings.withMaxIterations(20_000));
    }
  }

  private static Outcome solve(String text, Settings settings) {
    return solve(Source.bytes("p.dat-s", text.getBytes(StandardCharsets.UTF_8)), settings);
  }

  @Test
  void findsTheLargestEigenvalueAndItsProjector() {
    for (String method : List.of("auto", "halpern-pdhg", "halpern-admm")) {
      Outcome outcome = solve(EIGENVALUE, Settings.defaults().withMethod(method));
      assertEquals(Status.OPTIMAL, outcome.result().status());
      assertEquals(3, outcome.result().objective(), 1e-5);
      Tensor y = (Tensor) ((List<?>) Objects.requireNonNull(outcome.json().get("duals"))).get(0);
      assertArrayEquals(new double[] {0.5, 0.5, 0.5, 0.5}, y.values(), 1e-3);
    }
  }

  @Test
  void provesInfeasibilityAndUnboundednessWithRays() {
    // [x 1; 1 −x] has a negative determinant for every x.
    Result none =
        solve("1\n1\n2\n1\n0 1 1 2 -1\n1 1 1 1 1\n1 1 2 2 -1\n", Settings.defaults()).result();
    assertEquals(Status.INFEASIBLE, none.status());
    double[] y = none.ray().orElseThrow().multipliers("block 1");
    assertEquals(y[0], y[3], 1e-9);
    assertEquals(1, y[1] + y[2], 1e-9);
    Result endless = solve(EIGENVALUE.replace("-1\n1\n", "-1\n-1\n"), Settings.defaults()).result();
    assertEquals(Status.UNBOUNDED, endless.status());
    assertArrayEquals(new double[] {1}, endless.ray().orElseThrow().value("x"), 1e-9);
  }

  @Test
  void solvesProgramsOfSdplib() throws IOException {
    Path folder = Path.of(System.getProperty("gapless.shared", "."), "data", "sdplib");
    assumeTrue(Files.isDirectory(folder), folder + " is absent");
    for (String line : Files.readAllLines(folder.resolve("optima.csv"))) {
      String[] row = line.split(",", -1);
      if (row[0].matches("truss.|control.|theta1|mcp100|qap5|inf..")) {
        Result result =
            solve(Source.file(folder.resolve(row[0] + ".dat-s")), Settings.defaults()).result();
        assertEquals(
            row[4].replace("primal ", "").replace("dual infeasible", "unbounded"),
            result.status().key(),
            row[0]);
        assertTrue(
            row[3].isEmpty()
                || Math.abs(result.objective() / Double.parseDouble(row[3]) - 1) < 1e-5,
            row[0]);
      }
    }
  }
}
