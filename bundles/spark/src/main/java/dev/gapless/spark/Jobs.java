package dev.gapless.spark;

import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Status;
import dev.gapless.api.StoppedException;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** Runs Spark jobs so that a stop cancels them. */
record Jobs(JavaSparkContext spark, Broadcast<Machine> machine) {
  /** Stands on both sides of the message of bad input, where only Spark's failure can carry it. */
  static final String REFUSED = " |refused| ";

  private static final long POLL_MILLIS = 50;

  /**
   * The elements, in their order. A job that begins after the run was stopped is let finish: it
   * measures or reports the best point.
   */
  <T> List<T> collect(JavaRDD<T> results, Context context) {
    boolean stoppable = !isStopped(context);
    JavaFutureAction<List<T>> job = results.collectAsync();
    try {
      while (true) {
        try {
          return job.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException running) {
          if (stoppable) {
            context.checkStop();
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new StoppedException(Status.CANCELLED);
    } catch (ExecutionException e) {
      String cause = String.valueOf(e.getMessage());
      if (cause.contains("OutOfMemoryError") || cause.contains("exited with code 52")) {
        throw outOfMemory();
      }
      String[] pieces = cause.split(Pattern.quote(REFUSED), -1);
      if (pieces.length > 2) {
        throw new InputException(pieces[1], e);
      }
      throw new IllegalStateException("a Spark job failed", e);
    } finally {
      if (!job.isDone()) {
        job.cancel(true);
      }
    }
  }

  static InputException outOfMemory() {
    return new InputException(
        "an executor ran out of memory; raise spark.executor.memory, or under a local master the heap, with JAVA_OPTS=-Xmx...");
  }

  private static boolean isStopped(Context context) {
    try {
      context.checkStop();
      return false;
    } catch (StoppedException stopped) {
      return true;
    }
  }
}
