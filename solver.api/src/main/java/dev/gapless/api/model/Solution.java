package dev.gapless.api.model;

import dev.gapless.api.InputException;
import dev.gapless.api.Result;
import dev.gapless.api.Status;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The answer to a model. Entries of matrices come row after row. */
public final class Solution {
  private final Model model;
  private final Assembly assembly;
  private final Result result;
  private @Nullable Map<Piece, double[]> multipliers;

  Solution(Model model, Assembly assembly, Result result) {
    this.model = model;
    this.assembly = assembly;
    this.result = result;
  }

  /** How the solve ended. Only {@link Status#OPTIMAL} says that the values solve the model. */
  public Status status() {
    return result.status();
  }

  /** The objective at the returned point. */
  public double objective() {
    return result.objective();
  }

  /** The certificate, the point for a warm start, any ray, and the trace. */
  public Result result() {
    return result;
  }

  /** The entries of a variable, or of any expression, at the returned point. */
  public double[] value(Expression expression) {
    return model.own(expression).valueAt(result.point());
  }

  /**
   * A constraint's multipliers, or for an infeasible model its weights in the proof.
   *
   * <p>Those of an inequality are at least 0: the rate at which the objective improves as it is
   * relaxed. Those of {@code a = b}, of {@code a} between limits and of {@code a} in a set are the
   * {@code y} of the term {@code ⟨y, a⟩} in the Lagrangian of what is minimised.
   */
  public double[] multipliers(Constraint constraint) {
    if (multipliers == null) {
      multipliers = assembly.multipliers(result);
    }
    if (!constraint.condition().pieces().stream().allMatch(multipliers::containsKey)) {
      throw new InputException("this constraint was not part of the solve");
    }
    return constraint.condition().multipliers(multipliers);
  }
}
