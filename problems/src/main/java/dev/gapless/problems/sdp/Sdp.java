package dev.gapless.problems.sdp;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Source;
import dev.gapless.api.family.Family;
import dev.gapless.api.family.Outcome;
import dev.gapless.api.family.Task;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import dev.gapless.kit.program.SemidefiniteProgram;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code min cᵀx} subject to {@code Σ x_i F_i − F_0 ⪰ 0}, with one term for each block. */
@NullMarked
@Component(service = Family.class)
@Plugin(
    kind = Kind.FAMILY,
    name = "sdp",
    summary = "a semidefinite program from an SDPA file",
    tags = "dat-s")
public final class Sdp implements Family {
  /** The name of the variable. */
  static final String X = "x";

  @Override
  public List<Parameter> parameters() {
    return List.of();
  }

  @Override
  public String formula() {
    return "minimise c'x, with F1 x1 + ... + Fm xm - F0 positive semidefinite";
  }

  @Override
  public List<String> outputs() {
    return List.of("csv", "json");
  }

  @Override
  public Task read(Source input, Arguments arguments, Context context) {
    SemidefiniteProgram program = context.read(input, SemidefiniteProgram.class, arguments);
    return run -> {
      int largest =
          program.blocks().stream().mapToInt(SemidefiniteProgram.Block::order).max().orElse(0);
      Problem problem = problem(program, run);
      Finish finish = new Finish(program, problem, run);
      Outcome outcome =
          new Solution(program, run.solve(problem.withFinisher(finish)))
              .outcome()
              .withFormula(formula())
              .withJson("interior_point_steps", finish.decidingSteps())
              .withFact(
                  "size",
                  program.cost().length
                      + " variables, "
                      + program.blocks().size()
                      + " blocks of order up to "
                      + largest);
      return finish.decidingSteps() == 0
          ? outcome
          : outcome.withFact(
              "finish", finish.decidingSteps() + " interior-point steps found the answer");
    };
  }

  /** The name of a block's term. */
  static String term(int block) {
    return "block " + (block + 1);
  }

  private static Problem problem(SemidefiniteProgram program, Context context) {
    Variable x = Variable.of(X, Shape.of(program.cost().length)).withCost(program.cost());
    List<Term> terms = new ArrayList<>();
    for (SemidefiniteProgram.Block block : program.blocks()) {
      ConvexFunction cone =
          block.diagonal() || block.order() == 1
              ? context.function(Call.of("box").with("lower", 0), Shape.of(block.order()))
              : context.function("psd_cone", Shape.of(block.order(), block.order()));
      terms.add(
          Term.of(term(terms.size()), cone, Link.of(context.operator(block.coefficients()), x))
              .minus(block.constant()));
    }
    return Problem.of(List.of(x), terms);
  }
}
