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

/** JPEG files. */
@NullMarked
@Component(service = Format.class)
@Plugin(
    kind = Kind.FORMAT,
    name = "jpeg",
    summary = "photographs, turned upright by their Exif orientation",
    tags = {"jpg", "jpeg"})
public final class Jpeg extends PictureFormat {
  /** The format. */
  public Jpeg() {
    super(Container.JPEG);
  }

  @Override
  Image fitted(Image image, Context context) {
    if (image.alpha().stream().flatMapToDouble(Arrays::stream).anyMatch(opacity -> opacity < 1)) {
      context.warn("JPEG has no alpha channel, so it is left out; .png keeps it");
    }
    Image opaque = Image.of(1, image.rows(), image.channels(), image.width(), image.samples());
    return clipped(opaque.withDepth(image.depth()), Image.Depth.UINT8, context);
  }

  @Override
  void configure(ImageWriteParam options) {
    options.setCompressionQuality(0.95f);
  }
}
