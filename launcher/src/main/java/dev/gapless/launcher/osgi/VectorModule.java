package dev.gapless.launcher.osgi;

/**
 * Adds the incubating Vector API to the running JVM. Naming it with {@code --add-modules} would
 * print a warning on every run, and slow the start of those that do not use it.
 */
public final class VectorModule {
  static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /** Whether the module is there now. {@code -Dgapless.vector=off} keeps it out. */
  public static boolean load() {
    if ("off".equals(System.getProperty("gapless.vector"))) {
      return false;
    }
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return true;
    }
    try {
      // The launcher's manifest has the Add-Exports that this needs.
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      return true;
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }
}
