package dev.gapless.api.method;

import dev.gapless.api.Arguments;
import dev.gapless.api.Parameter;
import dev.gapless.api.Settings;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * An iterative method. It supplies a step; the engine supplies the loop, the metric, restarts,
 * limits, certificates and the trace. With the tag {@code auto}, the automatic choice may pick it.
 */
@ConsumerType
public interface Method {
  /** The parameters that the engine takes for every method. */
  List<Parameter> COMMON =
      List.of(
          Parameter.choice(
              "restart",
              "restart and adapt the primal weight; off runs the method as printed",
              "auto",
              "on",
              "off"),
          Parameter.choice(
              "metric",
              "how the problem is scaled; plain leaves it as it is",
              "auto",
              "plain",
              "block",
              "diagonal",
              "whitened"),
          Parameter.choice(
              "finish",
              "solve exactly on the active set once it has settled; by default, unless a method is named",
              "auto",
              "on",
              "off"),
          Parameter.number("weight", "the first primal weight, as a multiple of the estimated one")
              .positive()
              .orElse(1));

  /** Whether a solve with these settings takes finishing steps. */
  static boolean finishes(Settings settings) {
    // Whoever names a method, or turns restarts off, wants to see that method's own iterates.
    Map<String, String> given = settings.methodArguments();
    String asked = given.getOrDefault("finish", Settings.AUTO);
    boolean automatic =
        settings.method().equals(Settings.AUTO) && !"off".equals(given.get("restart"));
    return asked.equals("on") || (asked.equals(Settings.AUTO) && automatic);
  }

  /** The method's own parameters, which users give with {@code --set}. None may be required. */
  default List<Parameter> parameters() {
    return List.of();
  }

  /** Whether it can take a problem, how well it fits, and how it wants to be run. */
  Plan plan(Structure structure, Arguments arguments);

  /** A new state for one solve. The engine restarts it once before the first step. */
  Iteration start(Saddle saddle, Arguments arguments);
}
