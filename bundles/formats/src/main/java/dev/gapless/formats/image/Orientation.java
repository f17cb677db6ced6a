package dev.gapless.formats.image;

import com.drew.imaging.ImageProcessingException;
import com.drew.imaging.jpeg.JpegMetadataReader;
import com.drew.imaging.tiff.TiffMetadataReader;
import com.drew.metadata.Metadata;
import com.drew.metadata.exif.ExifDirectoryBase;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.exif.ExifReader;
import dev.gapless.api.Memory;
import dev.gapless.api.data.Image;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.NullMarked;

/** Turns a photograph the way that its Exif orientation says it is to be seen. */
@NullMarked
final class Orientation {
  private Orientation() {}

  static Image upright(Image image, byte[] file) {
    int code = code(file);
    if (code < 2 || code > 8) {
      return image;
    }
    int channels = image.channels();
    int rows = code > 4 ? image.width() : image.rows();
    int width = code > 4 ? image.rows() : image.width();
    Memory.require(17.0 * image.samples().length, "turning an image of " + image);
    Image turned =
        Image.of(
                image.slices(), rows, channels, width, turn(image, code, image.samples(), channels))
            .withDepth(image.depth());
    return image.alpha().map(alpha -> turned.withAlpha(turn(image, code, alpha, 1))).orElse(turned);
  }

  private static double[] turn(Image image, int code, double[] stored, int channels) {
    int rows = code > 4 ? image.width() : image.rows();
    int width = code > 4 ? image.rows() : image.width();
    boolean fromRight = code == 2 || code == 3 || code == 7 || code == 8;
    boolean fromBottom = code == 3 || code == 4 || code == 6 || code == 7;
    double[] seen = new double[stored.length];
    for (int i = 0; i < seen.length; i++) {
      int line = i / width / channels;
      int y = code > 4 ? i % width : line % rows;
      int x = code > 4 ? line % rows : i % width;
      int source = line / rows * image.rows() + (fromBottom ? image.rows() - 1 - y : y);
      int at = (source * channels + i / width % channels) * image.width();
      seen[i] = stored[at + (fromRight ? image.width() - 1 - x : x)];
    }
    return seen;
  }

  private static int code(byte[] file) {
    try (InputStream in = new ByteArrayInputStream(file)) {
      Metadata metadata =
          Container.JPEG.begins(file)
              ? JpegMetadataReader.readMetadata(in, List.of(new ExifReader()))
              : TiffMetadataReader.readMetadata(in);
      ExifIFD0Directory tags = metadata.getFirstDirectoryOfType(ExifIFD0Directory.class);
      Integer code = tags == null ? null : tags.getInteger(ExifDirectoryBase.TAG_ORIENTATION);
      return code == null ? 1 : code;
    } catch (ImageProcessingException | IOException | RuntimeException unreadable) {
      // Viewers, too, show a picture with damaged tags as it is stored.
      return 1;
    }
  }
}
