package dev.gapless.api;

import java.util.Locale;

/** Refuses work that cannot fit in the heap, before any of it is allocated. */
public final class Memory {
  /** The most entries that one array can hold. */
  public static final int MAX_ENTRIES = Integer.MAX_VALUE - 8;

  private Memory() {}

  /**
   * Checks that the heap could hold this many bytes.
   *
   * @param what the subject of the message, as in {@code photo.png (40000 x 40000 pixels)}
   * @throws InputException if it could not
   */
  public static void require(double bytes, String what) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s needs about %,.0f MB, but the Java heap holds %,d MB; use smaller data, or"
                  + " raise the limit with JAVA_OPTS=-Xmx%.0fg",
              what,
              bytes / (1 << 20),
              heap >> 20,
              Math.ceil(1.3 * bytes / (1 << 30))));
    }
  }
}
