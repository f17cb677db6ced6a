package dev.gapless.launcher.cli;

import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Solver;

/** While a large input is read, has the JVM compile the solver on a spare processor. */
final class WarmUp implements AutoCloseable {
  /** An input of this size takes long enough to read. */
  private static final long LARGE_INPUT = 1_000_000;

  private volatile boolean over;

  WarmUp(Session session, Job job) {
    boolean spare = Runtime.getRuntime().availableProcessors() > 1 && job.settings().threads() != 1;
    if (spare
        && !session.inShell()
        && job.input().path().filter(file -> file.toFile().length() > LARGE_INPUT).isPresent()) {
      Solver solver = session.solver();
      Thread thread = new Thread(() -> rehearse(solver, job), "gapless-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void rehearse(Solver solver, Job job) {
    Settings settings =
        Settings.defaults()
            .withMethod(job.settings().method())
            .withThreads(1)
            .withMaxIterations(300)
            .withCancellation(() -> over);
    try (Run run = solver.open(settings)) {
      job.family().rehearsal(job.arguments()).ifPresent(task -> task.solve(run));
    } catch (RuntimeException | OutOfMemoryError ended) {
      // Whatever is wrong shows again in the solve that counts.
    }
  }

  @Override
  public void close() {
    over = true;
  }
}
