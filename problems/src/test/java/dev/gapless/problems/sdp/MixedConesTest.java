package dev.gapless.problems.sdp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.gapless.api.Result;
import dev.gapless.api.Settings;
import dev.gapless.api.Status;
import dev.gapless.api.data.Source;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.Test;

final class MixedConesTest {
  private static final String MODEL =
      """
      variables: {x: 3, e: 3, X: [2, 2]}
      minimize: x[0] + e[2] + X[0, 0] + X[1, 1]
      subject_to:
        - x in second_order_cone
        - e in exponential_cone
        - X in psd_cone
        - x[1] + x[2] == 2
        - e[0] == 1
        - e[1] == 1
        - X[0, 1] >= 1
      """;

  @Test
  void oneProgramMixesThreeKindsOfCone() {
    try (Engine engine = new Engine(new ClassPathCatalog(), 1)) {
      Result result =
          engine
              .solve(
                  "model",
                  Source.bytes("cones.yaml", MODEL.getBytes(StandardCharsets.UTF_8)),
                  Map.of(),
                  Settings.defaults())
              .result();
      assertEquals(Status.OPTIMAL, result.status());
      assertEquals(Math.sqrt(2) + Math.E + 2, result.objective(), 1e-5);
    }
  }
}
