package dev.gapless.launcher.osgi;

import dev.gapless.api.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.felix.framework.Felix;
import org.apache.felix.scr.impl.Activator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/**
 * A Felix framework with Declarative Services in its system bundle. Its storage is a private
 * temporary folder, so that commands which run at once share nothing, and nothing can be stale.
 */
final class Embedded {
  private static final String COMPONENT_PACKAGES =
      "org.osgi.service.component;version=1.5.1,"
          + "org.osgi.service.component.runtime;org.osgi.service.component.runtime.dto;version=1.5.0,"
          + "org.osgi.util.promise;version=1.3.0,org.osgi.util.function;version=1.2.0";
  private static final String COMPONENT_CAPABILITIES =
      "osgi.extender;osgi.extender=osgi.component;version:Version=1.5";

  private final Path storage;
  private final Felix felix;

  /**
   * Starts the framework.
   *
   * @param apiPackages the packages of the API, which the launcher shares with the bundles
   * @param spare where the storage goes if the system's temporary folder cannot take it
   */
  Embedded(String apiPackages, Path spare) {
    storage = temporaryFolder(Path.of(System.getProperty("java.io.tmpdir")), spare);
    Map<String, Object> settings = new HashMap<>();
    settings.put(Constants.FRAMEWORK_STORAGE, storage.toString());
    settings.put(Constants.FRAMEWORK_BSNVERSION, Constants.FRAMEWORK_BSNVERSION_MULTIPLE);
    settings.put(
        Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
        String.join(",", apiPackages, COMPONENT_PACKAGES, VectorModule.NAME));
    settings.put(Constants.FRAMEWORK_SYSTEMCAPABILITIES_EXTRA, COMPONENT_CAPABILITIES);
    settings.put("felix.systembundle.activators", List.of(new Activator()));
    settings.put("felix.service.urlhandlers", "false");
    settings.put("felix.bootdelegation.implicit", "false");
    settings.put("felix.cache.locking", "false");
    settings.put("felix.resolver.parallelism", "1");
    // Faults are reported by PluginFiles, once and in the user's terms.
    settings.put("felix.log.level", "0");
    settings.put("ds.log.enabled", "false");
    felix = new Felix(settings);
    try {
      felix.start();
    } catch (BundleException e) {
      discardStorage();
      throw new IllegalStateException("the framework did not start", e);
    }
  }

  BundleContext context() {
    return felix.getBundleContext();
  }

  void stop() {
    try {
      felix.stop();
      felix.waitForStop(0);
    } catch (BundleException e) {
      throw new IllegalStateException("the framework did not stop", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      discardStorage();
    }
  }

  void discardStorage() {
    delete(storage.toFile());
  }

  private static void delete(File file) {
    for (File child : Objects.requireNonNullElse(file.listFiles(), new File[0])) {
      delete(child);
    }
    boolean unused = file.delete();
  }

  /** Not {@code Files.createTempDirectory}, whose secure random numbers are slow to start. */
  private static Path temporaryFolder(Path... parents) {
    FileAttribute<?>[] ownerOnly =
        FileSystems.getDefault().supportedFileAttributeViews().contains("posix")
            ? new FileAttribute<?>[] {
              PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"))
            }
            : new FileAttribute<?>[0];
    List<String> faults = new ArrayList<>();
    for (Path parent : parents) {
      String name = "gapless-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
      try {
        if (!Files.isDirectory(parent)) {
          Files.createDirectories(parent);
        }
        return Files.createDirectory(parent.resolve(name), ownerOnly);
      } catch (IOException e) {
        faults.add(parent.toString());
      }
    }
    throw new InputException(
        "cannot write in "
            + String.join(" or ", faults)
            + "; set GAPLESS_HOME to a writable folder");
  }
}
