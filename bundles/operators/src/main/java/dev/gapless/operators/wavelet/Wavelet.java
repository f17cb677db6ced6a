package dev.gapless.operators.wavelet;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Memory;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.OperatorFactory;
import dev.gapless.kit.array.Lattice;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * The orthogonal wavelet transform with periodic borders, along every axis. At each level the
 * averages come first along an axis, and the details after them. The last entry of an odd length
 * joins the averages as it is, so that every size is allowed.
 */
@NullMarked
@Component(service = OperatorFactory.class)
@Plugin(
    kind = Kind.OPERATOR,
    name = "wavelet",
    summary = "the orthogonal Haar or Daubechies wavelet transform along every axis")
public final class Wavelet implements OperatorFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.choice(
            "basis",
            "Haar's wavelet, or that of Daubechies with so many vanishing moments",
            "haar",
            "db2",
            "db3",
            "db4",
            "db5",
            "db6",
            "db7",
            "db8"),
        Parameter.integer("levels", "how often the averages are split").between(1, 30).orElse(4),
        Lattice.CHANNELS);
  }

  @Override
  public Operator create(Shape input, Arguments arguments, Context context) {
    String basis = arguments.text("basis");
    double[] filter =
        Daubechies.filter(basis.equals("haar") ? 1 : Integer.parseInt(basis.substring(2)));
    Memory.require(8.0 * input.size(), "the wavelet transform of the shape " + input);
    return new Pyramid(
        input, Lattice.of(input, arguments), filter, arguments.integer("levels"), context);
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(32), Map.of("basis", "db8")),
        new Sample(Shape.of(5, 19), Map.of("basis", "db2")),
        new Sample(Shape.of(4, 3, 5), Map.of("channels", true, "levels", 1)),
        new Sample(Shape.of(3, 4, 5), Map.of("basis", "db3")));
  }
}
