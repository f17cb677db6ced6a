package dev.gapless.formats.image;

import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.data.Format;
import dev.gapless.api.data.Image;
import javax.imageio.ImageWriteParam;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** PNG files. */
@NullMarked
@Component(service = Format.class)
@Plugin(
    kind = Kind.FORMAT,
    name = "png",
    summary = "pictures: grey, palette or colour, with alpha, up to 16 bits",
    tags = "png")
public final class Png extends PictureFormat {
  /** The format. */
  public Png() {
    super(Container.PNG);
  }

  @Override
  Image fitted(Image image, Context context) {
    return image.depth() == Image.Depth.UINT8 ? image : clipped(image, Image.Depth.UINT16, context);
  }

  @Override
  void configure(ImageWriteParam options) {
    options.setCompressionQuality(0.5f);
  }
}
