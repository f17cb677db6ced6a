package dev.gapless.api;

import dev.gapless.api.data.Source;
import dev.gapless.api.family.Family;
import dev.gapless.api.family.Outcome;
import dev.gapless.api.problem.Problem;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.osgi.annotation.versioning.ProviderType;

/** The solver service. It is safe for concurrent callers. */
@ProviderType
public interface Solver {
  /** The plug-ins that are available now. */
  Catalog catalog();

  /** The settings that the host has configured, for callers to start from. */
  default Settings defaults() {
    return Settings.defaults();
  }

  /** Opens a run, which the caller closes. */
  Run open(Settings settings);

  /** Solves one problem. */
  default Result solve(Problem problem, Settings settings) {
    try (Run run = open(settings)) {
      return run.solve(problem);
    }
  }

  /**
   * Solves a problem of a family, as the command line does.
   *
   * @param arguments values for the family's parameters, by name
   */
  default Outcome solve(String family, Source input, Map<String, ?> arguments, Settings settings) {
    try (Run run = open(settings)) {
      Family found = run.catalog().get(Family.class, family);
      return found.read(input, Arguments.bind(found.parameters(), arguments), run).solve(run);
    }
  }

  /** Solves one problem on the executor. Cancelling the future stops the solve. */
  default CompletableFuture<Result> solveAsync(
      Problem problem, Settings settings, Executor executor) {
    return async(settings, executor, cancellable -> solve(problem, cancellable));
  }

  /** Solves a problem of a family on the executor. Cancelling the future stops the solve. */
  default CompletableFuture<Outcome> solveAsync(
      String family, Source input, Map<String, ?> arguments, Settings settings, Executor executor) {
    return async(settings, executor, cancellable -> solve(family, input, arguments, cancellable));
  }

  private static <T> CompletableFuture<T> async(
      Settings settings, Executor executor, Function<Settings, T> work) {
    CompletableFuture<T> future = new CompletableFuture<>();
    Settings cancellable =
        settings.withCancellation(() -> future.isDone() || settings.cancellation().getAsBoolean());
    return future.completeAsync(() -> work.apply(cancellable), executor);
  }
}
