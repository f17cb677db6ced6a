package dev.gapless.formats.image;

import dev.gapless.api.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.Set;
import java.util.zip.CRC32;
import org.jspecify.annotations.NullMarked;

/** The kinds of file, and the checks of their structure that the decoders leave out. */
@NullMarked
enum Container {
  PNG,
  TIFF,
  JPEG;

  private static final int SUBFILE_TYPE = 254;
  private static final int BITS_PER_SAMPLE = 258;
  private static final int SAMPLE_FORMAT = 339;

  static Container of(byte[] bytes) {
    for (Container container : values()) {
      if (container.begins(bytes)) {
        return container;
      }
    }
    throw new InputException(
        bytes.length == 0 ? "the file is empty" : "not a PNG, TIFF or JPEG file");
  }

  boolean begins(byte[] head) {
    int magic = head.length < 4 ? 0 : ByteBuffer.wrap(head).getInt();
    return switch (this) {
      case PNG -> magic == 0x89504e47;
      case TIFF -> (magic & ~0x100) == 0x49492a00 || (magic & ~1) == 0x4d4d002a;
      case JPEG -> magic >>> 8 == 0xffd8ff;
    };
  }

  /** The most pixels that one byte of such a file can hold. */
  double densest() {
    return switch (this) {
      case PNG -> 8 * 1040;
      case TIFF -> 100_000;
      case JPEG -> 2048;
    };
  }

  /** Checks that the file is whole, readies it for the decoder, and counts its pictures. */
  int inspect(byte[] bytes) {
    if (this == PNG) {
      checkChunks(bytes);
    } else if (this == JPEG) {
      hideProfile(bytes);
    }
    return this == TIFF ? pages(bytes) : 1;
  }

  private static void checkChunks(byte[] bytes) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    for (int at = 8; ; ) {
      int length = bytes.length - at < 12 ? -1 : buffer.getInt(at);
      if (length < 0 || length > bytes.length - at - 12) {
        throw new InputException("the image is truncated: it ends at byte " + bytes.length);
      }
      CRC32 sum = new CRC32();
      sum.update(bytes, at + 4, length + 4);
      boolean critical = Character.isUpperCase(bytes[at + 4]);
      if (critical && (int) sum.getValue() != buffer.getInt(at + 8 + length)) {
        throw new InputException("the image is damaged: the checksum fails at byte " + at);
      }
      if (buffer.getInt(at + 4) == 0x49454e44) {
        return;
      }
      at += length + 12;
    }
  }

  /** Turns colour profiles into comments: the decoder would convert the stored values. */
  private static void hideProfile(byte[] bytes) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    for (int at = 2;
        at + 4 <= bytes.length && bytes[at] == -1 && bytes[at + 1] != (byte) 0xda;
        at += 2 + buffer.getChar(at + 2)) {
      if (bytes[at + 1] == (byte) 0xe2) {
        bytes[at + 1] = (byte) 0xfe;
      }
    }
  }

  /** The decoder takes a broken chain of pages for its end, which would lose slices. */
  private static int pages(byte[] bytes) {
    ByteBuffer buffer =
        ByteBuffer.wrap(bytes)
            .order(bytes[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    if (buffer.getShort(2) != 42) {
      throw new InputException("BigTIFF is not read; save it as plain TIFF or as .npy");
    }
    Set<Integer> seen = new HashSet<>();
    for (int at = buffer.getInt(4); at != 0; at = buffer.getInt(at + 2 + 12 * buffer.getChar(at))) {
      if (at < 0 || at > bytes.length - 6 || at + 6L + 12 * buffer.getChar(at) > bytes.length) {
        throw new InputException("the image is truncated at page " + (seen.size() + 1));
      }
      boolean thumbnail = (tag(buffer, at, SUBFILE_TYPE, 0) & 1) != 0;
      if (thumbnail && !seen.isEmpty()) {
        break;
      }
      if (!seen.add(at)) {
        throw new InputException("the image is damaged: its pages form a loop");
      }
      checkSamples(tag(buffer, at, SAMPLE_FORMAT, 1), tag(buffer, at, BITS_PER_SAMPLE, 1));
    }
    return seen.size();
  }

  private static void checkSamples(int format, int bits) {
    boolean known =
        switch (format) {
          case 1, 4 -> bits <= 16 || bits == 32;
          case 2 -> bits == 16 || bits == 32;
          case 3 -> bits == 32 || bits == 64;
          default -> false;
        };
    if (!known) {
      throw new InputException(
          "samples of "
              + bits
              + " bits in the TIFF format "
              + format
              + " are not read; save it as .npy");
    }
  }

  /** The first value of one of a page's tags that hold whole numbers. */
  private static int tag(ByteBuffer buffer, int page, int wanted, int absent) {
    for (int k = 0, at = page + 2; k < buffer.getChar(page); k++, at += 12) {
      if (buffer.getChar(at) == wanted) {
        boolean brief = buffer.getChar(at + 2) == 3;
        int value = buffer.getInt(at + 4) > (brief ? 2 : 1) ? buffer.getInt(at + 8) : at + 8;
        return brief ? buffer.getChar(value) : buffer.getInt(value);
      }
    }
    return absent;
  }
}
