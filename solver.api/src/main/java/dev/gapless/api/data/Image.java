package dev.gapless.api.data;

import dev.gapless.api.InputException;
import dev.gapless.api.Shape;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A picture or a stack of them. The samples lie as {@code [slices, rows, channels, width]}, with
 * one channel for grey, three for red, green and blue, and two for the parts of a complex number.
 * They are the stored values divided by {@link Depth#white}, with no gamma conversion. Arrays are
 * shared, not copied, and must not change.
 */
public final class Image {
  /** How a file stores a sample. */
  public enum Depth {
    /** From 0 to 255. */
    UINT8(255),
    /** From 0 to 65535. */
    UINT16(65_535),
    /** From −32768 to 32767. */
    INT16(32_767),
    /** A whole number, taken as it is. */
    INT32(1),
    /** Single precision. */
    FLOAT32(1),
    /** Double precision. */
    FLOAT64(1);

    private final double white;

    Depth(double white) {
      this.white = white;
    }

    /** The stored value of the sample 1. */
    public double white() {
      return white;
    }

    /** Whether it stores whole numbers. */
    public boolean isWhole() {
      return this != FLOAT32 && this != FLOAT64;
    }

    /** The nearest value to a sample that can be stored. */
    public double store(double sample) {
      double whole = Math.rint(sample * white);
      return switch (this) {
        case UINT8, UINT16 -> Math.min(Math.max(whole, 0), white);
        case INT16 -> Math.min(Math.max(whole, Short.MIN_VALUE), white);
        case INT32 -> (int) whole;
        case FLOAT32 -> (float) sample;
        case FLOAT64 -> sample;
      };
    }
  }

  private final Shape shape;
  private final double[] samples;
  private final Depth depth;
  private final double @Nullable [] alpha;
  private final @Nullable Shape arrayShape;

  private Image(
      Shape shape,
      double[] samples,
      Depth depth,
      double @Nullable [] alpha,
      @Nullable Shape arrayShape) {
    this.shape = shape;
    this.samples = samples;
    this.depth = depth;
    this.alpha = alpha;
    this.arrayShape = arrayShape;
  }

  /** A grey picture from its samples, row after row. */
  public static Image grey(int rows, int width, double[] samples) {
    return of(1, rows, 1, width, samples);
  }

  /**
   * An opaque image in double precision.
   *
   * @throws InputException if it is empty, or a sample is not finite
   */
  public static Image of(int slices, int rows, int channels, int width, double[] samples) {
    Shape shape =
        slices == 1 ? Shape.of(rows, channels, width) : Shape.of(slices, rows, channels, width);
    if (shape.size() == 0 || channels > 3) {
      throw new InputException("an image needs at least one pixel, and one to three channels");
    }
    return new Image(shape, samples, Depth.FLOAT64, null, null).withSamples(samples);
  }

  /** The same image with other samples. */
  public Image withSamples(double[] values) {
    if (values.length != shape.size()) {
      throw new InputException(values.length + " samples do not fill " + this);
    }
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new InputException(place(i) + " is " + values[i]);
      }
    }
    return new Image(shape, values, depth, alpha, arrayShape);
  }

  /**
   * To be written with this depth, or the nearest that the format has; 32 bits give way to double
   * precision where they are too few.
   */
  public Image withDepth(Depth value) {
    boolean fits =
        value != Depth.INT32
            || Arrays.stream(samples).allMatch(v -> Math.abs(v) < Integer.MAX_VALUE);
    return new Image(shape, samples, fits ? value : Depth.FLOAT64, alpha, arrayShape);
  }

  /** With an opacity from 0 to 1 for each pixel. */
  public Image withAlpha(double[] values) {
    if (values.length != pixels()) {
      throw new InputException(values.length + " opacities do not fill " + this);
    }
    return new Image(shape, samples, depth, values, arrayShape);
  }

  /** With the axes that an array file gave it, so that it is written back with the same. */
  public Image withArrayShape(Shape value) {
    return new Image(shape, samples, depth, alpha, value);
  }

  /** {@code [rows, channels, width]}, or for a stack {@code [slices, rows, channels, width]}. */
  public Shape shape() {
    return shape;
  }

  /** The number of pictures in the stack. */
  public int slices() {
    return shape.rank() == 3 ? 1 : shape.size(0);
  }

  /** The rows of each slice. */
  public int rows() {
    return shape.size(shape.rank() - 3);
  }

  /** 1, 2 or 3; the opacity does not count. */
  public int channels() {
    return shape.size(shape.rank() - 2);
  }

  /** The pixels in a row. */
  public int width() {
    return shape.size(shape.rank() - 1);
  }

  /** The pixels of all slices. */
  public int pixels() {
    return shape.size() / channels();
  }

  /** Whether the two channels are a real and an imaginary part. */
  public boolean isComplex() {
    return channels() == 2;
  }

  /** The samples. */
  public double[] samples() {
    return samples;
  }

  /** Where one channel of a pixel stands among the samples; pixels count row after row. */
  public int index(int pixel, int channel) {
    int width = width();
    return (pixel / width * channels() + channel) * width + pixel % width;
  }

  /** How the samples were stored. */
  public Depth depth() {
    return depth;
  }

  /** The opacity of each pixel. */
  public Optional<double[]> alpha() {
    return Optional.ofNullable(alpha);
  }

  /** The axes of the array file that it came from, the fastest last. */
  public Optional<Shape> arrayShape() {
    return Optional.ofNullable(arrayShape);
  }

  /** Where a sample lies, in words and counted from 1. */
  public String place(int sample) {
    int line = sample / width() / channels();
    return (slices() > 1 ? "slice " + (line / rows() + 1) + ", " : "")
        + ("row " + (line % rows() + 1) + ", column " + (sample % width() + 1));
  }

  /** The size, as {@code width x rows} and then any slices. */
  @Override
  public String toString() {
    return width() + " x " + rows() + (slices() > 1 ? " x " + slices() : "") + " pixels";
  }
}
