package dev.gapless.methods;

import static dev.gapless.methods.Planted.ELASTIC;
import static dev.gapless.methods.Planted.NORMS;
import static dev.gapless.methods.Planted.STRONG;
import static dev.gapless.methods.Trial.square;

import dev.gapless.api.Arguments;
import dev.gapless.api.method.Iteration;
import dev.gapless.api.method.Method;
import dev.gapless.api.method.Metric;
import dev.gapless.api.method.Vector;
import dev.gapless.impl.catalog.ClassPathCatalog;
import dev.gapless.kit.method.SplitIteration;
import dev.gapless.methods.Planted.Extra;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The theorems of "Augmented Lagrangian-based decomposition methods with non-ergodic optimal
 * rates".
 */
class NonErgodicTest {
  private static final List<Planted> ALL_STRONG =
      List.of(Planted.of("sum_squares", ELASTIC), Planted.of(ELASTIC, ELASTIC));

  /** The distance from {@code u₀ = Kx₀} to {@code u*}. */
  private static double du(Trial t) {
    Vector start = t.saddle.dual();
    t.saddle.apply(t.xCentre, start);
    return t.mismatch(t.xStar, start);
  }

  /** Theorems 3.1, 4.1 and 6.1, and their corollaries, for the constant that the start gives. */
  private static LongConsumer bounds(Trial t, boolean strong, double rho0, double start) {
    double constant = start + t.saddle.smoothness() * square(t.dx) / 2;
    double error = constant + square(2 * t.yStar.norm() + t.yCentre.norm()) / rho0;
    return k -> {
      double rate = strong ? 4 / square(k + 1.0) : 1.0 / k;
      if (t.iteration instanceof SplitIteration split) {
        t.atMost("‖y*‖‖r‖", t.yStar.norm() * t.mismatch(t.x(), split.split()), rate * error);
        // With the penalties among the terms, g(u) cannot be told from its constraint's rounding.
        if (!t.saddle.isWhitened() || !t.saddle.structure().termTraits().get(0).isSet()) {
          t.atMost("|F − F*|", Math.abs(t.excess(t.x(), split.split())), rate * error);
        }
      }
      if (t.isLipschitz()) {
        double slope = t.planted.loss().equals(Planted.L1) ? Math.sqrt(t.planted.rows()) : 1;
        t.atMost(
            "P − P*", t.excess(t.x()), rate * (constant + square(slope + t.yCentre.norm()) / rho0));
      }
    };
  }

  private static Theorem alternating(String method, List<Planted> problems) {
    boolean strong = method.startsWith("scvx");
    return adverse(
        Theorem.of(
            method,
            problems,
            t -> {
              double rho0 =
                  strong
                      ? Math.min(t.rhoUnit, t.saddle.convexityF() / (4 * t.squaredNorm))
                      : t.rhoUnit;
              return bounds(
                  t,
                  strong,
                  rho0,
                  t.arguments.number("gamma") * square(du(t)) / 2
                      + rho0 * t.squaredNorm * square(t.dx));
            }));
  }

  private static Theorem parallel(String method, List<Planted> problems) {
    return adverse(Theorem.of(method, problems, t -> parallel(t, method.startsWith("scvx"))));
  }

  private static LongConsumer parallel(Trial t, boolean strong) {
    boolean each = t.arguments.text("blocks").equals("each");
    int blocks = each ? t.saddle.structure().blocks() : 1;
    double majorant = (blocks + 1) * (t.arguments.flag("proven") ? 2 : 1);
    double distances = square(du(t));
    double modulus = t.saddle.convexityG();
    for (int i = 0; i < blocks; i++) {
      double norm = each ? t.saddle.norm(i) : t.saddle.norm();
      distances += square(norm * (each ? t.xStar.block(i).distance(t.xCentre) : t.dx));
      modulus =
          Math.min(modulus, (each ? t.saddle.convexityF(i) : t.saddle.convexityF()) / square(norm));
    }
    double rho0 = strong ? Math.min(t.rhoUnit, modulus / (2 * majorant)) : t.rhoUnit;
    return bounds(t, strong, rho0, majorant * rho0 * distances / 2);
  }

  private static Theorem adverse(Theorem theorem) {
    return theorem.from(Trial.Start.values()).over(150);
  }

  /** The composite form has the iterates of the split one. */
  private static Theorem sameIterates(String method, List<Planted> problems) {
    return Theorem.of(
            method,
            problems,
            t -> {
              Method own = new ClassPathCatalog().get(Method.class, method);
              Iteration parent = own.start(t.saddle, Arguments.bind(own.parameters(), Map.of()));
              parent.restart(t.xCentre, t.yCentre, t.weight);
              return k -> {
                parent.step();
                t.atMost("the distance from the split form", parent.primal().distance(t.x()), 0);
              };
            })
        .with("composite=on")
        .over(40);
  }

  @TestFactory
  Stream<DynamicTest> padmm() {
    Theorem theorem = alternating("padmm", Planted.SUITE);
    Theorem composite = theorem.with("composite=on").on(NORMS).in(Metric.PLAIN);
    return Stream.of(
        theorem.holds(),
        theorem.with("gamma=0.7").on(NORMS).holds(),
        theorem.with("gradient=on").on(Planted.with(NORMS, Extra.SMOOTH_TERM)).holds(),
        composite.holds(),
        composite.with("gradient=on").on(Planted.with(NORMS, Extra.SMOOTH_TERM)).holds(),
        sameIterates("padmm", Planted.SUITE).holds(),
        theorem.catches(
            "line 4 updates ẑ, and not z̃",
            "xTilde.set(1, xTilde, 1 / tau, x, -1 / tau, xHat); uTilde.set(1, uTilde,",
            "xHat.set(1, xTilde, 1 / tau, x, -1 / tau, xHat); uHat.set(1, uTilde,"),
        sameIterates("padmm", NORMS)
            .catches(
                "the sign of the multiplier before (6.2)",
                "w.set(1, y, rho, kxHat)",
                "w.set(-1, y, rho, kxHat)"),
        theorem
            .on(NORMS)
            .from(Trial.Start.ADVERSE)
            .refutes(
                "(3.3), with 2‖λ*‖ − ‖λ₀‖",
                t ->
                    k ->
                        t.atMost(
                            "‖y*‖‖r‖",
                            t.yStar.norm()
                                * t.mismatch(t.x(), ((SplitIteration) t.iteration).split()),
                            square(2 * t.yStar.norm() - t.yCentre.norm()) / (t.rhoUnit * k))));
  }

  @TestFactory
  Stream<DynamicTest> scvxPadmm() {
    Theorem theorem = alternating("scvx-padmm", STRONG);
    Theorem norms = theorem.on(STRONG.subList(0, 2));
    Theorem smooth =
        theorem.with("gradient=on").on(Planted.with(norms.problems(), Extra.SMOOTH_TERM));
    return Stream.of(
        theorem.holds(),
        norms.with("update=prox").holds(),
        norms.with("gamma=0.7").holds(),
        norms.with("composite=on").holds(),
        smooth.holds(),
        smooth.with("update=prox").holds(),
        sameIterates("scvx-padmm", STRONG).holds());
  }

  private static List<Planted> manyBlocks(Planted problem) {
    return List.of(
        problem.inBlocks(2),
        problem.inBlocks(4),
        problem.inBlocks(2).with(Extra.EQUAL_BLOCKS),
        problem.inBlocks(4).with(Extra.EQUAL_BLOCKS));
  }

  @TestFactory
  Stream<DynamicTest> parpd() {
    Theorem theorem = parallel("parpd", Planted.SUITE);
    Theorem blocks = theorem.with("blocks=each").on(manyBlocks(NORMS.get(0)));
    return Stream.of(
        theorem.holds(),
        theorem.with("proven=on").on(NORMS).holds(),
        blocks.holds(),
        blocks
            .with("gradient=on")
            .on(manyBlocks(NORMS.get(1).with(Extra.SMOOTH_TERM)))
            .in(Metric.BLOCK)
            .holds(),
        blocks.catches(
            "section 5.2 has 2 for the number of blocks",
            "majorant = (blocks.count() + 1)",
            "majorant = 2"),
        blocks.catches(
            "the sign of the linear term in section 5.2",
            "part.set(1, x, -step, gradient)",
            "part.set(1, x, step, gradient)"));
  }

  @TestFactory
  Stream<DynamicTest> scvxParpd() {
    Theorem theorem = parallel("scvx-parpd", ALL_STRONG);
    Theorem blocks = theorem.with("blocks=each").on(manyBlocks(ALL_STRONG.get(0)));
    Theorem smooth =
        theorem.with("gradient=on").on(List.of(ALL_STRONG.get(1).with(Extra.SMOOTH_TERM)));
    return Stream.of(
        theorem.holds(),
        theorem.with("update=prox").holds(),
        theorem.with("proven=on").holds(),
        smooth.holds(),
        smooth.with("update=prox").holds(),
        blocks.holds(),
        blocks.with("update=prox").holds(),
        blocks
            .with("update=prox")
            .catches("(4.3) lacks the number of blocks", "(blocks.count() + 1) * rho", "rho"),
        blocks.catches(
            "section 5.2 gives z̄ for z̃",
            "xTilde, uTilde, xTilde, uTilde)",
            "xTilde, uTilde, x, u)"));
  }
}
