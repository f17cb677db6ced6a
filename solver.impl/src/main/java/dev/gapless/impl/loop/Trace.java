package dev.gapless.impl.loop;

import dev.gapless.api.Progress;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The checks of a solve. A long one keeps every second, then every fourth, and so on. */
final class Trace {
  private static final int CAPACITY = 2000;

  private final List<Progress> kept = new ArrayList<>();
  private @Nullable Progress latest;
  private long seen;
  private int stride = 1;

  void add(Progress progress) {
    if (latest != null && latest.iterations() != progress.iterations() && seen++ % stride == 0) {
      kept.add(latest);
    }
    latest = progress;
    if (kept.size() == CAPACITY) {
      for (int k = 0; k < CAPACITY / 2; k++) {
        kept.set(k, kept.get(2 * k));
      }
      kept.subList(CAPACITY / 2, CAPACITY).clear();
      stride *= 2;
    }
  }

  List<Progress> entries() {
    List<Progress> all = new ArrayList<>(kept);
    if (latest != null) {
      all.add(latest);
    }
    return all;
  }
}
