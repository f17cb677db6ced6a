package dev.gapless.formats.image;

import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Image;
import dev.gapless.api.data.Image.Depth;
import dev.gapless.api.data.Tensor;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;

/** Moves samples between rasters and images. Going through colours would convert their gamma. */
@NullMarked
final class Pixels {
  private final Layout layout;
  private final int slices;
  private final int rows;
  private final int width;
  private final double[] samples;
  private final double[] alpha;

  private record Layout(int channels, boolean alpha, Depth depth) {
    static Layout of(BufferedImage picture) {
      ColorModel model = picture.getColorModel();
      if (model instanceof IndexColorModel palette) {
        boolean grey =
            IntStream.range(0, palette.getMapSize())
                .allMatch(
                    k ->
                        palette.getRed(k) == palette.getGreen(k)
                            && palette.getRed(k) == palette.getBlue(k));
        return new Layout(grey ? 1 : 3, palette.hasAlpha(), Depth.UINT8);
      }
      int channels = model.getNumColorComponents();
      if (channels != 1
          && (channels != 3 || model.getColorSpace().getType() != ColorSpace.TYPE_RGB)) {
        throw new InputException("the image is neither grey nor RGB; convert it to one of them");
      }
      int bits = picture.getSampleModel().getSampleSize(0);
      Depth depth =
          switch (picture.getSampleModel().getDataType()) {
            case DataBuffer.TYPE_FLOAT -> Depth.FLOAT32;
            case DataBuffer.TYPE_DOUBLE -> Depth.FLOAT64;
            case DataBuffer.TYPE_SHORT -> Depth.INT16;
            default -> bits <= 8 ? Depth.UINT8 : bits <= 16 ? Depth.UINT16 : Depth.INT32;
          };
      return new Layout(channels, model.hasAlpha(), depth);
    }
  }

  /** Room for this many pictures like the first. */
  Pixels(BufferedImage first, int slices) {
    this.layout = Layout.of(first);
    this.slices = slices;
    rows = first.getHeight();
    width = first.getWidth();
    Memory.require(
        9.0 * slices * rows * width * (layout.channels + (layout.alpha ? 1 : 0)),
        "an image of " + width + " x " + rows + " pixels");
    samples = new double[Shape.of(slices, rows, layout.channels, width).size()];
    alpha = new double[layout.alpha ? slices * rows * width : 0];
  }

  void take(int slice, BufferedImage picture, Page page) {
    page.mend(picture.getRaster());
    if (!Layout.of(picture).equals(layout)) {
      throw new InputException(
          "page " + (slice + 1) + " differs in depth or channels from the first");
    }
    if (picture.isAlphaPremultiplied()) {
      picture.coerceData(false);
    }
    double[] row = new double[width];
    for (int y = 0; y < rows; y++) {
      int line = slice * rows + y;
      for (int c = 0; c < layout.channels; c++) {
        read(picture, y, c, row);
        if (page.unsigned()) {
          Arrays.setAll(row, x -> row[x] < 0 ? row[x] + 0x1p32 : row[x]);
        }
        System.arraycopy(row, 0, samples, (line * layout.channels + c) * width, width);
      }
      if (layout.alpha) {
        read(picture, y, layout.channels, row);
        System.arraycopy(row, 0, alpha, line * width, width);
      }
    }
  }

  private void read(BufferedImage picture, int y, int band, double[] row) {
    Raster raster = picture.getRaster();
    if (picture.getColorModel() instanceof IndexColorModel palette) {
      raster.getSamples(0, y, width, 1, 0, row);
      int shift = band == layout.channels ? 24 : 16 - 8 * band;
      Arrays.setAll(row, x -> (palette.getRGB((int) row[x]) >>> shift & 255) / 255.0);
      return;
    }
    raster.getSamples(0, y, width, 1, band, row);
    boolean unsigned = layout.depth == Depth.UINT8 || layout.depth == Depth.UINT16;
    double white =
        unsigned ? (1 << raster.getSampleModel().getSampleSize(band)) - 1 : layout.depth.white();
    for (int x = 0; x < width; x++) {
      row[x] /= white;
    }
  }

  Image image() {
    Image image = Image.of(slices, rows, layout.channels, width, samples).withDepth(layout.depth);
    return layout.alpha ? image.withAlpha(alpha) : image;
  }

  /**
   * The samples as {@code [rows, width]}, with axes for slices and channels only where there are
   * several.
   */
  static Tensor tensor(Image image) {
    int channels = image.channels();
    double[] values = new double[image.samples().length];
    Arrays.setAll(values, i -> image.samples()[image.index(i / channels, i % channels)]);
    int[] sizes = {image.slices(), image.rows(), image.width(), channels};
    return new Tensor(
        Shape.of(Arrays.copyOfRange(sizes, image.slices() > 1 ? 0 : 1, channels > 1 ? 4 : 3)),
        values);
  }

  static BufferedImage picture(Image image, int slice) {
    Depth depth = image.depth();
    int type =
        switch (depth) {
          case UINT8 -> DataBuffer.TYPE_BYTE;
          case UINT16 -> DataBuffer.TYPE_USHORT;
          case INT16 -> DataBuffer.TYPE_SHORT;
          case INT32 -> DataBuffer.TYPE_INT;
          case FLOAT32 -> DataBuffer.TYPE_FLOAT;
          case FLOAT64 -> DataBuffer.TYPE_DOUBLE;
        };
    double[] alpha = image.alpha().orElse(null);
    int channels = image.channels();
    int width = image.width();
    ColorModel model =
        new ComponentColorModel(
            ColorSpace.getInstance(channels == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
            alpha != null,
            false,
            alpha != null ? Transparency.TRANSLUCENT : Transparency.OPAQUE,
            type);
    WritableRaster raster = model.createCompatibleWritableRaster(width, image.rows());
    double[] row = new double[width];
    for (int y = 0; y < image.rows(); y++) {
      int line = slice * image.rows() + y;
      for (int band = 0; band < raster.getNumBands(); band++) {
        double[] from = band < channels ? image.samples() : Objects.requireNonNull(alpha);
        int at = (band < channels ? line * channels + band : line) * width;
        for (int x = 0; x < width; x++) {
          row[x] = depth.store(from[at + x]);
        }
        raster.setSamples(0, y, width, 1, band, row);
      }
    }
    return new BufferedImage(model, raster, false, null);
  }
}
