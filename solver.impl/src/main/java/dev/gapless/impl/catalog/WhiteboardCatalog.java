package dev.gapless.impl.catalog;

import dev.gapless.api.Catalog;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.host.Provisioner;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.Version;
import org.osgi.service.component.runtime.ServiceComponentRuntime;

/**
 * The plug-ins that are registered as services, and those that a {@link Provisioner} offers. It
 * asks the registry each time and keeps nothing, so it holds no class loader of a bundle that has
 * gone.
 */
@NullMarked
public final class WhiteboardCatalog implements Catalog {
  /** A registered plug-in. Its bundle is noted at once: a reference loses it on unregistering. */
  private record Candidate(ServiceReference<?> reference, Bundle bundle, String name) {
    int ranking() {
      Object standard = reference.getProperty(Constants.SERVICE_RANKING);
      Object ranking = standard != null ? standard : reference.getProperty("ranking");
      return ranking instanceof Integer value ? value : 0;
    }

    Version version() {
      return bundle.getVersion();
    }

    /**
     * Built-ins may be installed at any time, on first use, so their order must not decide a tie.
     */
    boolean isAdded() {
      return !String.valueOf(bundle.getSymbolicName()).startsWith("dev.gapless.");
    }

    /** The last resort: the bundle that was installed later. */
    boolean beats(Candidate other) {
      int order = Integer.compare(ranking(), other.ranking());
      order = order != 0 ? order : version().compareTo(other.version());
      order = order != 0 ? order : Boolean.compare(isAdded(), other.isAdded());
      return order != 0 ? order > 0 : bundle.getBundleId() > other.bundle.getBundleId();
    }

    Entry entry(Kind kind) {
      Object tags = reference.getProperty("tags");
      return new Entry(
          kind,
          name,
          Objects.toString(reference.getProperty("summary"), ""),
          tags instanceof String[] many
              ? List.of(many)
              : tags instanceof String one ? List.of(one) : List.of(),
          String.valueOf(bundle.getSymbolicName()));
    }
  }

  private final BundleContext context;

  /** The plug-ins that this bundle can see. */
  public WhiteboardCatalog(BundleContext context) {
    this.context = context;
  }

  @Override
  public List<Entry> list(Kind kind) {
    Map<String, Entry> entries = new TreeMap<>();
    for (Provisioner provisioner : services(Provisioner.class)) {
      provisioner.offered(kind).forEach(entry -> entries.put(entry.name(), entry));
    }
    winners(kind).forEach((name, winner) -> entries.put(name, winner.entry(kind)));
    return List.copyOf(entries.values());
  }

  @Override
  public <T> T get(Class<T> service, String name) {
    Kind kind = Kind.of(service);
    String what = kind.name().toLowerCase(Locale.ROOT);
    for (Provisioner provisioner : services(Provisioner.class)) {
      provisioner.provide(kind, name);
    }
    while (true) {
      Candidate winner = winners(kind).get(name);
      if (winner == null) {
        throw InputException.unknown(what, name, list(kind).stream().map(Entry::name).toList());
      }
      Object plugin = context.getService(winner.reference());
      if (plugin != null) {
        return service.cast(plugin);
      }
      // A service that has just gone leaves the next in rank. One that fails does not: solving
      // with another function than the user installed would be a wrong answer.
      if (winner.reference().getBundle() != null && winner.bundle().getState() != Bundle.STOPPING) {
        throw new InputException(
            "the "
                + what
                + " "
                + name
                + " of the bundle "
                + winner.bundle().getSymbolicName()
                + " did not start: "
                + cause(winner));
      }
      Thread.onSpinWait();
    }
  }

  private Map<String, Candidate> winners(Kind kind) {
    Map<String, Candidate> winners = new HashMap<>();
    for (ServiceReference<?> reference : references(kind.service())) {
      Bundle bundle = reference.getBundle();
      if (bundle != null && reference.getProperty("name") instanceof String name) {
        winners.merge(name, new Candidate(reference, bundle, name), (a, b) -> b.beats(a) ? b : a);
      }
    }
    return winners;
  }

  /** The deepest exception in the stack trace that Declarative Services keeps of an activation. */
  private String cause(Candidate failed) {
    String component = String.valueOf(failed.reference().getProperty("component.name"));
    return services(ServiceComponentRuntime.class).stream()
        .flatMap(
            runtime ->
                Stream.ofNullable(runtime.getComponentDescriptionDTO(failed.bundle(), component))
                    .flatMap(found -> runtime.getComponentConfigurationDTOs(found).stream()))
        .flatMap(configuration -> Stream.ofNullable(configuration.failure))
        .flatMap(
            trace ->
                Stream.concat(
                    trace.lines().limit(1),
                    trace.lines().filter(line -> line.startsWith("Caused by: "))))
        .reduce((outer, inner) -> inner)
        .map(line -> line.replace("Caused by: ", ""))
        .orElse("its class cannot be loaded or has no public constructor");
  }

  private <S> List<S> services(Class<S> type) {
    return references(type).stream()
        .map(context::getService)
        .filter(Objects::nonNull)
        .map(type::cast)
        .toList();
  }

  private List<ServiceReference<?>> references(Class<?> type) {
    try {
      ServiceReference<?>[] all = context.getAllServiceReferences(type.getName(), null);
      return all == null
          ? List.of()
          : Stream.of(all).filter(reference -> isUsable(reference, type)).toList();
    } catch (InvalidSyntaxException e) {
      throw new AssertionError("no filter was given", e);
    }
  }

  /**
   * Whether it has our version of the interface. Felix throws if its bundle is uninstalled
   * meanwhile.
   */
  private boolean isUsable(ServiceReference<?> reference, Class<?> type) {
    try {
      return reference.isAssignableTo(context.getBundle(), type.getName());
    } catch (RuntimeException e) {
      if (reference.getBundle() != null) {
        throw e;
      }
      return false;
    }
  }
}
