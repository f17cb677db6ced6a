package dev.gapless.kit.program;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import dev.gapless.api.Parameter;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Source;
import dev.gapless.api.family.Family;
import dev.gapless.api.family.Outcome;
import dev.gapless.api.family.Task;
import java.util.List;
import java.util.Locale;

/**
 * A family that solves a {@link Program}. The outcome names {@code lp} or {@code qp} by what the
 * file holds.
 */
public abstract class ProgramFamily implements Family {
  /** About what a solve keeps for each row or column, and for each entry. */
  private static final double BYTES_PER_NAME = 400;

  private static final double BYTES_PER_ENTRY = 120;

  /** A family with the options {@code relax} and {@code presolve}. */
  protected ProgramFamily() {}

  @Override
  public final List<Parameter> parameters() {
    return List.of(
        Parameter.flag("relax", "treat integer variables as continuous"),
        Parameter.flag("presolve", "remove the rows and columns that need no solving first")
            .orElse(true));
  }

  @Override
  public final List<String> outputs() {
    return List.of("csv", "json");
  }

  @Override
  public final Task read(Source input, Arguments arguments, Context context) {
    Program program = context.read(input, Program.class, arguments);
    List<String> discrete = program.discrete();
    if (!discrete.isEmpty() && !arguments.flag("relax")) {
      throw new InputException(
          input
              + ": "
              + Lines.quote(discrete.get(0))
              + (discrete.size() > 1
                  ? " and " + (discrete.size() - 1) + " more variables are"
                  : " is")
              + " integer or semi-continuous, which is not convex; --relax solves the continuous relaxation");
    }
    Matrix a = program.matrix();
    Memory.require(
        BYTES_PER_NAME * ((double) a.rows() + a.columns())
            + BYTES_PER_ENTRY * ((double) a.values().length + program.quadratic().values().length),
        input + ": solving " + size(a));
    return run -> solve(input, program, arguments.flag("presolve"), run);
  }

  private static Outcome solve(Source input, Program program, boolean presolve, Run run) {
    Minimisation least = Minimisation.of(program);
    Form form = least.form();
    String wanted =
        program.maximize()
            ? "negative semidefinite, so maximising is not convex"
            : "positive semidefinite, so the program is not convex";
    Curvature curvature =
        Curvature.of(
            form.q(),
            j ->
                new InputException(
                    input
                        + ": Q is not "
                        + wanted
                        + ": it curves the wrong way along a direction that involves "
                        + Lines.quote(program.variables().names().get(j))),
            run);
    if (curvature.shift() > 0) {
      run.warn(
          String.format(
              Locale.ROOT,
              "%s: Q is indefinite by less than %.0e of its diagonal, which is taken for rounding; the answer meets the optimality conditions of Q as given, and has no bound",
              input,
              curvature.shift()));
    }
    Passes passes = new Passes(form, curvature, program.maximize(), run);
    Result result = passes.solve(presolve);
    boolean quadratic = form.q().values().length > 0;
    Outcome outcome =
        new Solution(least, result)
            .outcome()
            .withFormula(
                (program.maximize() ? "maximise " : "minimise ")
                    + (quadratic ? "x'Qx/2 + " : "")
                    + "c'x"
                    + (program.constant() == 0 ? "" : " + constant")
                    + ", with limits on x and on Ax")
            .withJson("family", quadratic ? "qp" : "lp")
            .withJson("interior_point_steps", passes.interiorSteps())
            .withFact("size", size(program.matrix()));
    if (passes.solved().size() < form.size()) {
      outcome = outcome.withFact("presolved", size(passes.solved().a()));
    }
    if (!program.discrete().isEmpty()) {
      outcome = outcome.withFact("relaxed", program.discrete().size() + " integer variables");
    }
    return passes.interiorSteps() == 0
        ? outcome
        : outcome.withFact(
            "finish", passes.interiorSteps() + " interior-point steps found the answer");
  }

  private static String size(Matrix a) {
    return a.rows() + " rows, " + a.columns() + " columns, " + a.values().length + " entries";
  }
}
