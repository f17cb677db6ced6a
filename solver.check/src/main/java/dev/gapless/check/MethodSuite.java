package dev.gapless.check;

import dev.gapless.api.InputException;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Status;
import dev.gapless.api.method.Method;
import java.util.List;

/** Runs a method on each planted problem that it accepts. No finishing step helps it. */
final class MethodSuite {
  private static final long ITERATIONS = 50_000;

  /** Loose enough for a method of the rate {@code 1/√k}. */
  private static final double ACCURACY = 1e-2;

  private final String name;
  private final Run run;
  private final Log log;
  private int accepted;

  MethodSuite(String name, Run run, Log log) {
    this.name = name;
    this.run = run;
    this.log = log;
  }

  void run() {
    Method method = run.catalog().get(Method.class, name);
    log.attempt(
        () ->
            method
                .parameters()
                .forEach(
                    parameter ->
                        log.expect(
                            !parameter.required(),
                            "a parameter is required",
                            "%s has no default",
                            parameter.name())));
    List<Planted> problems = Planted.all();
    for (Planted planted : problems) {
      log.setCase(planted.name());
      log.attempt(() -> solve(planted));
    }
    log.setCase("");
    log.expect(
        accepted > 0 || !log.verdict().passed(),
        "it cannot be tested",
        "it refuses all of the %s problems",
        problems.size());
  }

  private void solve(Planted planted) {
    Settings settings =
        Settings.defaults()
            .withMethod(name)
            .withArgument("finish", "off")
            .withTolerance(1e-4)
            .withMaxIterations(ITERATIONS);
    Result result;
    try {
      result = run.solve(planted.problem(), null, settings);
    } catch (InputException e) {
      log.note("it refuses " + planted.name());
      return;
    }
    accepted++;
    double error = Math.abs(result.objective() - planted.optimum()) / planted.optimum();
    double residual = result.certificate().primalResidual();
    boolean ran = result.status() == Status.OPTIMAL || result.status() == Status.ITERATION_LIMIT;
    log.expect(
        ran && error <= ACCURACY && residual <= ACCURACY,
        "it does not converge",
        "after %s iterations (%s) the objective is %s and the constraints are missed by %s, but the optimum is %s",
        result.iterations(),
        result.status().key(),
        result.objective(),
        residual,
        planted.optimum());
    if (ran && result.status() != Status.OPTIMAL && error <= ACCURACY) {
      log.note("it did not reach 1e-4 within " + ITERATIONS + " iterations on " + planted.name());
    }
    Settings brief = settings.withMaxIterations(100);
    double first = run.solve(planted.problem(), null, brief).objective();
    double second = run.solve(planted.problem(), null, brief).objective();
    log.expect(
        Double.compare(first, second) == 0,
        "its runs differ",
        "the same solve ends at %s and then at %s, which lie %s apart",
        first,
        second,
        Math.abs(first - second));
  }
}
