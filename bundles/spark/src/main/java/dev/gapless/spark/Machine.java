package dev.gapless.spark;

import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * What the parts on one executor share: the plug-ins, and the way to the file systems. It is
 * broadcast.
 */
final class Machine implements Serializable {
  private static final long serialVersionUID = 1L;

  private final SerializableConfiguration configuration;
  private transient @Nullable Engine engine;

  Machine(Configuration configuration) {
    this.configuration = new SerializableConfiguration(configuration);
  }

  Configuration configuration() {
    return configuration.value();
  }

  /**
   * A context on the calling task's one thread, which stops when Spark kills the task that uses it.
   */
  synchronized Run open(Consumer<String> warnings) {
    if (engine == null) {
      // A task's class loader sees the jars that were shipped.
      engine =
          new Engine(
              new ClassPathCatalog(Thread.currentThread().getContextClassLoader(), List.of()), 1);
    }
    return engine.open(
        Settings.defaults().withWarnings(warnings).withCancellation(Machine::isKilled));
  }

  private static boolean isKilled() {
    TaskContext task = TaskContext.get();
    return task != null && task.isInterrupted();
  }
}
