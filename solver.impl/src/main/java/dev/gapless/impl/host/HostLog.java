package dev.gapless.impl.host;

import org.jspecify.annotations.NullMarked;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.log.LoggerFactory;

/** Warnings go to the framework's log service, or where there is none, to the JVM's logger. */
@NullMarked
final class HostLog {
  private static final String NAME = "dev.gapless";

  private HostLog() {}

  static void warn(BundleContext context, String message) {
    // By name: the package is imported dynamically, and only once such a service exists.
    ServiceReference<?> reference =
        context.getServiceReference("org.osgi.service.log.LoggerFactory");
    Object service = reference == null ? null : context.getService(reference);
    if (service == null) {
      warnSystem(message);
      return;
    }
    try {
      ((LoggerFactory) service).getLogger(NAME).warn("{}", message);
    } finally {
      context.ungetService(reference);
    }
  }

  static void warnSystem(String message) {
    System.getLogger(NAME).log(System.Logger.Level.WARNING, message);
  }
}
