package dev.gapless.impl.host;

import dev.gapless.api.InputException;
import dev.gapless.api.Settings;
import dev.gapless.api.Solver;
import dev.gapless.impl.catalog.WhiteboardCatalog;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.NullMarked;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;

/** The solver service of a framework, configured under the PID {@code dev.gapless.solver}. */
@NullMarked
@Component(service = Solver.class, configurationPid = "dev.gapless.solver")
public final class SolverComponent extends HostedSolver {
  private static final Map<String, BiFunction<Settings, String, Settings>> PROPERTIES =
      Map.of(
          "threads", (settings, text) -> settings.withThreads(Integer.parseInt(text)),
          "method", Settings::withMethod,
          "tolerance", (settings, text) -> settings.withTolerance(Double.parseDouble(text)),
          "max.iterations", (settings, text) -> settings.withMaxIterations(Long.parseLong(text)),
          "time.limit", (settings, text) -> settings.withTimeLimit(Double.parseDouble(text)));

  private final BundleContext context;
  private final Retirement retirement;

  /** Starts the service. */
  @Activate
  public SolverComponent(BundleContext context, Map<String, Object> properties) {
    super(new WhiteboardCatalog(context));
    this.context = context;
    retirement = new Retirement(context);
    modified(properties);
  }

  /** Runs that are open keep their settings. A bad value is logged, and the rest takes effect. */
  @Modified
  void modified(Map<String, Object> properties) {
    Settings settings = Settings.defaults().withWarnings(text -> HostLog.warn(context, text));
    for (var property : PROPERTIES.entrySet()) {
      Object value = properties.get(property.getKey());
      try {
        settings =
            value == null
                ? settings
                : property.getValue().apply(settings, value.toString().strip());
      } catch (InputException | NumberFormatException e) {
        HostLog.warn(
            context,
            "dev.gapless.solver: "
                + property.getKey()
                + "="
                + value
                + " is ignored: "
                + (e instanceof InputException ? e.getMessage() : "it is no number of that kind"));
      }
    }
    configure(settings);
  }

  @Deactivate
  void deactivate() {
    retirement.close();
    end();
  }
}
