package dev.gapless.problems.spread;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Catalog;
import dev.gapless.api.Certificate;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Result;
import dev.gapless.api.Settings;
import dev.gapless.api.Status;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Table;
import dev.gapless.api.family.Outcome;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The regression families on rows that the driver does not hold. */
class SpreadTest {
  private static final Engine ENGINE = new Engine(new ClassPathCatalog(), 1);
  private static final int[] CUTS = {250, 251, 700};

  @AfterAll
  static void close() {
    ENGINE.close();
  }

  /** Correlated columns, weights of which some are 0, and a target that suits the family. */
  private static Table table(String family, double noise) {
    int rows = 1000;
    int width = 10;
    Random random = new Random(3);
    double[] values = new double[rows * width];
    for (int i = 0; i < rows; i++) {
      double common = random.nextGaussian();
      double t = noise * random.nextGaussian();
      for (int j = 0; j < width - 2; j++) {
        values[i * width + j] = (common + random.nextGaussian()) * (1 + j % 3);
        t += j < 4 ? values[i * width + j] * (j - 1.5) / 5 : 0;
      }
      values[i * width + width - 2] = i == 250 ? 0 : random.nextInt(4);
      values[i * width + width - 1] =
          switch (family) {
            case "logistic", "svm" -> t > 0 ? 1 : 0;
            case "poisson-regression" -> Math.floor(Math.exp(t / 2));
            default -> t;
          };
    }
    return Table.of(
        List.of("a", "b", "c", "d", "e", "f", "g", "h", "w", "y"),
        Matrix.dense(rows, width, values));
  }

  private static Outcome agree(
      String family, Table table, Map<String, ?> options, Settings settings) {
    Outcome near =
        ENGINE.solve(
            family, Source.of("near", table), options, Settings.defaults().withTolerance(1e-9));
    Outcome far = ENGINE.solve(family, new FarParts(table, CUTS).source(), options, settings);
    double optimum = near.result().objective();
    assertEquals(Status.OPTIMAL, far.result().status());
    assertEquals(
        optimum, far.result().objective(), 1.01 * settings.tolerance() * Math.abs(optimum));
    // A point that only nearly meets a constraint may lie under the optimum.
    double slack =
        (near.result().certificate().primalResidual() > 0 ? 1e-8 : 1e-12) * Math.abs(optimum);
    far.result()
        .certificate()
        .bound()
        .ifPresent(bound -> assertTrue(bound <= optimum + slack, bound + " > " + optimum));
    return far;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lad-lasso",
        "lasso",
        "sqrt-lasso",
        "quantile",
        "logistic",
        "svm",
        "poisson-regression"
      })
  void eachFamilyProvesTheLocalOptimum(String family) {
    for (Map<String, ?> options :
        List.<Map<String, ?>>of(
            Map.of("lambda", 3),
            Map.of(
                "lambda",
                2,
                "weights",
                "w",
                "standardize",
                true,
                "unpenalized",
                "a",
                "penalty",
                "elastic_net"))) {
      assertTrue(
          agree(family, table(family, 1), options, Settings.defaults())
              .result()
              .certificate()
              .bound()
              .isPresent());
    }
  }

  @Test
  void aKinkedPathKeepsItsVertexAcrossTheParts() {
    Map<String, ?> options = Map.of("lambda", 3, "weights", "w", "path", true, "path-length", 12);
    assertTrue(
        agree("lad-lasso", table("", 1), options, Settings.defaults()).result().iterations() <= 10);
  }

  @Test
  void basisPursuitTellsAnExactFitFromNone() {
    agree("basis-pursuit", table("", 0), Map.of(), Settings.defaults());
    agree("basis-pursuit", table("", 1), Map.of("noise", 45, "weights", "w"), Settings.defaults());
    Source noisy = new FarParts(table("", 1), CUTS).source();
    assertEquals(
        Status.INFEASIBLE,
        ENGINE.solve("basis-pursuit", noisy, Map.of(), Settings.defaults()).result().status());
  }

  @Test
  void limitsBesideAPenaltyThatIsNotElementwise() {
    agree(
        "huber",
        table("", 1),
        Map.of("lambda", 30, "delta", 1, "penalty", "l2_norm", "lower", "0"),
        Settings.defaults());
  }

  @Test
  void everyMethodRunsOrRefuses() {
    int ran = 0;
    for (Catalog.Entry method : ENGINE.catalog().list(Kind.METHOD)) {
      Settings settings =
          Settings.defaults()
              .withMethod(method.name())
              .withMaxIterations(40)
              .withArgument("finish", "off");
      Map<String, ?> options = Map.of("lambda", 3, "delta", 1);
      Result far;
      try {
        far =
            ENGINE
                .solve("huber", new FarParts(table("", 1), CUTS).source(), options, settings)
                .result();
      } catch (InputException refused) {
        assertTrue(refused.getMessage().contains("can solve this problem"), refused.getMessage());
        continue;
      }
      Result near =
          ENGINE.solve("huber", Source.of("near", table("", 1)), options, settings).result();
      assertEquals(near.objective(), far.objective(), 1e-2 * near.objective(), method.name());
      ran++;
    }
    assertTrue(ran >= 8, "methods that ran: " + ran);
  }

  @Test
  @Tag("slow")
  void validationChoosesTheLocalLambda() {
    Map<String, ?> options = Map.of("cv", 3, "path-length", 5);
    for (String family : List.of("quantile", "lasso")) {
      Outcome near =
          ENGINE.solve(family, Source.of("near", table("", 1)), options, Settings.defaults());
      Outcome far =
          ENGINE.solve(
              family, new FarParts(table("", 1), CUTS).source(), options, Settings.defaults());
      double lambda = (double) near.json().get("lambda");
      assertEquals(Status.OPTIMAL, far.result().status());
      assertEquals(lambda, (double) far.json().get("lambda"), 1e-4 * lambda);
    }
  }

  @Test
  void lostStateAndRepeatedJobsChangeNoBit() {
    Map<String, ?> options = Map.of("path", true, "path-length", 3);
    FarParts troubled = new FarParts(table("", 1), CUTS);
    troubled.trouble = 0.02;
    Outcome rough = ENGINE.solve("lad-lasso", troubled.source(), options, Settings.defaults());
    Outcome calm =
        ENGINE.solve(
            "lad-lasso", new FarParts(table("", 1), CUTS).source(), options, Settings.defaults());
    assertTrue(troubled.losses > 5);
    assertEquals(calm.result().certificate(), rough.result().certificate());
    assertEquals(calm.json().get("solution"), rough.json().get("solution"));
  }

  @Test
  void aRoundThatIsCancelledLeavesATrueCertificate() {
    Table table = table("", 1);
    Map<String, ?> options = Map.of("lambda", 3);
    FarParts whole = new FarParts(table, CUTS);
    double optimum =
        ENGINE
            .solve("lad-lasso", whole.source(), options, Settings.defaults())
            .result()
            .objective();
    for (int round = 12; round <= whole.rounds; round += 3) {
      FarParts parts = new FarParts(table, CUTS);
      parts.stopAt = round;
      Outcome outcome = ENGINE.solve("lad-lasso", parts.source(), options, Settings.defaults());
      Certificate certificate = outcome.result().certificate();
      assertEquals(Status.CANCELLED, outcome.result().status());
      assertEquals(
          objective(table, (Map<?, ?>) outcome.json().get("solution")),
          certificate.objective(),
          1e-10 * optimum);
      assertTrue(certificate.bound().orElse(0) <= optimum);
    }
  }

  private static double objective(Table table, Map<?, ?> solution) {
    double[] w =
        ((Map<?, ?>) solution.get("coefficients"))
            .values().stream().mapToDouble(v -> (double) v).toArray();
    double sum = 3 * Arrays.stream(w).map(Math::abs).sum();
    for (int i = 0; i < table.rows(); i++) {
      double residual = (double) solution.get("intercept") - table.values().get(i, w.length);
      for (int j = 0; j < w.length; j++) {
        residual += w[j] * table.values().get(i, j);
      }
      sum += Math.abs(residual);
    }
    return sum;
  }
}
