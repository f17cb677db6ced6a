package dev.gapless.formats.npy;

import dev.gapless.api.InputException;
import dev.gapless.api.Shape;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.NullMarked;

/** What precedes the entries of a NumPy file. */
@NullMarked
record Header(Element element, ByteOrder order, boolean byColumns, Shape shape) {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
  private static final int LONGEST = 1 << 16;

  static boolean begins(byte[] head) {
    return head.length >= MAGIC.length
        && Arrays.equals(head, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
  }

  static Header read(InputStream in) throws IOException {
    byte[] start = in.readNBytes(8);
    if (start.length < 8 || !begins(start)) {
      throw new InputException("not a NumPy .npy file");
    }
    byte[] count = Arrays.copyOf(in.readNBytes(start[6] == 1 ? 2 : 4), 4);
    int length = ByteBuffer.wrap(count).order(ByteOrder.LITTLE_ENDIAN).getInt();
    String text =
        new String(
            in.readNBytes(Math.min(Math.max(length, 0), LONGEST)), StandardCharsets.ISO_8859_1);
    if (text.length() != length) {
      throw new InputException("the header is truncated or damaged");
    }
    if (text.matches("(?s).*descr['\"]\\s*:\\s*\\[.*")) {
      throw new InputException("holds records, where an array of numbers is needed");
    }
    String type = field(text, "descr", "['\"]([^'\"]+)['\"]");
    String sizes = field(text, "shape", "\\(([\\d\\s,L]{0,400})\\)");
    return new Header(
        Element.of(type.replaceFirst("^[<>|=]", "")),
        type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        field(text, "fortran_order", "(True|False)").equals("True"),
        Shape.of(
            Pattern.compile("\\d+")
                .matcher(sizes)
                .results()
                .mapToInt(m -> size(m.group()))
                .toArray()));
  }

  private static int size(String digits) {
    if (digits.length() > 9) {
      throw new InputException("an axis of " + digits + " entries is too long");
    }
    return Integer.parseInt(digits);
  }

  private static String field(String text, String key, String value) {
    Matcher matcher = Pattern.compile(key + "['\"]\\s*:\\s*" + value).matcher(text);
    if (!matcher.find()) {
      throw new InputException("the header is damaged: it has no valid " + key);
    }
    return matcher.group(1);
  }

  void write(OutputStream out) throws IOException {
    String sizes =
        Arrays.stream(shape.sizes()).mapToObj(size -> size + ", ").collect(Collectors.joining());
    String text =
        "{'descr': '<" + element.code() + "', 'fortran_order': False, 'shape': (" + sizes + ")}";
    text += " ".repeat(63 - (10 + text.length()) % 64) + "\n";
    out.write(MAGIC);
    out.write(new byte[] {1, 0, (byte) text.length(), (byte) (text.length() >> 8)});
    out.write(text.getBytes(StandardCharsets.ISO_8859_1));
  }
}
