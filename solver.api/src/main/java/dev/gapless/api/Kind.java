package dev.gapless.api;

import dev.gapless.api.compute.Kernels;
import dev.gapless.api.data.Format;
import dev.gapless.api.family.Family;
import dev.gapless.api.family.Regularizer;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.method.Method;
import dev.gapless.api.operator.OperatorFactory;
import dev.gapless.api.report.Renderer;

/** What a plug-in adds to the solver. Each kind has one service interface. */
public enum Kind {
  /** A {@link FunctionFactory}. */
  FUNCTION(FunctionFactory.class),
  /** An {@link OperatorFactory}. */
  OPERATOR(OperatorFactory.class),
  /** A {@link Method}. */
  METHOD(Method.class),
  /** A {@link Family}. */
  FAMILY(Family.class),
  /** A {@link Format}. */
  FORMAT(Format.class),
  /** A set of {@link Kernels}. */
  KERNELS(Kernels.class),
  /** A {@link Renderer}. */
  REPORT(Renderer.class),
  /** A {@link Regularizer}. */
  REGULARIZER(Regularizer.class);

  private final Class<?> service;

  Kind(Class<?> service) {
    this.service = service;
  }

  /** The interface that plug-ins of this kind implement. */
  public Class<?> service() {
    return service;
  }

  /** The kind whose service interface is the given one. */
  public static Kind of(Class<?> service) {
    for (Kind kind : values()) {
      if (kind.service.equals(service)) {
        return kind;
      }
    }
    throw new IllegalArgumentException(service.getName() + " is not a plug-in interface");
  }
}
