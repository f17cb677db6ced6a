package dev.gapless.kit.imaging;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import dev.gapless.api.Parameter;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Image;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Table;
import dev.gapless.api.data.Tensor;
import dev.gapless.api.operator.Operator;
import dev.gapless.kit.array.Lattice;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A point-spread function that sums to 1, and what lies beyond the image's borders.
 *
 * @param name a few words for people
 */
public record Blur(Tensor kernel, String border, String name) {
  /** The options that describe one. */
  public static final List<Parameter> OPTIONS =
      List.of(
          Parameter.of(
                  Parameter.Type.SOURCE,
                  "kernel",
                  "the blur, as an image, array or table; scaled to sum to 1")
              .optional(),
          Parameter.number("gaussian", "a Gaussian blur with this standard deviation, in pixels")
              .between(0.01, 300)
              .optional(),
          Parameter.number("motion", "a motion blur of this length, in pixels")
              .between(0.01, 2000)
              .optional(),
          Parameter.number(
                  "angle", "the direction of the motion, in degrees anticlockwise from the rows")
              .orElse(0),
          Parameter.number("disc", "a defocus blur: a disc of this radius, in pixels")
              .between(0.01, 1000)
              .optional(),
          Parameter.choice(
              "border",
              "how the image goes on beyond its borders; open solves for what lies there, and auto does so for motion and for kernels that are not their own mirror image",
              "auto",
              "reflect",
              "periodic",
              "open"));

  private static final List<String> KINDS = List.of("kernel", "gaussian", "motion", "disc");

  /** The points along each axis of a pixel at which a shape is sampled. */
  private static final int FINE = 16;

  /**
   * Settles the border {@code auto}. Only a mirrored kernel blurs a mirrored image as it would a
   * real one, and a line carries what is left far inwards.
   */
  public Blur {
    if (border.equals("auto")) {
      boolean line = lattice(kernel).rows() == 1 || lattice(kernel).width() == 1;
      border = isEven(kernel) && !line ? "reflect" : "open";
    }
  }

  private static Lattice lattice(Tensor kernel) {
    return Lattice.of(kernel.shape().rank() == 0 ? Shape.of(1) : kernel.shape(), false);
  }

  private static boolean isEven(Tensor kernel) {
    Lattice lattice = lattice(kernel);
    double[] taps = kernel.values();
    double slight = 0.02 * Arrays.stream(taps).max().orElseThrow();
    for (int d = 0; d < 3; d++) {
      for (int i = 0; i < taps.length; i++) {
        int mirrored = i + (lattice.length(d) - 1 - 2 * lattice.position(i, d)) * lattice.stride(d);
        if (lattice.length(d) % 2 == 0 || Math.abs(taps[i] - taps[mirrored]) > slight) {
          return false;
        }
      }
    }
    return true;
  }

  /** The blur that the options give, if they give one. */
  public static Optional<Blur> of(Arguments arguments, Image image, Context context) {
    List<String> given = KINDS.stream().filter(arguments::has).toList();
    if (given.size() > 1) {
      throw new InputException(
          "give one blur, not both --" + given.get(0) + " and --" + given.get(1));
    }
    if (given.isEmpty()) {
      return Optional.empty();
    }
    String kind = given.get(0);
    String border = arguments.text("border");
    if (kind.equals("kernel")) {
      Source source = arguments.source(kind);
      return Optional.of(new Blur(read(source, image, context), border, source.name()));
    }
    double size = arguments.number(kind);
    Tensor kernel =
        switch (kind) {
          case "gaussian" -> gaussian(size);
          case "motion" -> motion(size, Math.toRadians(arguments.number("angle")));
          default -> disc(size);
        };
    if (kernel.shape().size() > Math.max(10_000, 4.0 * image.pixels())) {
      throw new InputException(
          "--" + kind + " " + Pictures.number(size) + " reaches far beyond an image of " + image);
    }
    return Optional.of(
        new Blur(normalised(kernel, kind), border, kind + " " + Pictures.number(size)));
  }

  private static Tensor read(Source source, Image image, Context context) {
    Tensor kernel;
    if (List.of("csv", "tsv", "txt").contains(source.extension())) {
      Table table =
          context.read(source, Table.class, Arguments.bind(Table.OPTIONS, Map.of("header", "no")));
      if (table.columns().stream().anyMatch(Table.Column::isCategory)) {
        throw new InputException(source + ": a kernel holds numbers alone, with no header");
      }
      kernel =
          new Tensor(
              Shape.of(table.rows(), table.columns().size()), table.values().toDense().values());
    } else if (source.extension().equals("npy")
        || source.data().filter(Tensor.class::isInstance).isPresent()) {
      kernel = context.read(source, Tensor.class, Arguments.NONE);
    } else {
      Image picture = context.read(source, Image.class, Arguments.NONE);
      double[] values = new double[picture.pixels()];
      for (int i = 0; i < picture.samples().length; i++) {
        values[i / picture.channels()] +=
            picture.samples()[picture.index(i / picture.channels(), i % picture.channels())];
      }
      int[] sizes = {picture.slices(), picture.rows(), picture.width()};
      kernel =
          new Tensor(Shape.of(Arrays.copyOfRange(sizes, picture.slices() > 1 ? 0 : 1, 3)), values);
    }
    if (kernel.shape().rank() >= image.shape().rank()) {
      throw new InputException(
          source + ": a kernel of shape " + kernel.shape() + " does not fit " + image);
    }
    return normalised(kernel, source.name());
  }

  private static Tensor normalised(Tensor kernel, String name) {
    double sum = Arrays.stream(kernel.values()).sum();
    if (!(Math.abs(sum) > 1e-6 * Arrays.stream(kernel.values()).map(Math::abs).sum())) {
      throw new InputException(
          name + ": the kernel sums to zero, so it is no blur: the brightness would be lost");
    }
    return new Tensor(kernel.shape(), Arrays.stream(kernel.values()).map(v -> v / sum).toArray());
  }

  /** Cut off at three deviations. */
  private static Tensor gaussian(double deviation) {
    int reach = (int) Math.ceil(3 * deviation);
    int side = 2 * reach + 1;
    double[] bell = new double[side];
    Arrays.setAll(bell, k -> StrictMath.exp(-0.5 * Math.pow((k - reach) / deviation, 2)));
    double[] values = new double[side * side];
    Arrays.setAll(values, i -> bell[i / side] * bell[i % side]);
    return new Tensor(Shape.of(side, side), values);
  }

  /** Each pixel gets the length of the line that lies in it. */
  private static Tensor motion(double length, double angle) {
    double right = StrictMath.cos(angle);
    double down = -StrictMath.sin(angle);
    int wide = (int) Math.ceil(Math.abs(right) * length / 2 - 0.5 - 1e-9);
    int high = (int) Math.ceil(Math.abs(down) * length / 2 - 0.5 - 1e-9);
    int width = 2 * wide + 1;
    double[] values = new double[(2 * high + 1) * width];
    for (int i = 0; i < values.length; i++) {
      double[] inside = {-length / 2, length / 2};
      cut(inside, i % width - wide, right);
      cut(inside, i / width - high, down);
      values[i] = inside[1] - inside[0] > 1e-9 * length ? inside[1] - inside[0] : 0;
    }
    return new Tensor(Shape.of(2 * high + 1, width), values);
  }

  /**
   * Narrows a span of the line to where one of its coordinates is within half a pixel of a centre.
   */
  private static void cut(double[] span, int centre, double slope) {
    double first = (centre - 0.5) / slope;
    double second = (centre + 0.5) / slope;
    span[0] = Math.max(span[0], Math.min(first, second));
    span[1] = Math.min(span[1], Math.max(first, second));
  }

  /** Each pixel gets the area of the disc that lies in it. */
  private static Tensor disc(double radius) {
    int reach = (int) Math.ceil(radius - 0.5);
    int side = 2 * reach + 1;
    double[] values = new double[side * side];
    for (int i = 0; i < values.length; i++) {
      int near = Math.min(Math.abs(i % side - reach), Math.abs(i / side - reach));
      int far = Math.max(Math.abs(i % side - reach), Math.abs(i / side - reach));
      for (int k = 0; k < FINE; k++) {
        double chord =
            Math.sqrt(Math.max(0, radius * radius - Math.pow(near + (k + 0.5) / FINE - 0.5, 2)));
        values[i] +=
            reach == 0 ? 1 : Math.max(0, Math.min(far + 0.5, chord) - Math.max(far - 0.5, -chord));
      }
    }
    return new Tensor(Shape.of(side, side), values);
  }

  /**
   * With open borders, the image with all that the kernel reaches around it; otherwise the image
   * itself.
   */
  Image widened(Image image) {
    if (!border.equals("open")) {
      return image;
    }
    Lattice own = Lattice.of(image.shape(), true);
    Lattice wide = wide(own);
    Memory.require(
        80.0 * wide.lines() * wide.channels() * wide.width(), "an image with open borders");
    return Image.of(
        wide.slices(),
        wide.rows(),
        wide.channels(),
        wide.width(),
        moved(image.samples(), own, wide, -1));
  }

  /** The samples of the part of a widened image that lies within the original one. */
  double[] visible(double[] samples, Image original) {
    Lattice own = Lattice.of(original.shape(), true);
    return border.equals("open") ? moved(samples, wide(own), own, 1) : samples;
  }

  private Lattice wide(Lattice own) {
    Lattice taps = lattice(kernel);
    return new Lattice(
        3,
        own.slices() + taps.slices() - 1,
        own.rows() + taps.rows() - 1,
        own.channels(),
        own.width() + taps.width() - 1);
  }

  /**
   * Copies samples to a lattice that begins a margin earlier or later, repeating the outermost
   * ones.
   */
  private double[] moved(double[] samples, Lattice from, Lattice to, int sign) {
    Lattice taps = lattice(kernel);
    double[] moved = new double[Shape.of(to.lines(), to.channels(), to.width()).size()];
    for (int i = 0; i < moved.length; i++) {
      int at = i / to.width() % to.channels() * from.width();
      for (int d = 0; d < 3; d++) {
        int position = to.position(i, d) + sign * ((taps.length(d) - 1) / 2);
        at += Math.min(Math.max(position, 0), from.length(d) - 1) * from.stride(d);
      }
      moved[i] = samples[at];
    }
    return moved;
  }

  /**
   * The convolution of unknown images of this shape, which with open borders is larger than the
   * data's.
   */
  public Operator operator(Shape image, Context context) {
    return context.operator(
        Call.of("convolution")
            .with("kernel", kernel)
            .with("border", border.equals("open") ? "valid" : border)
            .with("channels", true),
        image);
  }

  /** The samples of a blurred image. */
  public double[] apply(Image image, Context context) {
    double[] blurred = new double[image.samples().length];
    Image wide = widened(image);
    operator(wide.shape(), context).apply(wide.samples(), blurred);
    return blurred;
  }

  @Override
  public String toString() {
    return name
        + ", a kernel of shape "
        + kernel.shape()
        + ", with "
        + (border.equals("reflect") ? "reflecting" : border)
        + " borders";
  }
}
