package dev.gapless.kit.array;

import dev.gapless.api.Arguments;
import dev.gapless.api.InputException;
import dev.gapless.api.Parameter;
import dev.gapless.api.Shape;

/**
 * The samples of a signal, an image or a volume, stored as {@code [slices, rows, channels, width]}.
 * With the channels of a row side by side, a tile of rows holds all that a pixel's penalty needs.
 *
 * @param axes how many of width, rows and slices, in this order, the array has
 */
public record Lattice(int axes, int slices, int rows, int channels, int width) {
  /** The switch by which an operator learns that its argument has channels. */
  public static final Parameter CHANNELS =
      Parameter.flag("channels", "the next to last axis holds channels, each treated alike");

  /** The lattice of an operator's argument, given a value for {@link #CHANNELS}. */
  public static Lattice of(Shape shape, Arguments arguments) {
    return of(shape, arguments.flag("channels"));
  }

  /** The lattice of an array with one to three axes, beside one of channels. */
  public static Lattice of(Shape shape, boolean channels) {
    int axes = shape.rank() - (channels ? 1 : 0);
    if (axes < 1 || axes > 3 || shape.size() == 0) {
      throw new InputException(
          "the shape " + shape + " is not that of a signal, an image or a volume");
    }
    return new Lattice(
        axes,
        axes == 3 ? shape.size(0) : 1,
        axes >= 2 ? shape.size(axes - 2) : 1,
        channels ? shape.size(axes - 1) : 1,
        shape.size(shape.rank() - 1));
  }

  /** The number of samples. */
  public int size() {
    return lines() * channels * width;
  }

  /** The rows of all slices. */
  public int lines() {
    return slices * rows;
  }

  /** The length of a direction: 0 is across the slices, 1 down the rows and 2 along a row. */
  public int length(int direction) {
    return direction == 0 ? slices : direction == 1 ? rows : width;
  }

  /** The distance in memory between neighbours in a direction. */
  public int stride(int direction) {
    return direction == 0 ? rows * channels * width : direction == 1 ? channels * width : 1;
  }

  /** The position of a sample in a direction. */
  public int position(int sample, int direction) {
    return sample / stride(direction) % length(direction);
  }
}
