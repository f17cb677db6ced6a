package dev.gapless.problems.qp;

import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.family.Family;
import dev.gapless.kit.program.ProgramFamily;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code min ½ xᵀQx + cᵀx} with limits on {@code x} and on {@code Ax}. */
@NullMarked
@Component(service = Family.class)
@Plugin(
    kind = Kind.FAMILY,
    name = "qp",
    summary = "a convex quadratic program from a QPS file",
    tags = "qps")
public final class Qp extends ProgramFamily {
  @Override
  public String formula() {
    return "minimise x'Qx/2 + c'x + constant, with limits on x and on Ax\nQ is positive semidefinite, or negative semidefinite if the file maximises.";
  }
}
