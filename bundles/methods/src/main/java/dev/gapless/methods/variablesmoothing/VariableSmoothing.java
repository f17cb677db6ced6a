package dev.gapless.methods.variablesmoothing;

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
import dev.gapless.kit.method.Momentum;
import dev.gapless.kit.method.Options;
import dev.gapless.kit.method.Smoothing;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * Accelerated gradient steps on {@code f_α(x) + g_β(Kx)} with {@code α = α₁/k} and {@code β =
 * β₁/k}: the variable smoothing of Boţ and Hendrich, as in section 6.2 of Tran-Dinh, "Adaptive
 * smoothing algorithms for nonsmooth composite convex minimization".
 */
@NullMarked
@Component(service = Method.class)
@Plugin(
    kind = Kind.METHOD,
    name = "variable-smoothing",
    summary = "gradient steps with both f and g smoothed ever less (Boţ and Hendrich); a baseline")
public final class VariableSmoothing implements Method {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Options.first("alpha", "α₁, which smooths f"),
        Options.first("beta", "β₁, which smooths g"));
  }

  @Override
  public Plan plan(Structure structure, Arguments arguments) {
    return Stream.concat(structure.variableTraits().stream(), structure.termTraits().stream())
            .allMatch(Traits::isLipschitz)
        ? Plan.unwhitened().withRestarts(false)
        : Plan.needs("every function to be Lipschitz, as norms are");
  }

  @Override
  public Iteration start(Saddle saddle, Arguments arguments) {
    return new State(saddle, arguments);
  }

  private static final class State implements Iteration {
    private final Saddle saddle;
    private final Arguments arguments;
    private final Smoothing side;
    private final Vector x;
    private final Vector xHat;
    private final Vector xNext;
    private final Vector nearest;
    private final Vector y;
    private double alpha1;
    private double beta1;
    private double tau;
    private long k;

    State(Saddle saddle, Arguments arguments) {
      this.saddle = saddle;
      this.arguments = arguments;
      side = Smoothing.ofPrimal(saddle);
      x = saddle.primal();
      xHat = saddle.primal();
      xNext = saddle.primal();
      nearest = saddle.primal();
      y = saddle.dual();
    }

    @Override
    public void restart(Vector x0, Vector y0, double primalWeight) {
      side.restart(x0, y0, primalWeight);
      beta1 = arguments.number("beta", side.unit());
      alpha1 = arguments.number("alpha", saddle.primalRadius() / slopeOfF(x0));
      tau = 1;
      k = 0;
      x.set(x0);
      xHat.set(x0);
    }

    /** The length of a subgradient of f, a primal radius downhill from the start. */
    private double slopeOfF(Vector x0) {
      double slopeOfG = saddle.norm() * saddle.dualRadius();
      side.maximize(side.unit(), x0, y);
      saddle.adjoint(y, xNext);
      double length = xNext.norm();
      xNext.set(1, x0, length > 0 ? -saddle.primalRadius() / length : 0, xNext);
      double step = 1e-4 * saddle.primalRadius() / slopeOfG;
      nearest.set(xNext);
      saddle.proxF(step, nearest);
      return Math.max(nearest.distance(xNext) / step, 1e-3 * slopeOfG);
    }

    @Override
    public void step() {
      k++;
      double alpha = alpha1 / k;
      double beta = beta1 / k;
      double step = 1 / (1 / alpha + side.squaredNorm() / beta);
      // ∇g_β(Kx̂) = Kᵀy*_β(x̂), and ∇f_α(x̂) = (x̂ − prox[αf](x̂))/α
      side.maximize(beta, xHat, y);
      saddle.adjoint(y, xNext);
      nearest.set(xHat);
      saddle.proxF(alpha, nearest);
      xNext.set(1 - step / alpha, xHat, step / alpha, nearest, -step, xNext);
      double tauNext = Momentum.next(tau);
      double momentum = tauNext * (1 - tau) / tau;
      xHat.set(1 + momentum, xNext, -momentum, x);
      x.set(xNext);
      tau = tauNext;
    }

    @Override
    public Vector primal() {
      return x;
    }

    @Override
    public Vector dual() {
      return y;
    }
  }
}
