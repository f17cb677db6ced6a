package dev.gapless.kit.method;

import dev.gapless.api.Arguments;
import dev.gapless.api.Parameter;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Vector;
import java.util.Arrays;

/**
 * The primal space as one block, or as one for each variable, for a method that gives each block a
 * step of its own.
 */
public final class Blocks {
  /** The parameter that the constructor reads. */
  public static final Parameter PARAMETER =
      Parameter.choice(
          "blocks",
          "one block for all variables, or one with its own step for each",
          "one",
          "each");

  private final Saddle saddle;
  private final boolean each;
  private final double[] squaredNorms;

  /** The blocks that {@link #PARAMETER} asks for. */
  public Blocks(Saddle saddle, Arguments arguments) {
    this.saddle = saddle;
    each = arguments.text(PARAMETER.name()).equals("each");
    squaredNorms = new double[each ? saddle.structure().blocks() : 1];
    Arrays.setAll(squaredNorms, i -> Math.pow(each ? saddle.norm(i) : saddle.norm(), 2));
  }

  /** How many there are. */
  public int count() {
    return squaredNorms.length;
  }

  /** {@code ‖K_i‖²}, or more. */
  public double squaredNorm(int block) {
    return squaredNorms[block];
  }

  /** The modulus of strong convexity of {@code f_i}. */
  public double convexity(int block) {
    return each ? saddle.convexityF(block) : saddle.convexityF();
  }

  /** {@code out_i = prox[t f_i](x_i − t gradient_i)} for the step {@code t}. */
  public void descend(int block, double step, Vector x, Vector gradient, Vector out) {
    Vector part = each ? out.block(block) : out;
    part.set(1, x, -step, gradient);
    saddle.proxF(step, part);
  }
}
