package dev.gapless.impl;

import dev.gapless.api.Catalog;
import dev.gapless.api.Kind;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A run's view of the catalogue: a plug-in that it has once used stays the same to the end. */
final class PinnedCatalog implements Catalog {
  private final Catalog live;
  private final Map<String, Object> pinned = new ConcurrentHashMap<>();

  PinnedCatalog(Catalog live) {
    this.live = live;
  }

  @Override
  public List<Entry> list(Kind kind) {
    return live.list(kind);
  }

  @Override
  public <T> T get(Class<T> service, String name) {
    String key = service.getName() + " " + name;
    Object plugin = pinned.get(key);
    if (plugin == null) {
      plugin = live.get(service, name);
      pinned.put(key, plugin);
    }
    return service.cast(plugin);
  }

  void release() {
    pinned.clear();
  }
}
