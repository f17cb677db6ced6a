package dev.gapless.methods.coordinatedescent;

import dev.gapless.api.Arguments;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.function.Traits;
import dev.gapless.api.method.Iteration;
import dev.gapless.api.method.Method;
import dev.gapless.api.method.Plan;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Structure;
import dev.gapless.api.problem.Link;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * Proximal Newton steps on a growing set of columns: each minimises the penalty plus a quadratic
 * model of the loss by coordinate descent, and then searches along the line (Tseng and Yun, 2009;
 * the scheme of glmnet). Most columns of a sparse solution never enter the set.
 */
@NullMarked
@Component(service = Method.class)
@Plugin(
    kind = Kind.METHOD,
    name = "coordinate-descent",
    summary = "Newton steps by coordinate descent on a growing set of columns",
    tags = "auto")
public final class CoordinateDescent implements Method {
  @Override
  public Plan plan(Structure structure, Arguments arguments) {
    List<Traits> losses = structure.termTraits();
    if (losses.size() != 1 || !losses.get(0).isElementwise() || !losses.get(0).isDifferentiable()) {
      return Plan.needs("one differentiable loss that is a sum over rows");
    }
    if (!structure.variableTraits().stream().allMatch(Traits::isElementwise)) {
      return Plan.needs("a penalty that is a sum over single entries");
    }
    List<Link> links = structure.problem().terms().get(0).links();
    boolean once =
        links.size() == structure.blocks()
            && links.stream().map(Link::variable).distinct().count() == links.size();
    if (structure.isDistributed() || !once || !structure.hasMatrices()) {
      return Plan.needs("one stored matrix for each variable, on this machine");
    }
    // Without a proven bound the engine must wait for residuals, and a ray needs steady drift.
    boolean bounded =
        structure.problem().variables().stream().allMatch(variable -> variable.cost().isEmpty());
    return Plan.direct().withFit(bounded ? 4 : 0);
  }

  @Override
  public Iteration start(Saddle saddle, Arguments arguments) {
    return new NewtonSteps(saddle);
  }
}
