package dev.gapless.launcher.cli;

import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Status;
import dev.gapless.api.StoppedException;
import dev.gapless.api.family.Outcome;
import dev.gapless.api.family.Task;
import dev.gapless.api.method.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** {@code gapless compare}: every method that suits a problem, each in a run of its own. */
final class CompareCommand {
  private static final double DEFAULT_SECONDS = 10;
  private static final double WARM_UP_SECONDS = 0.5;

  /** For each further round, the seconds under which a run is timed again. */
  private static final double[] REPEAT_UNDER = {2, 0.3};

  private static final Comparator<Answer> BEST_FIRST =
      Comparator.comparing((Answer answer) -> !settled(answer))
          .thenComparingDouble(a -> settled(a) ? a.seconds() : a.result().certificate().error());

  private final Session session;
  private final List<Answer> answers = new ArrayList<>();
  private final Map<String, InputException> refusals = new LinkedHashMap<>();

  CompareCommand(Session session) {
    this.session = session;
  }

  int run(List<String> words) {
    String help =
        "the methods to run (default all that suit); each gets 10 s unless a limit is given";
    return Job.parse(session, "compare", words, s -> s.repeated("--methods", "A,B,...", help))
        .map(this::compare)
        .orElse(Exit.OK);
  }

  private int compare(Job job) {
    Syntax syntax = job.syntax();
    List<String> named =
        Stream.concat(syntax.values("--methods").stream(), syntax.values("--method").stream())
            .flatMap(names -> Arrays.stream(names.split(",")))
            .map(String::strip)
            .distinct()
            .toList();
    named.forEach(name -> Job.requireMethod(session, name));
    List<String> methods = named.isEmpty() ? session.names(Kind.METHOD) : named;
    for (String key : job.settings().methodArguments().keySet()) {
      List<String> known = methods.stream().flatMap(method -> keys(method).stream()).toList();
      if (!known.contains(key)) {
        throw InputException.unknown("parameter", key, known).at("--set");
      }
    }
    Outputs outputs = new Outputs(session, job);
    AtomicBoolean solving = new AtomicBoolean(true);
    try (Interruption interruption = new Interruption();
        Run files =
            session
                .solver()
                .open(
                    job.settings()
                        .withCancellation(() -> solving.get() && interruption.getAsBoolean()))) {
      Task task = job.read(files);
      warmUp(task, settings(job, Settings.AUTO).withCancellation(interruption));
      for (String method : methods) {
        if (!interruption.getAsBoolean()) {
          attempt(job, task, settings(job, method).withCancellation(interruption), named.isEmpty());
        }
      }
      for (double seconds : REPEAT_UNDER) {
        answers.replaceAll(
            answer ->
                answer.seconds() < seconds ? faster(job, task, answer, interruption) : answer);
      }
      solving.set(false);
      if (answers.isEmpty()) {
        if (refusals.size() == methods.size() && !refusals.isEmpty()) {
          throw refusals.values().iterator().next();
        }
        throw new StoppedException(
            interruption.getAsBoolean() ? Status.CANCELLED : Status.TIME_LIMIT);
      }
      answers.sort(BEST_FIRST);
      print(syntax.has("--json"));
      outputs.write(files, answers.stream().map(Answer::timed).toList());
      return interruption.getAsBoolean() ? Exit.STOPPED : Exit.of(answers.get(0).result().status());
    }
  }

  /** Has the JVM compile the engine, which would otherwise count against the first method. */
  private void warmUp(Task task, Settings settings) {
    Settings brief =
        settings
            .withTimeLimit(Math.min(settings.timeLimit(), WARM_UP_SECONDS))
            .withWarnings(w -> {});
    try (Run run = session.solver().open(brief)) {
      Outcome unused = task.solve(run);
    } catch (StoppedException | InputException e) {
      // Whatever is wrong shows again in the runs that count.
    }
  }

  private void attempt(Job job, Task task, Settings settings, boolean mayRefuse) {
    // Each method would repeat the family's warnings.
    Settings once = answers.isEmpty() ? settings : settings.withWarnings(warning -> {});
    try (GapBar bar = new GapBar(session.terminal(), settings.tolerance());
        Run run = session.solver().open(once.withListener(bar))) {
      answers.add(Answer.of(job.name(), task, run));
    } catch (StoppedException e) {
      session.terminal().warn(settings.method() + " had no point when it was stopped");
    } catch (InputException e) {
      if (!mayRefuse) {
        throw e;
      }
      refusals.put(settings.method(), e);
    }
  }

  /** A short run mostly times the compiler, so it is repeated, and its best time counts. */
  private Answer faster(Job job, Task task, Answer first, Interruption interruption) {
    if (!settled(first) || interruption.getAsBoolean()) {
      return first;
    }
    Settings quiet =
        settings(job, first.result().method()).withCancellation(interruption).withWarnings(w -> {});
    try (Run run = session.solver().open(quiet)) {
      Answer again = Answer.of(job.name(), task, run);
      return settled(again) && again.seconds() < first.seconds() ? again : first;
    } catch (StoppedException e) {
      return first;
    }
  }

  /** The job's settings for one method, with those of the {@code --set} values that it takes. */
  private Settings settings(Job job, String method) {
    Settings given = job.settings();
    Settings settings =
        Settings.defaults()
            .withMethod(method)
            .withTolerance(given.tolerance())
            .withWarnings(given.warnings())
            .withMaxIterations(given.maxIterations());
    if (given.threads() > 0) {
      settings = settings.withThreads(given.threads());
    }
    boolean limited = job.syntax().has("--time-limit") || job.syntax().has("--max-iter");
    settings = settings.withTimeLimit(limited ? given.timeLimit() : DEFAULT_SECONDS);
    for (Map.Entry<String, String> set : given.methodArguments().entrySet()) {
      if (keys(method).contains(set.getKey())) {
        settings = settings.withArgument(set.getKey(), set.getValue());
      }
    }
    return settings;
  }

  private List<String> keys(String method) {
    List<Parameter> own =
        method.equals(Settings.AUTO)
            ? List.of()
            : session.catalog().get(Method.class, method).parameters();
    return Stream.concat(own.stream(), Method.COMMON.stream()).map(Parameter::name).toList();
  }

  private static boolean settled(Answer answer) {
    int exit = Exit.of(answer.result().status());
    return exit == Exit.OK || exit == Exit.NO_OPTIMUM;
  }

  private void print(boolean json) {
    Terminal terminal = session.terminal();
    if (json) {
      terminal.result(Json.of(answers.stream().map(Answer::json).toList()));
    } else {
      TextTable table = new TextTable();
      table.row("", "method", "status", "iterations", "products", "seconds", "gap", "objective");
      for (int i = 0; i < answers.size(); i++) {
        Result result = answers.get(i).result();
        boolean hasOptimum = Exit.of(result.status()) != Exit.NO_OPTIMUM;
        table.row(
            i + 1,
            result.method(),
            result.status().key(),
            result.iterations(),
            result.products(),
            new TextTable.Figure(String.format(Locale.ROOT, "%.4f", answers.get(i).seconds())),
            !hasOptimum
                ? ""
                : new TextTable.Figure(
                    String.format(Locale.ROOT, "%.1e", result.certificate().error())),
            hasOptimum ? result.objective() : "");
      }
      terminal.result(answers.get(0).heading().render("") + "\n\n" + table.render(""));
    }
    if (!refusals.isEmpty()) {
      terminal.note(
          "Not suited to this problem (solve with --method to see why): "
              + String.join(", ", refusals.keySet()));
    }
  }
}
