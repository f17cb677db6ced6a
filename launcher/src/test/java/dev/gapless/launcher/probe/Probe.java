package dev.gapless.launcher.probe;

import dev.gapless.api.Arguments;
import dev.gapless.api.Catalog;
import dev.gapless.api.Kind;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Solver;
import dev.gapless.api.Status;
import dev.gapless.api.data.Source;
import dev.gapless.api.family.Family;
import dev.gapless.api.family.Outcome;
import dev.gapless.api.function.FunctionFactory;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * A consumer bundle that tries the solver service from inside a host. It writes a line for each
 * promise that held into the folder {@code probe.folder}, and then stops the framework.
 */
@Component
public final class Probe {
  private final BundleContext context;
  private final Solver solver;
  private final ConfigurationAdmin admin;
  private final Path folder = Path.of(System.getProperty("probe.folder"));
  private final StringWriter lines = new StringWriter();
  private final ExecutorService callers = Executors.newFixedThreadPool(16);

  @Activate
  public Probe(
      BundleContext context, @Reference Solver solver, @Reference ConfigurationAdmin admin) {
    this.context = context;
    this.solver = solver;
    this.admin = admin;
    new Thread(this::run).start();
  }

  private void run() {
    PrintWriter report = new PrintWriter(lines);
    try {
      await(this::allStarted);
      report.println("plug-ins " + startEveryPlugin());
      report.println("objective " + solve("l1_norm", solver.defaults()).objective());
      callersAgree();
      report.println("concurrent");
      cancel();
      report.println("cancelled");
      configure();
      report.println("configured");
      replaceDuringASolve();
      report.println("replaced");
      report.println("listening " + listeningSockets());
      stop();
      report.println("stopped");
    } catch (Exception | Error e) {
      e.printStackTrace(report);
    } finally {
      callers.shutdownNow();
      finish();
    }
  }

  private void finish() {
    try {
      Files.writeString(folder.resolve("probe.txt"), lines.toString());
      context.getBundle(0).stop();
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  private boolean allStarted() {
    return Stream.of(context.getBundles())
        .filter(b -> String.valueOf(b.getSymbolicName()).matches("dev\\.gapless\\.(?!simd).*"))
        .allMatch(bundle -> bundle.getState() == Bundle.ACTIVE);
  }

  private int startEveryPlugin() {
    int count = 0;
    for (Kind kind : Kind.values()) {
      for (Catalog.Entry entry : solver.catalog().list(kind)) {
        require(solver.catalog().get(kind.service(), entry.name()) != null, entry);
        count++;
      }
    }
    return count;
  }

  private Result solve(String penalty, Settings settings) {
    return solver
        .solve("lad-lasso", table(), Map.of("lambda", 1, "penalty", penalty), settings)
        .result();
  }

  private Source table() {
    return Source.file(folder.resolve("noisy.csv"));
  }

  private void callersAgree() {
    double alone = solve("l1_norm", Settings.defaults()).objective();
    List<CompletableFuture<Outcome>> all =
        Stream.generate(
                () ->
                    solver.solveAsync(
                        "lad-lasso", table(), Map.of("lambda", 1), Settings.defaults(), callers))
            .limit(32)
            .toList();
    all.forEach(one -> require(one.join().result().objective() == alone, "another answer"));
  }

  /** Settings under which a solve does not end by itself. */
  private static Settings endless(CountDownLatch begun) {
    return Settings.defaults()
        .withTolerance(1e-300)
        .withMaxIterations(Long.MAX_VALUE)
        .withArgument("finish", "off")
        .withArgument("restart", "off")
        .withMethod("halpern-pdhg")
        .withListener(progress -> begun.countDown());
  }

  private void cancel() throws InterruptedException {
    CountDownLatch begun = new CountDownLatch(1);
    ExecutorService one = Executors.newSingleThreadExecutor();
    var future = solver.solveAsync("lad-lasso", table(), Map.of("lambda", 1), endless(begun), one);
    require(begun.await(60, TimeUnit.SECONDS), future);
    require(future.cancel(true), future);
    one.shutdown();
    require(one.awaitTermination(60, TimeUnit.SECONDS), "the cancelled solve went on");
  }

  private void configure() throws IOException, InterruptedException {
    var configuration = admin.getConfiguration("dev.gapless.solver", "?");
    configuration.update(
        FrameworkUtil.asDictionary(
            Map.of("threads", 1, "tolerance", "1e-3", "time.limit", "soon")));
    await(() -> solver.defaults().tolerance() == 1e-3);
    try (Run run = solver.open(Settings.defaults().withThreads(8))) {
      require(run.settings().threads() == 1, "the limit on threads");
    }
    configuration.delete();
    await(() -> solver.defaults().threads() == 0);
  }

  private void replaceDuringASolve() throws Exception {
    Bundle plugin = context.installBundle(folder.resolve("first.jar").toUri().toString());
    plugin.start();
    double first = solve("mine", Settings.defaults()).objective();
    plugin.uninstall();
    Bundle fresh = context.installBundle(folder.resolve("first.jar").toUri().toString());
    fresh.start();
    try (Run run = solver.open(Settings.defaults())) {
      require(run.catalog().get(FunctionFactory.class, "mine") != null, "the plug-in");
      try (InputStream second = Files.newInputStream(folder.resolve("second.jar"))) {
        fresh.update(second);
      }
      refresh();
      require(
          solve("mine", Settings.defaults()).objective() > first, "the new version in a new run");
      fresh.uninstall();
      refresh();
      Family family = run.catalog().get(Family.class, "lad-lasso");
      Arguments arguments =
          Arguments.bind(family.parameters(), Map.of("lambda", 1, "penalty", "mine"));
      require(
          family.read(table(), arguments, run).solve(run).result().objective() == first,
          "the old version");
    }
  }

  private void refresh() throws InterruptedException {
    CountDownLatch done = new CountDownLatch(1);
    context
        .getBundle(0)
        .adapt(FrameworkWiring.class)
        .refreshBundles(null, event -> done.countDown());
    done.await();
  }

  /** This process's listening TCP sockets, where Linux tells. */
  private static long listeningSockets() throws IOException {
    Set<String> own = new HashSet<>();
    for (File descriptor :
        Objects.requireNonNullElse(new File("/proc/self/fd").listFiles(), new File[0])) {
      if (Files.isSymbolicLink(descriptor.toPath())) {
        own.add(Files.readSymbolicLink(descriptor.toPath()).toString());
      }
    }
    long count = 0;
    for (Path table : List.of(Path.of("/proc/self/net/tcp"), Path.of("/proc/self/net/tcp6"))) {
      for (String line :
          Files.exists(table)
              ? Files.readAllLines(table, StandardCharsets.UTF_8)
              : List.<String>of()) {
        String[] fields = line.strip().split("\\s+");
        count += fields[3].equals("0A") && own.contains("socket:[" + fields[9] + "]") ? 1 : 0;
      }
    }
    return count;
  }

  private void stop() throws Exception {
    try (Run run = solver.open(Settings.defaults())) {
      run.workers().run(64, index -> LockSupport.parkNanos(1_000_000));
    }
    require(
        workers() > 0 || Runtime.getRuntime().availableProcessors() == 1, "no thread was started");
    CountDownLatch begun = new CountDownLatch(1);
    var future =
        solver.solveAsync("lad-lasso", table(), Map.of("lambda", 1), endless(begun), callers);
    require(begun.await(60, TimeUnit.SECONDS), future);
    FrameworkUtil.getBundle(solver.getClass()).stop();
    require(future.get(60, TimeUnit.SECONDS).result().status() == Status.CANCELLED, "the open run");
    require(workers() == 0, "a thread is left");
  }

  private static long workers() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(t -> t.getName().startsWith("gapless"))
        .count();
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    for (int waited = 0; !condition.getAsBoolean(); waited++) {
      require(waited < 3000, "waited a minute");
      Thread.sleep(20);
    }
  }

  private static void require(boolean holds, Object what) {
    if (!holds) {
      throw new AssertionError(what);
    }
  }
}
