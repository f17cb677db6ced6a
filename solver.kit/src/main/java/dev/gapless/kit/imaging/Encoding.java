package dev.gapless.kit.imaging;

import dev.gapless.api.InputException;
import dev.gapless.api.data.Image;
import dev.gapless.api.data.Image.Depth;

/**
 * The form in which an image goes to a file.
 *
 * @param depth the value of {@code --depth}
 * @param fromArray whether the input was an array file, whose type an array file then keeps
 */
record Encoding(String depth, boolean fromArray) {
  private static boolean isArray(String extension) {
    return extension.equals("npy") || extension.equals("cfl");
  }

  Image answer(Image image, double floatUnit, String extension) {
    boolean floats = isArray(extension) || extension.startsWith("tif");
    Depth own = image.depth().isWhole() ? Depth.FLOAT32 : image.depth();
    Depth chosen =
        switch (depth) {
          case "8" -> Depth.UINT8;
          case "16" -> Depth.UINT16;
          case "float" -> own;
          default -> isArray(extension) && !fromArray ? Depth.FLOAT64 : image.depth();
        };
    if (image.isComplex() && !isArray(extension)) {
      Image magnitude = Pictures.magnitude(image);
      return floats && !chosen.isWhole()
          ? magnitude.withDepth(Depth.FLOAT32)
          : Pictures.scaled(magnitude, 1 / Pictures.white(magnitude)).withDepth(chosen);
    }
    return Pictures.scaled(image, floats && !chosen.isWhole() ? floatUnit : 1).withDepth(chosen);
  }

  Image data(Observation observation, String extension) {
    if (observation.data().isComplex() && !isArray(extension)) {
      throw new InputException("--save-data: complex data need a .npy or .cfl file");
    }
    return answer(observation.data(), observation.floatUnit(), extension);
  }
}
