package dev.gapless.formats.npy;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Memory;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Format;
import dev.gapless.api.data.Image;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Tensor;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * NumPy's array files. As an image, a last axis of 1, 3 or 4 entries after two others holds the
 * channels, and any further axis the slices.
 */
@NullMarked
@Component(service = Format.class)
@Plugin(
    kind = Kind.FORMAT,
    name = "npy",
    summary = "NumPy arrays, real or complex, as images or as a model's data",
    tags = "npy")
public final class Npy implements Format {
  private static final int BLOCK = 8192;

  @Override
  public boolean reads(Class<?> type) {
    return type == Image.class || type == Tensor.class;
  }

  @Override
  public boolean recognizes(byte[] head) {
    return Header.begins(head);
  }

  @Override
  public <T> T read(Source source, Class<T> type, Arguments arguments, Context context)
      throws IOException {
    try (InputStream in = source.open()) {
      try {
        Header header = Header.read(in);
        double[] values = entries(header, in);
        return type.cast(type == Image.class ? image(header, values) : tensor(header, values));
      } catch (InputException e) {
        throw e.at(source.name());
      }
    }
  }

  /** The numbers, with the last axis running fastest. */
  private static double[] entries(Header header, InputStream in) throws IOException {
    Element element = header.element();
    int count = Shape.of(header.shape().size(), element.parts()).size();
    Memory.require(16.0 * count, "an array of shape " + header.shape());
    // The array grows with what is there, so a false header costs nothing.
    double[] values = new double[Math.min(count, BLOCK)];
    for (int at = 0; at < count; ) {
      int length = Math.min(BLOCK, count - at);
      byte[] bytes = in.readNBytes(length * element.bytes());
      if (bytes.length < length * element.bytes()) {
        throw new InputException(
            "the file is truncated: it is too short for the shape " + header.shape());
      }
      if (at == values.length) {
        values = Arrays.copyOf(values, (int) Math.min(count, 8L * at));
      }
      ByteBuffer buffer = ByteBuffer.wrap(bytes).order(header.order());
      for (int end = at + length; at < end; at++) {
        values[at] = element.get(buffer);
      }
    }
    return header.byColumns() ? byRows(values, header.shape().sizes(), element.parts()) : values;
  }

  private static double[] byRows(double[] values, int[] sizes, int parts) {
    double[] moved = new double[values.length];
    for (int i = 0; i < values.length; i += parts) {
      int rest = i / parts;
      int to = 0;
      for (int size : sizes) {
        to = to * size + rest % size;
        rest /= size;
      }
      System.arraycopy(values, i, moved, to * parts, parts);
    }
    return moved;
  }

  private static Tensor tensor(Header header, double[] values) {
    if (header.element().parts() > 1) {
      throw new InputException("holds complex numbers, where real ones are needed");
    }
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new InputException("entry " + (i + 1) + " is " + values[i]);
      }
    }
    return new Tensor(header.shape(), values);
  }

  private static Image image(Header header, double[] values) {
    Shape shape = header.shape();
    Element element = header.element();
    int last = shape.rank() < 3 || element.parts() > 1 ? 0 : shape.size(shape.rank() - 1);
    boolean banded = last == 1 || last == 3 || last == 4;
    int axes = shape.rank() - (banded ? 1 : 0);
    if (axes < 1 || axes > 3 || shape.size() == 0) {
      throw new InputException("an array of shape " + shape + " is no image and no volume");
    }
    int bands = banded ? last : element.parts();
    int channels = Math.min(3, bands);
    int width = shape.size(axes - 1);
    int pixels = values.length / bands;
    double white = element == Element.B1 ? 1 : element.depth.white();
    double[] samples = bands == 1 ? values : new double[pixels * channels];
    Arrays.setAll(
        samples,
        i ->
            values[(i / width / channels * width + i % width) * bands + i / width % channels]
                / white);
    Image image =
        Image.of(
                axes == 3 ? shape.size(0) : 1,
                axes > 1 ? shape.size(axes - 2) : 1,
                channels,
                width,
                samples)
            .withDepth(element.depth)
            .withArrayShape(shape);
    return bands < 4
        ? image
        : image.withAlpha(
            IntStream.range(0, pixels).mapToDouble(p -> values[4 * p + 3] / white).toArray());
  }

  @Override
  public boolean writes(Class<?> type) {
    return reads(type);
  }

  @Override
  public void write(Object data, OutputStream out, Context context) throws IOException {
    if (data instanceof Tensor tensor) {
      write(Element.F8, tensor.shape(), i -> tensor.values()[i], out);
      return;
    }
    Image image = (Image) data;
    Element element = Element.of(image);
    double[] alpha = image.alpha().orElse(null);
    int bands = image.channels() + (alpha == null ? 0 : 1);
    int[] sizes = {image.slices(), image.rows(), image.width(), bands};
    Shape natural =
        Shape.of(
            Arrays.copyOfRange(sizes, image.slices() > 1 ? 0 : 1, bands > element.parts() ? 4 : 3));
    IntToDoubleFunction sample =
        i ->
            i % bands == image.channels() && alpha != null
                ? alpha[i / bands]
                : image.samples()[image.index(i / bands, i % bands)];
    write(
        element,
        image.arrayShape().filter(shape -> shape.size() == natural.size()).orElse(natural),
        i -> element.depth.store(sample.applyAsDouble(i)),
        out);
  }

  private static void write(
      Element element, Shape shape, IntToDoubleFunction values, OutputStream out)
      throws IOException {
    new Header(element, ByteOrder.LITTLE_ENDIAN, false, shape).write(out);
    byte[] bytes = new byte[8 * BLOCK];
    for (int at = 0, count = shape.size() * element.parts(); at < count; ) {
      ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      for (; at < count && buffer.hasRemaining(); at++) {
        element.put(values.applyAsDouble(at), buffer);
      }
      out.write(bytes, 0, buffer.position());
    }
  }
}
