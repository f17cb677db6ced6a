package dev.gapless.kit.table;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/**
 * Decodes UTF-8, and any byte that is no part of it as Windows-1252. So it reads both, and a file
 * that was pasted together from both.
 */
final class LenientUtf8 extends CharsetDecoder {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private final CharsetDecoder strict = StandardCharsets.UTF_8.newDecoder();

  LenientUtf8() {
    super(StandardCharsets.UTF_8, 1, 1);
  }

  /** A sequence that the end of the file cuts off is left over, and is reported as malformed. */
  @Override
  protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
    CoderResult result = strict.decode(in, out, false);
    while (result.isError() && out.hasRemaining()) {
      out.put(new String(new byte[] {in.get()}, WINDOWS));
      result = strict.decode(in, out, false);
    }
    return result.isError() ? CoderResult.OVERFLOW : result;
  }
}
