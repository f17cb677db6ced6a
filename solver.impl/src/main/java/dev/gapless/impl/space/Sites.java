package dev.gapless.impl.space;

import dev.gapless.api.Context;
import dev.gapless.api.problem.Spread;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** A run's links to the spread terms of its latest problem. */
public final class Sites {
  private final Map<String, Site> byName = new HashMap<>();

  /** A context in which terms may be spread. */
  public interface Owner {
    /** Its links. */
    Sites sites();
  }

  Site of(String name, Spread spread, Context context) {
    Site site = byName.get(name);
    if (site == null || site.spread() != spread) {
      site = new Site(name, spread, context);
      byName.put(name, site);
    }
    return site;
  }

  /** Does some work, and then lets go of the vectors that it made and no point holds. */
  public <T> T scoped(Supplier<T> work) {
    Map<Site, Integer> marks = new HashMap<>();
    byName.values().forEach(site -> marks.put(site, site.mark()));
    try {
      return work.get();
    } finally {
      byName.values().forEach(site -> site.release(marks.getOrDefault(site, 0)));
    }
  }

  /** Forgets all links, and their logs. */
  public void clear() {
    byName.clear();
  }
}
