package dev.gapless.methods.chambollepock;

import dev.gapless.api.Arguments;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.method.Iteration;
import dev.gapless.api.method.Method;
import dev.gapless.api.method.Plan;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Structure;
import dev.gapless.kit.method.Options;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code y ← prox[σh](y + σKx̄)}, {@code x ← prox[τf](x − τKᵀy)}, {@code x̄ = x + θΔx}: Chambolle
 * and Pock, "A first-order primal-dual algorithm for convex problems with applications to imaging"
 * (2011), Algorithms 1 and 2, and the line search of Malitsky and Pock (2018).
 */
@NullMarked
@Component(service = Method.class)
@Plugin(
    kind = Kind.METHOD,
    name = "chambolle-pock",
    summary = "primal-dual steps, accelerated where f is strongly convex",
    tags = "auto")
public final class ChambollePock implements Method {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.choice(
            "accelerate",
            "shrink the primal step by the strong convexity of f",
            "auto",
            "on",
            "off"),
        Parameter.flag("linesearch", "find each step by backtracking (Malitsky and Pock)"),
        Options.first("tau", "τ₀, the first primal step"));
  }

  @Override
  public Plan plan(Structure structure, Arguments arguments) {
    boolean strong = structure.variableTraits().stream().allMatch(t -> t.strongConvexity() > 0);
    String accelerate = arguments.text("accelerate");
    if (accelerate.equals("on") && !strong) {
      return Plan.needs("a strongly convex function on every variable, to accelerate");
    }
    // The rate 1/k² beats restarts on operators whose spectrum fills an interval, as stencils' do,
    // but loses on stored matrices, where restarts converge linearly.
    boolean pays = strong && !structure.hasMatrices();
    if (accelerate.equals("on") || (accelerate.equals("auto") && pays)) {
      return Plan.unwhitened().withRestarts(false).withFit(pays ? 3 : 0);
    }
    return Plan.general(structure);
  }

  @Override
  public Iteration start(Saddle saddle, Arguments arguments) {
    boolean accelerated =
        switch (arguments.text("accelerate")) {
          case "on" -> true;
          case "off" -> false;
          default -> !saddle.structure().hasMatrices();
        };
    // The theorem allows any modulus up to the true one. At the true one the steps shrink too fast:
    // on total variation, half of it reaches a gap of 1e-6 in a fifth of the iterations.
    double convexity = accelerated ? saddle.convexityF() / 2 : 0;
    return arguments.flag("linesearch")
        ? new LineSearch(saddle, convexity, arguments)
        : new FixedSteps(saddle, convexity, arguments);
  }
}
