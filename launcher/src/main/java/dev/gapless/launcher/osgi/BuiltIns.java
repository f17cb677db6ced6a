package dev.gapless.launcher.osgi;

import dev.gapless.api.Catalog;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;

/** Installs each built-in bundle, with the libraries that it imports, when it is first needed. */
final class BuiltIns {
  private static final String PACKAGE = BundleRevision.PACKAGE_NAMESPACE;

  private final BundleIndex index;
  private final BundleContext context;
  private final Map<String, Bundle> installed = new HashMap<>();

  /** For each bundle that was tried, why it did not start; empty if it did. */
  private final Map<String, Optional<String>> faults = new ConcurrentHashMap<>();

  BuiltIns(BundleIndex index, BundleContext context) {
    this.index = index;
    this.context = context;
  }

  /** Starts the built-in of that kind and name, if there is one. */
  void provide(Kind kind, String name) {
    for (Catalog.Entry entry : index.plugins()) {
      if (entry.kind() == kind && entry.name().equals(name)) {
        start(entry.bundle());
      }
    }
  }

  /** Tries once: a bundle that this JVM cannot run is not installed again by every solve. */
  void start(String name) {
    Optional<String> fault = faults.get(name);
    (fault != null ? fault : attempt(name))
        .ifPresent(
            cause -> {
              throw new InputException("the bundle " + name + " did not start: " + cause);
            });
  }

  private synchronized Optional<String> attempt(String name) {
    Optional<String> fault = faults.get(name);
    if (fault == null) {
      try {
        install(index.item(name)).start(Bundle.START_TRANSIENT);
        fault = Optional.empty();
      } catch (BundleException e) {
        fault = Optional.of(String.valueOf(e.getMessage()));
      }
      faults.put(name, fault);
    }
    return fault;
  }

  private Bundle install(BundleIndex.Item item) throws BundleException {
    Bundle bundle = installed.get(item.name());
    if (bundle == null) {
      // By reference: the jar is read where it lies, and not copied.
      bundle = context.installBundle("reference:" + item.file().toUri());
      installed.put(item.name(), bundle);
      try {
        supply(bundle);
      } catch (BundleException e) {
        installed.remove(item.name());
        bundle.uninstall();
        throw e;
      }
    }
    return bundle;
  }

  /** Installs the built-in libraries that a bundle imports. */
  synchronized void supply(Bundle bundle) throws BundleException {
    for (BundleRequirement need :
        bundle.adapt(BundleRevision.class).getDeclaredRequirements(PACKAGE)) {
      String filter = need.getDirectives().getOrDefault("filter", "");
      int start = filter.indexOf(PACKAGE + "=") + PACKAGE.length() + 1;
      String name = filter.substring(start, filter.indexOf(')', start));
      Optional<BundleIndex.Item> exporter = index.exporter(name);
      if (name.equals(VectorModule.NAME)) {
        if (!VectorModule.load() && !"optional".equals(need.getDirectives().get("resolution"))) {
          throw new BundleException("this JVM does not offer " + name);
        }
      } else if (exporter.isPresent() && !exporter.get().name().equals(FelixHost.API)) {
        Bundle unused = install(exporter.get());
      }
    }
  }
}
