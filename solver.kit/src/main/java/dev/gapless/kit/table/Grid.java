package dev.gapless.kit.table;

import java.io.IOException;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/** Rows of cells as a file holds them, with titles, gaps and all. It may be scanned again. */
@ConsumerType
@FunctionalInterface
public interface Grid {
  /** Hands over the cells from the start, until they end or the visitor has had enough. */
  void scan(Visitor visitor) throws IOException;

  /** Who takes the cells. */
  @ProviderType
  interface Visitor {
    /** The next cell of the row. The array may be reused after the call. */
    void cell(char[] text, int at, int length);

    /** Ends the row that began on this line, and tells whether to go on. */
    boolean endRow(int line);
  }
}
