package dev.gapless.formats.image;

import dev.gapless.api.InputException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.NullMarked;

/** The kinds of file, and the checks of their structure that the decoders leave out. */
@NullMarked
enum Container {
  PNG,
  TIFF,
  JPEG;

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

  /** Checks that the file is whole, readies it for the decoder, and lists its pictures. */
  List<Page> inspect(byte[] bytes) {
    if (this == PNG) {
      checkChunks(bytes);
    } else if (this == JPEG) {
      hideProfile(bytes);
    }
    return this == TIFF ? new TiffChain(bytes).pages() : List.of(Page.PLAIN);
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
}
