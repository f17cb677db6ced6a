package dev.gapless.formats.image;

import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.data.Format;
import dev.gapless.api.data.Image;
import java.util.Arrays;
import javax.imageio.ImageWriteParam;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** TIFF files; the pages of one are the slices of a volume. */
@NullMarked
@Component(service = Format.class)
@Plugin(
    kind = Kind.FORMAT,
    name = "tiff",
    summary = "pictures and stacks: 8, 16 and 32 bits, and floating point",
    tags = {"tif", "tiff"})
public final class Tiff extends PictureFormat {
  /** The format. */
  public Tiff() {
    super(Container.TIFF);
  }

  @Override
  Image fitted(Image image, Context context) {
    // The encoder marks 32-bit numbers as unsigned, whatever they are.
    boolean signed =
        image.depth() == Image.Depth.INT32
            && Arrays.stream(image.samples()).anyMatch(v -> v < -0.5);
    return signed ? image.withDepth(Image.Depth.FLOAT64) : image;
  }

  @Override
  void configure(ImageWriteParam options) {
    options.setCompressionMode(ImageWriteParam.MODE_DISABLED);
  }
}
