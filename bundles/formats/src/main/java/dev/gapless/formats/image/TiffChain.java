package dev.gapless.formats.image;

import dev.gapless.api.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.NullMarked;

/**
 * The pages of a TIFF file. The decoder takes a broken chain for its end, which would lose slices.
 */
@NullMarked
final class TiffChain {
  private static final int SUBFILE_TYPE = 254;
  private static final int BITS_PER_SAMPLE = 258;
  private static final int PHOTOMETRIC = 262;
  private static final int DESCRIPTION = 270;
  private static final int PREDICTOR = 317;
  private static final int TILE_WIDTH = 322;
  private static final int SAMPLE_FORMAT = 339;
  private static final Pattern IMAGEJ = Pattern.compile("ImageJ=.*\\nimages=(\\d{1,9})");

  private final byte[] bytes;
  private final ByteBuffer buffer;

  TiffChain(byte[] bytes) {
    this.bytes = bytes;
    buffer =
        ByteBuffer.wrap(bytes)
            .order(bytes[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
  }

  List<Page> pages() {
    if (buffer.getShort(2) != 42) {
      throw new InputException("BigTIFF is not read; save it as plain TIFF or as .npy");
    }
    Set<Integer> seen = new HashSet<>();
    List<Page> pages = new ArrayList<>();
    for (int at = buffer.getInt(4); at != 0; at = buffer.getInt(at + 2 + 12 * buffer.getChar(at))) {
      if (at < 0 || at > bytes.length - 6 || at + 6L + 12L * buffer.getChar(at) > bytes.length) {
        throw new InputException("the image is truncated at page " + (pages.size() + 1));
      }
      if (!seen.add(at)) {
        throw new InputException("the image is damaged: its pages form a loop");
      }
      boolean thumbnail = (number(at, SUBFILE_TYPE, 0) & 1) != 0 && !pages.isEmpty();
      if (!thumbnail) {
        if (pages.size() < seen.size() - 1) {
          throw new InputException("thumbnails lie between its pages; save it as a plain stack");
        }
        pages.add(page(at));
      }
    }
    if (pages.isEmpty()
        || (pages.size() == 1 && number(buffer.getInt(4), PHOTOMETRIC, 1) < 2 && declared() > 1)) {
      throw new InputException(
          "it lists only " + pages.size() + " of its pages; save it as a plain stack");
    }
    return pages;
  }

  private Page page(int at) {
    int format = number(at, SAMPLE_FORMAT, 1);
    int bits = number(at, BITS_PER_SAMPLE, 1);
    boolean known =
        switch (format) {
          case 1, 4 -> bits <= 16 || bits == 32;
          case 2 -> bits == 16 || bits == 32;
          case 3 -> bits == 32 || bits == 64;
          default -> false;
        };
    int predictor = number(at, PREDICTOR, 1);
    if (!known || predictor > 2) {
      throw new InputException(
          (known
                  ? "the floating-point predictor is"
                  : "samples of " + bits + " bits in the format " + format + " are")
              + " not read; save it as .npy");
    }
    // The decoder undoes differences of 8 bits only, so it is told that there are none.
    boolean own = predictor == 2 && format != 3 && bits >= 16 && number(at, PHOTOMETRIC, 1) != 0;
    if (own) {
      buffer.putInt(entry(at, PREDICTOR) + 8, 0).putShort(entry(at, PREDICTOR) + 8, (short) 1);
    }
    return new Page(
        own ? number(at, TILE_WIDTH, Integer.MAX_VALUE) : 0,
        format != 2 && format != 3 && bits == 32);
  }

  /** ImageJ lists only the first page of a very large stack, and gives their number in words. */
  private int declared() {
    int at = entry(buffer.getInt(4), DESCRIPTION);
    int from = at < 0 || buffer.getInt(at + 4) <= 4 ? -1 : buffer.getInt(at + 8);
    if (from < 0 || from > bytes.length) {
      return 0;
    }
    Matcher matcher =
        IMAGEJ.matcher(
            new String(
                bytes, from, Math.min(64, bytes.length - from), StandardCharsets.ISO_8859_1));
    return matcher.lookingAt() ? Integer.parseInt(matcher.group(1)) : 0;
  }

  private int entry(int page, int tag) {
    for (int k = 0, at = page + 2; k < buffer.getChar(page); k++, at += 12) {
      if (buffer.getChar(at) == tag) {
        return at;
      }
    }
    return -1;
  }

  /** The first value of one of a page's tags that hold whole numbers. */
  private int number(int page, int tag, int absent) {
    int at = entry(page, tag);
    if (at < 0) {
      return absent;
    }
    boolean brief = buffer.getChar(at + 2) == 3;
    int value = buffer.getInt(at + 4) > (brief ? 2 : 1) ? buffer.getInt(at + 8) : at + 8;
    return brief ? buffer.getChar(value) : buffer.getInt(value);
  }
}
