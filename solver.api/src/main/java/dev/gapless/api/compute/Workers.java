package dev.gapless.api.compute;

import java.util.function.IntConsumer;
import org.osgi.annotation.versioning.ProviderType;

/** The threads of a run. They block while idle. */
@ProviderType
public interface Workers {
  /**
   * Runs {@code task} for 0 to {@code count - 1}, in any order and on any threads, and returns when
   * all are done. Cut work by its size and never by the number of threads, and add partial results
   * in the order of their index: then the threads change no bit. A call from within a task runs on
   * that task's thread. If a task throws, so does this.
   */
  void run(int count, IntConsumer task);
}
