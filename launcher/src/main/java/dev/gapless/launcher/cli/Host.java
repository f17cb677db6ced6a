package dev.gapless.launcher.cli;

import dev.gapless.api.Catalog;
import dev.gapless.api.InputException;
import dev.gapless.api.Solver;
import dev.gapless.api.data.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Where the commands get their solver and its plug-ins. */
public interface Host extends AutoCloseable {
  /**
   * A bundle, as {@code list bundles} shows it.
   *
   * @param file the plug-in file that it came from; empty for a built-in
   * @param fault why it is not in use; empty if it is
   * @param plugins what it declares
   */
  record Part(
      String name,
      String version,
      String summary,
      Optional<Path> file,
      Optional<String> fault,
      List<Catalog.Entry> plugins) {}

  /** The solver, which starts on the first call. */
  Solver solver();

  /**
   * Brings the plug-ins into line with the user's own folder and these further folders or files.
   * Called between commands only, so that a solve ends on the versions that it began with.
   *
   * @param notices is told of each plug-in that is left out, with the cause
   */
  void load(List<Path> places, Consumer<String> notices);

  /** As {@link #load}, but without the user's own folder. */
  default void loadOnly(List<Path> places, Consumer<String> notices) {
    load(places, notices);
  }

  /** The table in a file or a folder, as the Spark cluster of this master reads it. */
  default Source cluster(String master, String input) {
    throw new InputException(
        "--spark needs Apache Spark 4 in SPARK_HOME, and gapless-spark.jar in gapless's lib folder or in"
            + " GAPLESS_SPARK_JAR (mvn -Pspark package builds it), and does not work within gapless shell; see docs/spark.md");
  }

  /** The folder that gapless is installed in. */
  default Optional<Path> installation() {
    return Optional.empty();
  }

  /** Every bundle, started or not. */
  default List<Part> parts() {
    return List.of();
  }

  /** The plug-in files that have been looked up since the last {@link #load}. */
  default List<Path> used() {
    return List.of();
  }

  /** The plug-in file whose code threw this, if one did. */
  default Optional<Path> culprit(Throwable thrown) {
    return Optional.empty();
  }

  @Override
  void close();
}
