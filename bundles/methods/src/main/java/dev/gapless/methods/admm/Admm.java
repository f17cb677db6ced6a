package dev.gapless.methods.admm;

import dev.gapless.api.Arguments;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.method.Iteration;
import dev.gapless.api.method.Method;
import dev.gapless.api.method.Plan;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Structure;
import dev.gapless.api.method.Vector;
import dev.gapless.kit.method.Alternation;
import dev.gapless.kit.method.Options;
import dev.gapless.kit.method.SplitIteration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * Minimises the augmented Lagrangian of {@code Kx = u} over {@code u}, then over {@code x}, and
 * moves the multiplier by {@code ρ(Kx − u)}: (1.6) of Tran-Dinh and Cevher, "Splitting the smoothed
 * primal-dual gap: optimal alternating direction methods".
 */
@NullMarked
@Component(service = Method.class)
@Plugin(
    kind = Kind.METHOD,
    name = "admm",
    summary = "the alternating direction method of multipliers; a baseline")
public final class Admm implements Method {
  @Override
  public List<Parameter> parameters() {
    return Stream.concat(
            Stream.of(Options.first("rho", "the penalty ρ")), Alternation.PARAMETERS.stream())
        .toList();
  }

  @Override
  public Plan plan(Structure structure, Arguments arguments) {
    return Alternation.plan(structure, arguments);
  }

  @Override
  public Iteration start(Saddle saddle, Arguments arguments) {
    return new State(saddle, arguments);
  }

  private static final class State implements SplitIteration {
    private final Saddle saddle;
    private final Arguments arguments;
    private final Alternation blocks;
    private final Vector y;
    private double rho;

    State(Saddle saddle, Arguments arguments) {
      this.saddle = saddle;
      this.arguments = arguments;
      blocks = new Alternation(saddle, arguments, false);
      y = saddle.dual();
    }

    @Override
    public void restart(Vector x0, Vector y0, double primalWeight) {
      rho = arguments.number("rho", primalWeight / saddle.norm());
      blocks.restart(x0, blocks.u());
      y.set(y0);
    }

    @Override
    public void step() {
      // (1.6)
      blocks.first(y, 0, rho);
      blocks.second(y, rho);
      blocks.addResidual(1, y, rho, y);
    }

    @Override
    public Vector primal() {
      return blocks.x();
    }

    @Override
    public Vector dual() {
      return y;
    }

    @Override
    public Vector split() {
      return blocks.u();
    }
  }
}
