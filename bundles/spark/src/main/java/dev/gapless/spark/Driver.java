package dev.gapless.spark;

import dev.gapless.api.InputException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Starts Spark for the command line. Every {@code spark.*} system property overrides what is set
 * here.
 */
final class Driver {
  /** The master that stands for the one that {@code spark-submit} was given. */
  private static final String SUBMITTED = "submit";

  private static final String LOOPBACK = "127.0.0.1";

  private Driver() {}

  static JavaSparkContext start(String master, List<Path> plugins) {
    SparkConf settings = settings(master);
    JavaSparkContext spark;
    try {
      spark = new JavaSparkContext(settings);
    } catch (Exception e) {
      // Scala throws checked exceptions undeclared.
      throw new InputException(
          "--spark "
              + master
              + ": Spark did not start: "
              + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
          e);
    }
    if (!spark.isLocal() && !Boolean.getBoolean("SPARK_SUBMIT")) {
      spark.addJar(ownJar().toUri().toString());
    }
    plugins.forEach(jar -> spark.addJar(jar.toUri().toString()));
    return spark;
  }

  static SparkConf settings(String master) {
    SparkConf settings = new SparkConf();
    if (!master.equals(SUBMITTED)) {
      settings.setMaster(master);
    } else if (!settings.contains("spark.master")) {
      throw new InputException(
          "--spark submit works under spark-submit only; name a master, such as 'local[*]'");
    }
    String address = settings.get("spark.master");
    boolean remote =
        address.matches("yarn|\\w+://.*")
            && !address.matches("spark://(localhost|127\\.0\\.0\\.1):\\d+");
    if (!remote) {
      settings.setIfMissing("spark.driver.host", LOOPBACK);
    } else if (!settings.contains("spark.driver.host") && !Boolean.getBoolean("SPARK_SUBMIT")) {
      throw new InputException(
          "--spark "
              + master
              + ": the executors must reach this machine, which listens on the loopback address"
              + " unless it is told another; give JAVA_OPTS=-Dspark.driver.host=ADDRESS, or use spark-submit");
    }
    return settings
        .setIfMissing("spark.app.name", "gapless")
        .setIfMissing("spark.ui.enabled", "false")
        .setIfMissing("spark.ui.showConsoleProgress", "false")
        // A task that runs away from its part has to read it again and replay every round. But
        // Spark waits as long for an executor that has died, so a loss can stall a solve for this.
        .setIfMissing("spark.locality.wait.process", settings.get("spark.locality.wait", "10s"))
        // Parts stay where they are first read, so all executors should be there by then.
        .setIfMissing("spark.scheduler.minRegisteredResourcesRatio", "1")
        .setIfMissing("spark.executor.defaultJavaOptions", "--add-modules=jdk.incubator.vector");
  }

  private static Path ownJar() {
    try {
      return Path.of(Driver.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
