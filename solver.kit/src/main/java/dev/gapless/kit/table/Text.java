package dev.gapless.kit.table;

import dev.gapless.api.InputException;
import dev.gapless.api.data.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Decodes a text file: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252.
 */
public final class Text {
  private Text() {}

  /** Work on text, which may be begun again in another encoding. */
  @FunctionalInterface
  public interface Reading<T> {
    /** Does the work; each call of the opener gives the text from its start. */
    T read(Opener opener) throws IOException;
  }

  /** Opens the text. */
  @FunctionalInterface
  public interface Opener {
    /** A reader past any byte-order mark, which the caller closes. */
    Reader open() throws IOException;
  }

  /** Does the work in the encoding that the content has. */
  public static <T> T read(Source source, Reading<T> reading) throws IOException {
    byte[] head;
    try (InputStream in = source.open()) {
      head = in.readNBytes(512);
    }
    Charset charset = charset(head);
    if (new String(head, charset).indexOf(0) >= 0) {
      throw new InputException(source + ": this is not a text file");
    }
    try {
      return reading.read(() -> open(source, charset));
    } catch (CharacterCodingException | UncheckedIOException e) {
      if (!(e instanceof CharacterCodingException
          || e.getCause() instanceof CharacterCodingException)) {
        throw e;
      }
      if (!charset.equals(StandardCharsets.UTF_8)) {
        throw new InputException(source + ": its " + charset + " text is damaged", e);
      }
      // The last byte of the file seemed to begin a sequence.
      return reading.read(() -> new InputStreamReader(source.open(), "windows-1252"));
    }
  }

  /** The encoding that content which begins with these bytes seems to have. */
  public static Charset charset(byte[] head) {
    if (head.length < 4) {
      return StandardCharsets.UTF_8;
    }
    int start = ByteBuffer.wrap(head).getInt();
    if (start == 0xfffe0000 || start == 0x0000feff) {
      return Charset.forName("UTF-32" + (start < 0 ? "LE" : "BE"));
    } else if (start >>> 16 == 0xfffe || (head[0] != 0 && head[1] == 0 && head[3] == 0)) {
      return StandardCharsets.UTF_16LE;
    } else if (start >>> 16 == 0xfeff || (head[0] == 0 && head[1] != 0 && head[2] == 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }

  private static Reader open(Source source, Charset charset) throws IOException {
    InputStream in = source.open();
    byte[] mark = "\ufeff".getBytes(charset);
    in.mark(mark.length);
    if (!Arrays.equals(in.readNBytes(mark.length), mark)) {
      in.reset();
    }
    return new InputStreamReader(
        in, charset.equals(StandardCharsets.UTF_8) ? new LenientUtf8() : charset.newDecoder());
  }
}
