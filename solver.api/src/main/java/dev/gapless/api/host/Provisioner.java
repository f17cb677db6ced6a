package dev.gapless.api.host;

import dev.gapless.api.Catalog;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A service by which a host offers plug-ins whose bundles it has not started, so that a short run
 * pays only for those that it uses. A host that starts all its bundles needs none.
 */
@ConsumerType
public interface Provisioner {
  /** The plug-ins on offer. A registered service of the same name hides one. */
  List<Catalog.Entry> offered(Kind kind);

  /**
   * Called before each look-up. If that plug-in is on offer, its service is registered on return.
   *
   * @throws InputException if it is on offer but cannot be started
   */
  void provide(Kind kind, String name);
}
