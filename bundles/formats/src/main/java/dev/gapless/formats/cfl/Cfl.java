package dev.gapless.formats.cfl;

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
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * The array files of BART: complex numbers in single precision, the first dimension fastest, beside
 * a {@code .hdr} file that lists the dimensions. Either of the two may be named.
 */
@NullMarked
@Component(service = Format.class)
@Plugin(
    kind = Kind.FORMAT,
    name = "cfl",
    summary = "BART's complex arrays, with their .hdr",
    tags = {"cfl", "hdr"})
public final class Cfl implements Format {
  private static final int SPATIAL = 3;

  @Override
  public boolean reads(Class<?> type) {
    return type == Image.class;
  }

  @Override
  public <T> T read(Source source, Class<T> type, Arguments arguments, Context context)
      throws IOException {
    Path named =
        source
            .path()
            .orElseThrow(
                () -> new InputException(source + ": a .cfl is read only beside its .hdr"));
    String stem = String.valueOf(named.getFileName()).replaceFirst("\\.[^.]*$", "");
    Shape shape = dimensions(Source.file(named.resolveSibling(stem + ".hdr")));
    Path file = source.extension().equals("cfl") ? named : named.resolveSibling(stem + ".cfl");
    if (Files.size(file) != 8L * shape.size()) {
      throw new InputException(
          file
              + ": has "
              + Files.size(file)
              + " bytes, but its header calls for "
              + 8L * shape.size());
    }
    Memory.require(16.0 * shape.size(), file.toString());
    // Axes of length 1 are dropped, so that a slice in any plane is a picture.
    int[] sizes =
        IntStream.concat(IntStream.of(1, 1, 1), Arrays.stream(shape.sizes()).filter(n -> n > 1))
            .toArray();
    int width = sizes[sizes.length - 1];
    double[] samples = new double[Shape.of(2, shape.size()).size()];
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      for (int at = 0; at < samples.length; at += 2 * width) {
        ByteBuffer row = ByteBuffer.wrap(in.readNBytes(8 * width)).order(ByteOrder.LITTLE_ENDIAN);
        for (int x = 0; x < width; x++) {
          samples[at + x] = row.getFloat();
          samples[at + width + x] = row.getFloat();
        }
      }
      return type.cast(
          Image.of(sizes[sizes.length - 3], sizes[sizes.length - 2], 2, width, samples)
              .withDepth(Image.Depth.FLOAT32)
              .withArrayShape(shape));
    } catch (InputException e) {
      throw e.at(file.toString());
    }
  }

  /** The dimensions that matter, the fastest last. */
  private static Shape dimensions(Source header) throws IOException {
    String text;
    try (InputStream in = header.open()) {
      text = new String(in.readNBytes(1 << 16), StandardCharsets.ISO_8859_1);
    }
    String line =
        text.lines()
            .map(String::strip)
            .filter(s -> !s.isEmpty() && !s.startsWith("#"))
            .findFirst()
            .orElse("");
    if (!line.matches("[1-9]\\d{0,8}(\\s+[1-9]\\d{0,8}){0,63}")) {
      throw new InputException(header + ": does not list the dimensions of a BART array");
    }
    int[] sizes = Arrays.stream(line.split("\\s+", -1)).mapToInt(Integer::parseInt).toArray();
    int used = 2;
    for (int d = 2; d < sizes.length; d++) {
      if (sizes[d] > 1 && d >= SPATIAL) {
        throw new InputException(
            header
                + ": dimension "
                + d
                + " has "
                + sizes[d]
                + " entries, but only one coil and one frame are read");
      }
      used = sizes[d] > 1 ? d + 1 : used;
    }
    try {
      int rank = Math.min(used, sizes.length);
      return Shape.of(IntStream.range(0, rank).map(d -> sizes[rank - 1 - d]).toArray());
    } catch (InputException e) {
      throw e.at(header.name());
    }
  }

  @Override
  public boolean writes(Class<?> type) {
    return type == Image.class;
  }

  @Override
  public void write(Object data, OutputStream out, Context context) throws IOException {
    Image image = (Image) data;
    if (image.channels() > 2) {
      throw new InputException("a .cfl holds no colours; use .png, .tif or .npy");
    }
    int width = image.width();
    byte[] bytes = new byte[8 * width];
    for (int at = 0; at < image.samples().length; at += image.channels() * width) {
      ByteBuffer row = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      for (int x = 0; x < width; x++) {
        row.putFloat((float) image.samples()[at + x]);
        row.putFloat(image.isComplex() ? (float) image.samples()[at + width + x] : 0);
      }
      out.write(bytes);
    }
  }

  @Override
  public Map<String, byte[]> companions(Object data) {
    Image image = (Image) data;
    Shape shape =
        image
            .arrayShape()
            .filter(own -> image.isComplex() && own.size() == image.pixels())
            .orElse(Shape.of(image.slices(), image.rows(), image.width()));
    String sizes =
        IntStream.range(0, 16)
            .mapToObj(d -> String.valueOf(d < shape.rank() ? shape.size(shape.rank() - 1 - d) : 1))
            .collect(Collectors.joining(" "));
    return Map.of("hdr", ("# Dimensions\n" + sizes + "\n").getBytes(StandardCharsets.US_ASCII));
  }
}
