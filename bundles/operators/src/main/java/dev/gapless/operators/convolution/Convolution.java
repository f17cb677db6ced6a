package dev.gapless.operators.convolution;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.OperatorFactory;
import dev.gapless.kit.array.Lattice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code (Kx)_i = Σ_k h_k x_(i + c − k)}, with {@code c} the kernel's middle entry, the later of
 * two. A small or separable kernel is applied directly, and any other by FFT.
 */
@NullMarked
@Component(service = OperatorFactory.class)
@Plugin(
    kind = Kind.OPERATOR,
    name = "convolution",
    summary = "x convolved with a kernel, in up to three dimensions, directly or by FFT")
public final class Convolution implements OperatorFactory {
  /** One FFT convolution costs about as much as this many taps. */
  private static final int FFT_TAPS = 150;

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.array("kernel", "the kernel; with fewer axes than x, it runs along the last ones")
            .where(Double::isFinite, "finite"),
        Parameter.choice(
            "border",
            "how x goes on beyond its ends; valid keeps only the entries that need nothing beyond",
            "reflect",
            "periodic",
            "zero",
            "valid"),
        Parameter.choice("by", "how it is computed", "auto", "direct", "fft"),
        Lattice.CHANNELS);
  }

  @Override
  public Operator create(Shape input, Arguments arguments, Context context) {
    Window window =
        new Window(
            input,
            Lattice.of(input, arguments),
            arguments.array("kernel"),
            arguments.text("border"));
    String by = arguments.text("by");
    Response response = new Response(window, context.workers());
    List<Factor> factors = Factor.of(window);
    boolean direct =
        by.equals("auto")
            ? factors.stream().mapToLong(Factor::taps).sum() <= FFT_TAPS
            : by.equals("direct");
    return direct
        ? new Direct(window, factors, response, context.kernels())
        : new ByFourier(window, response, context.workers());
  }

  @Override
  public List<Sample> samples() {
    List<List<Integer>> skew =
        List.of(List.of(1, 2, 0, -1), List.of(0, 3, 1, 1), List.of(2, 4, 0, -2));
    List<List<Integer>> even = List.of(List.of(0, 1, 0), List.of(2, 3, 2), List.of(0, 1, 0));
    List<Sample> samples = new ArrayList<>();
    for (String by : List.of("direct", "fft")) {
      for (String border : List.of("reflect", "periodic", "zero", "valid")) {
        samples.add(new Sample(Shape.of(5, 7), Map.of("kernel", skew, "border", border, "by", by)));
      }
      samples.add(new Sample(Shape.of(1, 1), Map.of("kernel", skew, "by", by)));
      samples.add(new Sample(Shape.of(9), Map.of("kernel", List.of(1, -2), "by", by)));
      samples.add(
          new Sample(Shape.of(4, 3, 5), Map.of("kernel", even, "channels", true, "by", by)));
      samples.add(
          new Sample(
              Shape.of(3, 2, 6),
              Map.of("kernel", List.of(skew, skew), "border", "periodic", "by", by)));
    }
    return samples;
  }
}
