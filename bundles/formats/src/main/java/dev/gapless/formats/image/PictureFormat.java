package dev.gapless.formats.image;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import dev.gapless.api.StoppedException;
import dev.gapless.api.data.Format;
import dev.gapless.api.data.Image;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Tensor;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.NullMarked;

/** What PNG, TIFF and JPEG share. Each reads all three, since a name often tells the wrong one. */
@NullMarked
abstract class PictureFormat implements Format {
  private final Container container;

  PictureFormat(Container container) {
    this.container = container;
  }

  /** The image as this format can hold it. */
  abstract Image fitted(Image image, Context context);

  /** Sets the compression. */
  abstract void configure(ImageWriteParam options);

  @Override
  public final boolean reads(Class<?> type) {
    return type == Image.class || type == Tensor.class;
  }

  @Override
  public final boolean recognizes(byte[] head) {
    return container.begins(head);
  }

  @Override
  public final <T> T read(Source source, Class<T> type, Arguments arguments, Context context) {
    try {
      Image image = decode(content(source), context);
      return type.cast(type == Image.class ? image : Pixels.tensor(image));
    } catch (InputException e) {
      throw String.valueOf(e.getMessage()).startsWith(source.name()) ? e : e.at(source.name());
    } catch (StoppedException e) {
      throw e;
    } catch (OutOfMemoryError e) {
      throw new InputException(source + ": is damaged, or too large for the Java heap", e);
    } catch (IOException | RuntimeException e) {
      // The decoders throw all kinds of exception on a damaged file.
      String detail =
          e instanceof IOException && e.getMessage() != null ? ": " + e.getMessage() : "";
      throw new InputException(source + ": the image is truncated or damaged" + detail, e);
    }
  }

  private static byte[] content(Source source) throws IOException {
    int most = (int) Math.min(Memory.MAX_ENTRIES, Runtime.getRuntime().maxMemory() / 4);
    try (InputStream in = source.open()) {
      byte[] bytes = in.readNBytes(most);
      if (in.read() >= 0) {
        throw new InputException("is too large for the Java heap; raise it with JAVA_OPTS=-Xmx");
      }
      return bytes;
    }
  }

  private static Image decode(byte[] bytes, Context context) throws IOException {
    Container found = Container.of(bytes);
    List<Page> listed = found.inspect(bytes);
    int pages = listed.size();
    ImageReader reader = ImageIO.getImageReadersByFormatName(found.name()).next();
    try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
      reader.setInput(in, false, found == Container.PNG);
      reader.addIIOReadWarningListener((unused, warning) -> refuseLoss(warning));
      int width = reader.getWidth(0);
      int rows = reader.getHeight(0);
      String size = width + " x " + rows + (pages > 1 ? " x " + pages : "") + " pixels";
      Memory.require(9.0 * width * rows * pages, "an image of " + size);
      if ((double) width * rows * pages > found.densest() * bytes.length) {
        throw new InputException("the file is too short for the " + size + " that it claims");
      }
      Pixels pixels = null;
      for (int page = 0; page < pages; page++) {
        context.checkStop();
        if (reader.getWidth(page) != width || reader.getHeight(page) != rows) {
          throw new InputException("page " + (page + 1) + " differs in size from the first");
        }
        BufferedImage picture = reader.read(page);
        pixels = pixels == null ? new Pixels(picture, pages) : pixels;
        pixels.take(page, picture, listed.get(page));
      }
      Image image = Objects.requireNonNull(pixels).image();
      return found == Container.PNG ? image : Orientation.upright(image, bytes);
    } finally {
      reader.dispose();
    }
  }

  /** The JPEG decoder only warns of lost data, and fills the rest with grey. */
  private static void refuseLoss(String warning) {
    if (warning.matches("(?is).*(premature|truncated|bad huffman|instead of RST).*")) {
      throw new InputException("the image is truncated or damaged: " + warning);
    }
  }

  @Override
  public final boolean writes(Class<?> type) {
    return type == Image.class;
  }

  @Override
  public final void write(Object data, OutputStream out, Context context) throws IOException {
    Image given = (Image) data;
    if (given.isComplex() || (given.slices() > 1 && container != Container.TIFF)) {
      throw new InputException(
          container
              + (given.isComplex()
                  ? " holds no complex numbers; use .npy"
                  : " holds no stack; use .tif or .npy"));
    }
    Image image = fitted(given, context);
    ImageWriter writer = ImageIO.getImageWritersByFormatName(container.name()).next();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(stream);
      ImageWriteParam options = writer.getDefaultWriteParam();
      options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      configure(options);
      if (image.slices() == 1) {
        writer.write(null, new IIOImage(Pixels.picture(image, 0), null, null), options);
        return;
      }
      writer.prepareWriteSequence(null);
      for (int slice = 0; slice < image.slices(); slice++) {
        writer.writeToSequence(new IIOImage(Pixels.picture(image, slice), null, null), options);
      }
      writer.endWriteSequence();
    } finally {
      writer.dispose();
    }
  }

  /**
   * The image at a depth that runs from 0 to 1, with a warning if its own values run far beyond.
   */
  static Image clipped(Image image, Image.Depth depth, Context context) {
    if (image.depth() != depth
        && Arrays.stream(image.samples()).anyMatch(v -> v < -0.5 || v > 1.5)) {
      context.warn("values outside 0 to 1 are clipped in this format; .tif and .npy keep them");
    }
    return image.withDepth(depth);
  }
}
