package dev.gapless.impl;

import dev.gapless.api.Arguments;
import dev.gapless.api.Catalog;
import dev.gapless.api.Certificate;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Status;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.compute.Workers;
import dev.gapless.api.data.Source;
import dev.gapless.api.method.Metric;
import dev.gapless.api.method.Plan;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.problem.Point;
import dev.gapless.api.problem.Problem;
import dev.gapless.impl.certify.Certifier;
import dev.gapless.impl.certify.Rays;
import dev.gapless.impl.io.FormatAccess;
import dev.gapless.impl.loop.Deadline;
import dev.gapless.impl.loop.SavedState;
import dev.gapless.impl.loop.Solve;
import dev.gapless.impl.metric.ProblemStructure;
import dev.gapless.impl.metric.ScaledSaddle;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.Memo;
import dev.gapless.impl.space.Points;
import dev.gapless.impl.space.Sites;
import dev.gapless.impl.space.Sizes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One run: the plug-ins' context, and the way into a solve. */
final class EngineRun implements Run, Sites.Owner {
  private final PinnedCatalog catalog;
  private final Workers workers;
  private final Settings settings;
  private final Deadline deadline;
  private final SavedState state;
  private final Memo memo = new Memo();
  private final Sites sites = new Sites();
  private final Set<Path> inputs = ConcurrentHashMap.newKeySet();
  private volatile @Nullable Kernels kernels;

  EngineRun(PinnedCatalog catalog, Workers workers, Settings settings) {
    this.catalog = catalog;
    this.workers = workers;
    this.settings = settings;
    this.deadline = new Deadline(settings);
    this.state = new SavedState(settings, this);
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public Result solve(Problem problem, @Nullable Point start, Settings with) {
    deadline.start();
    memo.enter(problem);
    return state.around(
        problem,
        start,
        from ->
            sites.scoped(() -> new Solve(this, with, deadline, memo, state).run(problem, from)));
  }

  @Override
  public Certificate certify(Problem problem, Point point) {
    return sites.scoped(() -> deadline.ignoring(() -> measure(problem, point)));
  }

  private Certificate measure(Problem problem, Point point) {
    // The memo stays with the problem that is being solved, which this one need not be.
    Layout layout = new Layout(problem, false, this);
    return new Certifier(layout, new Sizes(layout, new Memo()), settings.tolerance())
        .measure(point);
  }

  @Override
  public Map<String, double[]> adjoint(Problem problem, Point point) {
    return sites.scoped(
        () -> deadline.ignoring(() -> Points.adjoint(new Layout(problem, false, this), point)));
  }

  @Override
  public Sites sites() {
    return sites;
  }

  @Override
  public Optional<Point> certifyRay(Problem problem, Status claim, Point direction) {
    Rays rays = new Rays(new Layout(problem, false, this));
    return deadline.ignoring(() -> rays.proves(claim, direction) ? rays.ray() : Optional.empty());
  }

  @Override
  public Saddle saddle(Problem problem, Plan plan) {
    Memo own = new Memo();
    Layout layout = new Layout(problem, plan.metric() == Metric.WHITENED, this);
    ProblemStructure structure = new ProblemStructure(problem, this, own);
    return new ScaledSaddle(layout, structure, plan, new Sizes(layout, own), settings, own);
  }

  @Override
  public Catalog catalog() {
    return catalog;
  }

  @Override
  public Kernels kernels() {
    Kernels chosen = kernels;
    if (chosen == null) {
      chosen = fastestKernels();
      kernels = chosen;
    }
    return chosen;
  }

  private Kernels fastestKernels() {
    for (Catalog.Entry entry : catalog.list(Kind.KERNELS)) {
      try {
        return catalog.get(Kernels.class, entry.name());
      } catch (InputException unavailable) {
        // This JVM lacks what they need, such as the Vector API; the next ones may do.
      }
    }
    return Kernels.SCALAR;
  }

  @Override
  public Workers workers() {
    return workers;
  }

  @Override
  public void warn(String message) {
    settings.warnings().accept(message);
  }

  @Override
  public void checkStop() {
    deadline.check();
  }

  @Override
  public <T> T read(Source source, Class<T> type, Arguments arguments) {
    source.path().ifPresent(inputs::add);
    return FormatAccess.read(this, source, type, arguments);
  }

  @Override
  public void write(Path file, Object data) {
    if (inputs.stream().anyMatch(input -> isSameFile(input, file))) {
      throw new InputException(
          file + ": this is an input, and is never overwritten; name another file");
    }
    deadline.ignoring(
        () -> {
          FormatAccess.write(this, file, data);
          return file;
        });
  }

  private static boolean isSameFile(Path input, Path output) {
    try {
      return Files.isSameFile(input, output);
    } catch (IOException missing) {
      return false;
    }
  }

  @Override
  public void close() {
    state.flush();
    catalog.release();
    memo.clear();
    sites.clear();
  }
}
