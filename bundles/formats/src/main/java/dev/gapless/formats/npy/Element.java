package dev.gapless.formats.npy;

import dev.gapless.api.InputException;
import dev.gapless.api.data.Image;
import dev.gapless.api.data.Image.Depth;
import java.nio.ByteBuffer;
import java.util.Locale;
import org.jspecify.annotations.NullMarked;

/** The types of entry, by NumPy's codes. */
@NullMarked
enum Element {
  B1(Depth.UINT8),
  U1(Depth.UINT8),
  U2(Depth.UINT16),
  U4(Depth.INT32),
  U8(Depth.INT32),
  I1(Depth.INT32),
  I2(Depth.INT16),
  I4(Depth.INT32),
  I8(Depth.INT32),
  F2(Depth.FLOAT32),
  F4(Depth.FLOAT32),
  F8(Depth.FLOAT64),
  C8(Depth.FLOAT32),
  C16(Depth.FLOAT64);

  final Depth depth;

  Element(Depth depth) {
    this.depth = depth;
  }

  static Element of(String code) {
    for (Element element : values()) {
      if (element.code().equals(code)) {
        return element;
      }
    }
    throw new InputException(
        "holds entries of the type \"" + code + "\", which are not plain numbers");
  }

  static Element of(Image image) {
    if (image.isComplex()) {
      return image.depth() == Depth.FLOAT32 ? C8 : C16;
    }
    return switch (image.depth()) {
      case UINT8 -> U1;
      case UINT16 -> U2;
      case INT16 -> I2;
      case INT32 -> I4;
      case FLOAT32 -> F4;
      case FLOAT64 -> F8;
    };
  }

  String code() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The numbers in one entry. */
  int parts() {
    return this == C8 || this == C16 ? 2 : 1;
  }

  /** The bytes of one number. */
  int bytes() {
    return Integer.parseInt(name().substring(1)) / parts();
  }

  double get(ByteBuffer buffer) {
    return switch (this) {
      case B1, U1 -> Byte.toUnsignedInt(buffer.get());
      case U2 -> buffer.getChar();
      case U4 -> (double) Integer.toUnsignedLong(buffer.getInt());
      case U8 -> unsigned(buffer.getLong());
      case I1 -> buffer.get();
      case I2 -> buffer.getShort();
      case I4 -> buffer.getInt();
      case I8 -> (double) buffer.getLong();
      case F2 -> half(buffer.getChar());
      case F4, C8 -> buffer.getFloat();
      case F8, C16 -> buffer.getDouble();
    };
  }

  private static double unsigned(long bits) {
    return (double) bits + (bits < 0 ? 0x1p64 : 0);
  }

  private static double half(int bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double size =
        exponent == 31
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb(fraction + (exponent == 0 ? 0.0 : 1024.0), Math.max(exponent, 1) - 25);
    return bits >> 15 == 0 ? size : -size;
  }

  void put(double value, ByteBuffer buffer) {
    switch (this) {
      case U1 -> buffer.put((byte) value);
      case U2, I2 -> buffer.putShort((short) value);
      case I4 -> buffer.putInt((int) value);
      case F4, C8 -> buffer.putFloat((float) value);
      default -> buffer.putDouble(value);
    }
  }
}
