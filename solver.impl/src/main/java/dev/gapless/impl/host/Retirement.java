package dev.gapless.impl.host;

import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceEvent;
import org.osgi.framework.ServiceListener;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.wiring.BundleWiring;

/**
 * Lets a solve outlive the bundle of its plug-in. A framework closes the jar of a bundle that is
 * replaced or removed, and a solve would then fail on the first class that it had not yet used. So
 * when a plug-in that the solver has used is withdrawn, all its classes are loaded.
 */
@NullMarked
final class Retirement implements ServiceListener, AutoCloseable {
  private final BundleContext context;

  Retirement(BundleContext context) {
    this.context = context;
    context.addServiceListener(this);
  }

  @Override
  public void serviceChanged(ServiceEvent event) {
    ServiceReference<?> service = event.getServiceReference();
    if (event.getType() != ServiceEvent.UNREGISTERING || service.getProperty("kind") == null) {
      return;
    }
    Bundle[] users = service.getUsingBundles();
    Bundle owner = service.getBundle();
    if (owner != null && users != null && List.of(users).contains(context.getBundle())) {
      loadClasses(owner.adapt(BundleWiring.class));
    }
  }

  private static void loadClasses(BundleWiring wiring) {
    int ownOnly = BundleWiring.LISTRESOURCES_RECURSE | BundleWiring.LISTRESOURCES_LOCAL;
    for (String file : wiring.listResources("/", "*.class", ownOnly)) {
      String name = file.substring(0, file.length() - ".class".length()).replace('/', '.');
      try {
        Class.forName(name, false, wiring.getClassLoader());
      } catch (ClassNotFoundException | LinkageError e) {
        // Such a class, as one for an optional library, could not have been used later either.
      }
    }
  }

  @Override
  public void close() {
    context.removeServiceListener(this);
  }
}
