package dev.gapless.api;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** The plug-ins that are available, by kind and name. */
@ProviderType
public interface Catalog {
  /**
   * What a plug-in says of itself.
   *
   * @param bundle the symbolic name of the bundle that holds it
   */
  record Entry(Kind kind, String name, String summary, List<String> tags, String bundle) {
    /** Copies the tags. */
    public Entry {
      tags = List.copyOf(tags);
    }
  }

  /** The winning plug-in of each name, sorted by name. Listing starts none of them. */
  List<Entry> list(Kind kind);

  /**
   * The plug-in of that name, started if need be. The higher ranking wins, then the higher version.
   *
   * @throws InputException if there is none; the message names the nearest one
   */
  <T> T get(Class<T> service, String name);
}
