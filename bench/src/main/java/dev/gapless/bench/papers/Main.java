package dev.gapless.bench.papers;

import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.report.Renderer;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Runs each method as printed, beside its bound and its restarted form, and writes the plots to
 * {@code papers.html}. Arguments, if any, name the experiments to run. Errors are exact functions
 * of the iteration, so the machine does not matter.
 */
public final class Main {
  private Main() {}

  /** Runs the experiments. */
  public static void main(String[] args) throws IOException {
    Map<String, Consumer<Lab>> experiments = new LinkedHashMap<>();
    experiments.put("smoothing", Experiments::smoothing);
    experiments.put("alternating", Experiments::alternating);
    experiments.put("nonergodic", Experiments::nonErgodic);
    List<String> names = args.length == 0 ? List.copyOf(experiments.keySet()) : List.of(args);
    if (!experiments.keySet().containsAll(names)) {
      System.err.println("usage: bench/run papers " + experiments.keySet());
      System.exit(2);
    }
    try (Engine engine = new Engine(new ClassPathCatalog());
        Run run = engine.open(Settings.defaults())) {
      Lab lab = new Lab(run);
      names.forEach(name -> Objects.requireNonNull(experiments.get(name)).accept(lab));
      ByteArrayOutputStream page = new ByteArrayOutputStream();
      run.catalog()
          .get(Renderer.class, "html")
          .write("The papers' regression experiments", List.of(), lab.exhibits(), page);
      Path file = Path.of(System.getProperty("gapless.results", "."), "papers.html");
      run.write(file, page.toByteArray());
      System.out.println("\nWrote " + file);
    }
  }
}
