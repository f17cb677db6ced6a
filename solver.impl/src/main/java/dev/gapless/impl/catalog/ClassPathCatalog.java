package dev.gapless.impl.catalog;

import dev.gapless.api.Catalog;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.NullMarked;

/**
 * The plug-ins that the {@code META-INF/services} files of a class path name. They are read here
 * and not by {@link ServiceLoader}, which links every class in order to list them.
 */
@NullMarked
public final class ClassPathCatalog implements Catalog {
  private final ClassLoader loader;
  private final List<Object> additions;
  private final Map<Kind, Map<String, Class<?>>> winners = new ConcurrentHashMap<>();
  private final Map<Class<?>, Object> instances = new ConcurrentHashMap<>();

  /**
   * The plug-ins beside the engine.
   *
   * @param additions further plug-ins, each annotated with {@link Plugin}; they win ties
   */
  public ClassPathCatalog(Object... additions) {
    this(ClassPathCatalog.class.getClassLoader(), List.of(additions));
  }

  /** The plug-ins that a class loader sees, and further ones. */
  public ClassPathCatalog(ClassLoader loader, List<Object> additions) {
    this.loader = loader;
    this.additions = List.copyOf(additions);
    additions.forEach(plugin -> instances.put(plugin.getClass(), plugin));
  }

  @Override
  public List<Entry> list(Kind kind) {
    return winners(kind).values().stream().map(ClassPathCatalog::entry).toList();
  }

  @Override
  public <T> T get(Class<T> service, String name) {
    Kind kind = Kind.of(service);
    Map<String, Class<?>> known = winners(kind);
    Class<?> type = known.get(name);
    if (type == null) {
      throw InputException.unknown(kind.name().toLowerCase(Locale.ROOT), name, known.keySet());
    }
    return service.cast(instances.computeIfAbsent(type, ClassPathCatalog::construct));
  }

  private Map<String, Class<?>> winners(Kind kind) {
    return winners.computeIfAbsent(kind, this::scan);
  }

  private Map<String, Class<?>> scan(Kind kind) {
    List<Class<?>> types = new ArrayList<>();
    additions.stream().filter(kind.service()::isInstance).forEach(p -> types.add(p.getClass()));
    for (String name : indexed(kind.service())) {
      try {
        Class<?> type = Class.forName(name, false, loader);
        if (type.isAnnotationPresent(Plugin.class) && kind.service().isAssignableFrom(type)) {
          types.add(type);
        } else {
          skip(name, "it lacks @Plugin or is not a " + kind.service().getSimpleName());
        }
      } catch (ClassNotFoundException | LinkageError e) {
        skip(name, e.toString());
      }
    }
    Map<String, Class<?>> byName = new TreeMap<>();
    for (Class<?> type : types) {
      byName.merge(
          plugin(type).name(), type, (a, b) -> plugin(b).ranking() > plugin(a).ranking() ? b : a);
    }
    return byName;
  }

  private static void skip(String name, String cause) {
    System.getLogger("dev.gapless")
        .log(System.Logger.Level.WARNING, "The plug-in " + name + " is left out: " + cause);
  }

  private List<String> indexed(Class<?> service) {
    List<String> names = new ArrayList<>();
    try {
      String index = "META-INF/services/" + service.getName();
      for (URL url : Collections.list(loader.getResources(index))) {
        try (InputStream in = url.openStream()) {
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .map(line -> line.split("#", -1)[0].strip())
              .filter(line -> !line.isEmpty())
              .forEach(names::add);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return names;
  }

  private static Plugin plugin(Class<?> type) {
    return Objects.requireNonNull(type.getAnnotation(Plugin.class), type + " lacks @Plugin");
  }

  private static Entry entry(Class<?> type) {
    Plugin plugin = plugin(type);
    return new Entry(
        plugin.kind(),
        plugin.name(),
        plugin.summary(),
        List.of(plugin.tags()),
        type.getPackageName());
  }

  private static Object construct(Class<?> type) {
    try {
      return type.getConstructor().newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      Throwable cause = e instanceof InvocationTargetException ? e.getCause() : e;
      throw new InputException("the plug-in " + type.getName() + " did not start: " + cause, e);
    }
  }
}
