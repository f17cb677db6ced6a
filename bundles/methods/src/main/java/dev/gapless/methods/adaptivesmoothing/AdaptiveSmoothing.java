package dev.gapless.methods.adaptivesmoothing;

import dev.gapless.api.Arguments;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.function.Traits;
import dev.gapless.api.method.Iteration;
import dev.gapless.api.method.Method;
import dev.gapless.api.method.Plan;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Structure;
import dev.gapless.api.method.Vector;
import dev.gapless.kit.method.Options;
import dev.gapless.kit.method.Smoothing;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/**
 * Accelerated proximal-gradient steps on {@code f(x) + g_β(Kx)} with {@code β = cβ₁/(k + c)}:
 * Algorithm 1 of Tran-Dinh, "Adaptive smoothing algorithms for nonsmooth composite convex
 * minimization", with its variants 1(b) and 1(c). The paper writes γ for β.
 */
@NullMarked
@Component(service = Method.class)
@Plugin(
    kind = Kind.METHOD,
    name = "adaptive-smoothing",
    summary =
        "Nesterov's smoothing with a parameter that falls as 1/k, so no accuracy is fixed in advance")
public final class AdaptiveSmoothing implements Method {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.choice(
            "variant",
            "a is Algorithm 1, for Lipschitz terms; b adds smooth terms by their gradient; c runs on the dual, and takes constraints",
            "auto",
            "a",
            "b",
            "c"),
        Parameter.number("c", "how slowly β falls, in the variant a").atLeast(1).orElse(1),
        Options.first("beta", "β₁ (the paper's γ₁)"));
  }

  @Override
  public Plan plan(Structure structure, Arguments arguments) {
    String variant = variant(structure, arguments);
    List<Traits> terms = structure.termTraits();
    if (!variant.equals("a") && arguments.number("c") != 1) {
      return Plan.needs("the variant a, and so Lipschitz terms, for a c other than 1");
    }
    if (variant.equals("c")) {
      return Plan.general(structure);
    }
    if (variant.equals("b")) {
      return isMixed(terms)
          ? Plan.unwhitened().withSmoothTerms()
          : Plan.needs("a smooth term, and Lipschitz ones otherwise, for the variant b");
    }
    if (!terms.stream().allMatch(Traits::isLipschitz)) {
      return Plan.needs("Lipschitz terms, for the variant a");
    }
    // Whitening makes a term of each variable's function.
    return structure.variableTraits().stream().allMatch(Traits::isLipschitz)
        ? Plan.general(structure)
        : Plan.unwhitened();
  }

  @Override
  public Iteration start(Saddle saddle, Arguments arguments) {
    return new State(saddle, arguments, variant(saddle.structure(), arguments).equals("c"));
  }

  private static String variant(Structure structure, Arguments arguments) {
    List<Traits> terms = structure.termTraits();
    if (!arguments.text("variant").equals("auto")) {
      return arguments.text("variant");
    }
    if (terms.stream().allMatch(Traits::isLipschitz)) {
      return "a";
    }
    // With nothing left to smooth, the variant b only shortens its steps.
    return isMixed(terms) && !terms.stream().allMatch(Traits::isSmooth) ? "b" : "c";
  }

  private static boolean isMixed(List<Traits> terms) {
    return terms.stream().anyMatch(Traits::isSmooth)
        && terms.stream().allMatch(t -> t.isSmooth() || t.isLipschitz());
  }

  private static final class State implements Iteration {
    private final Smoothing side;
    private final Arguments arguments;
    private final double smoothness;
    private final double c;
    private final Vector x;
    private final Vector xHat;
    private final Vector xNext;
    private final Vector y;

    /** The primal point of the variant c, whose x is the multiplier. */
    private final @Nullable Vector mean;

    private double beta1;
    private long k;

    State(Saddle saddle, Arguments arguments, boolean onDual) {
      this.arguments = arguments;
      side = onDual ? Smoothing.ofDual(saddle) : Smoothing.ofPrimal(saddle);
      smoothness = saddle.smoothness();
      c = arguments.number("c");
      x = side.point();
      xHat = side.point();
      xNext = side.point();
      y = side.multiplier();
      mean = onDual ? side.multiplier() : null;
    }

    @Override
    public void restart(Vector x0, Vector y0, double primalWeight) {
      side.restart(x0, y0, primalWeight);
      beta1 = arguments.number("beta", side.isDual() ? side.unit() : side.unit() / 2);
      x.set(side.start());
      xHat.set(x);
      k = 0;
    }

    @Override
    public void step() {
      // Without a smooth term this is β = cβ₁/(k + c); with one, it solves the recursion of 4.4.
      double growth = (k + c) / c;
      double beta = beta1 / (growth + (growth - 1) * smoothness * beta1 / side.squaredNorm());
      // Steps 2 and 3
      side.maximize(beta, xHat, y);
      side.descend(1 / (smoothness + side.squaredNorm() / beta), xHat, y, xNext);
      // Step 4; (17) is printed with x̂ − x for x⁺ − x.
      double momentum = (k + c - 1) / (k + c + 1);
      xHat.set(1 + momentum, xNext, -momentum, x);
      x.set(xNext);
      k++;
      if (mean != null) {
        // (35), whose weights are all equal
        mean.set(1 - 1.0 / k, mean, 1.0 / k, y);
      }
    }

    @Override
    public Vector primal() {
      return mean != null ? mean : x;
    }

    @Override
    public Vector dual() {
      return side.isDual() ? x : y;
    }

    @Override
    public Vector restartPoint() {
      return side.isDual() ? y : x;
    }
  }
}
