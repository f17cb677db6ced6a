package dev.gapless.problems.mri;

import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Image;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.Operators;
import org.jspecify.annotations.NullMarked;

/**
 * Measured coefficients, as the operator {@code fourier} would give them.
 *
 * @param indices the place of each real and imaginary part in that operator's result
 */
@NullMarked
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Samples(int[] indices, double[] values) {
  /** {@code MF}, on images like this one. */
  Operator operator(Image image, Context context) {
    int[] sizes = {image.slices(), image.rows(), image.width()};
    Operator fourier =
        context.operator(
            Call.of("fourier").with("complex", image.isComplex()),
            image.isComplex() ? image.shape() : Shape.of(sizes));
    return Operators.compose(
        context.operator(Call.of("selection").with("indices", indices), fourier.output()), fourier);
  }
}
