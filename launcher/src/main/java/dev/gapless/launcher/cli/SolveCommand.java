package dev.gapless.launcher.cli;

import dev.gapless.api.Run;
import dev.gapless.api.Status;
import dev.gapless.api.StoppedException;
import dev.gapless.api.family.Task;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** {@code gapless solve}. */
final class SolveCommand {

  private final Session session;

  SolveCommand(Session session) {
    this.session = session;
  }

  int run(List<String> words) {
    return Job.parse(session, "solve", words, syntax -> syntax).map(this::solve).orElse(Exit.OK);
  }

  int solve(Job job) {
    Outputs outputs = new Outputs(session, job);
    Terminal terminal = session.terminal();
    boolean json = job.syntax().has("--json");
    long start = System.nanoTime();
    AtomicBoolean solving = new AtomicBoolean(true);
    try (Interruption interruption = new Interruption();
        GapBar bar = new GapBar(terminal, job.settings().tolerance());
        Run run =
            session
                .solver()
                .open(
                    job.settings()
                        .withCancellation(() -> solving.get() && interruption.getAsBoolean())
                        .withListener(bar))) {
      Task task;
      try (WarmUp unused = new WarmUp(session, job)) {
        task = job.read(run);
      }
      Answer answer = Answer.of(job.name(), task, run);
      solving.set(false);
      bar.close();
      terminal.result(json ? Json.of(answer.json()) : answer.text());
      if (answer.result().status() == Status.NUMERICAL_ERROR) {
        session
            .host()
            .used()
            .forEach(
                file ->
                    terminal.warn(
                        "this solve used the plug-in "
                            + file
                            + "; try gapless plugin check on it"));
      }
      outputs.write(run, List.of(answer.timed()));
      return Exit.of(answer.result().status());
    } catch (StoppedException e) {
      if (json && solving.get()) {
        double seconds = (System.nanoTime() - start) / 1e9;
        terminal.result(Json.of(Answer.stoppedJson(job.name(), e.status(), seconds)));
      }
      throw e;
    }
  }
}
