package dev.gapless.spark;

import dev.gapless.api.Solver;
import dev.gapless.api.data.Parts;
import dev.gapless.api.data.Source;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import dev.gapless.launcher.cli.Cli;
import dev.gapless.launcher.cli.Host;
import dev.gapless.launcher.cli.Terminal;
import dev.gapless.launcher.osgi.FlatPlugins;
import dev.gapless.launcher.osgi.VectorModule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** The command line beside Spark's jars, as {@code --spark} and {@code spark-submit} start it. */
public final class Main implements Host {
  private static final String LOGGING = "log4j2.configurationFile";

  private final FlatPlugins plugins = new FlatPlugins(Main.class.getClassLoader());
  private @Nullable Engine engine;
  private @Nullable JavaSparkContext spark;

  private Main() {}

  /** Runs one command and exits with its status. */
  public static void main(String[] args) {
    if (System.getProperty(LOGGING) == null) {
      System.setProperty(LOGGING, String.valueOf(Main.class.getResource("log4j2.properties")));
    }
    VectorModule.load();
    int status;
    try (Main host = new Main()) {
      status = new Cli(host, Terminal.standard()).run(List.of(args));
    }
    System.exit(status);
  }

  @Override
  public Solver solver() {
    if (engine == null) {
      engine = new Engine(new ClassPathCatalog(plugins.loader(), List.of()));
    }
    return engine;
  }

  @Override
  public void load(List<Path> places, Consumer<String> notices) {
    if (engine == null) {
      List<Path> all = new ArrayList<>(places);
      all.add(0, dev.gapless.launcher.Main.home().resolve("plugins"));
      plugins.load(all, notices);
    }
  }

  @Override
  public Source cluster(String master, String input) {
    // Spark starts when the family asks for the rows, by when the options have been checked.
    return Source.of(
        input,
        (Parts.Cluster)
            (options, context) -> SparkTable.of(start(master), input).open(options, context));
  }

  private synchronized JavaSparkContext start(String master) {
    if (spark == null) {
      spark = Driver.start(master, plugins.jars());
    }
    return spark;
  }

  @Override
  public synchronized void close() {
    if (spark != null) {
      spark.stop();
    }
    if (engine != null) {
      engine.close();
    }
    plugins.close();
  }
}
