package dev.gapless.operators.identity;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.OperatorFactory;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code Kx = x}. */
@NullMarked
@Component(service = OperatorFactory.class)
@Plugin(kind = Kind.OPERATOR, name = "identity", summary = "x itself")
public final class Identity implements OperatorFactory {
  @Override
  public Operator create(Shape input, Arguments arguments, Context context) {
    return Operator.identity(input);
  }
}
