package dev.gapless.problems.lp;

import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.family.Family;
import dev.gapless.kit.program.ProgramFamily;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code min cᵀx} with limits on {@code x} and on {@code Ax}. */
@NullMarked
@Component(service = Family.class)
@Plugin(
    kind = Kind.FAMILY,
    name = "lp",
    summary = "a linear program from an MPS file",
    tags = "mps")
public final class Lp extends ProgramFamily {
  @Override
  public String formula() {
    return "minimise or maximise c'x + constant, with limits on x and on Ax\nA file with a quadratic section is solved as qp.";
  }
}
