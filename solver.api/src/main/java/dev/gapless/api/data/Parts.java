package dev.gapless.api.data;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A table in parts, which may lie on other machines. Work goes to the rows, and only small results
 * come back. A family that reads its data through this runs on a cluster as it is.
 */
@ProviderType
public interface Parts {
  /** One part, as a job sees it. */
  @ProviderType
  interface Part {
    /** Its place among the parts. */
    int index();

    /** Its file, for messages. */
    String name();

    /** Its rows. Other parts may have other levels, and other sparse columns. */
    Table table();

    /** The kernels and plug-ins of the machine that it lies on. */
    Context context();

    /**
     * Room for what jobs keep beside the rows. It may be lost between any two jobs; one job at a
     * time has it.
     */
    Map<String, Object> state();
  }

  /** Work on one part. It may be sent to another machine, and may be run more than once. */
  @ConsumerType
  @FunctionalInterface
  interface Job<R> extends Serializable {
    /** The result, which is serializable unless it is a term. */
    R run(Part part);
  }

  /** A table that a cluster reads. It is the data of a {@link Source} that stands for one. */
  @ConsumerType
  @FunctionalInterface
  interface Cluster {
    /** Has the cluster read it, with any of {@link Table#OPTIONS}. */
    Parts open(Arguments options, Context context);
  }

  /** Runs a job on every part, and returns the results in the parts' order. */
  <R> List<R> map(Job<R> job, Context context);

  /**
   * Splits a matrix by columns. The job gives each part's rows of it, and the new parts' tables
   * hold its transpose: each has the next run of its columns, as rows. They last as long as these
   * parts.
   */
  Parts byColumns(Job<Matrix> rows, Context context);

  /** Whether the parts lie outside this JVM's heap, so that each job is a round trip. */
  boolean isRemote();

  /** A table in memory, as its one part. */
  static Parts of(String name, Table table) {
    return new WholeTable(name, table);
  }
}
