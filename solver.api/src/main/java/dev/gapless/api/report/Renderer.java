package dev.gapless.api.report;

import dev.gapless.api.family.Outcome;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** Writes a report. */
@ConsumerType
public interface Renderer {
  /**
   * Writes one self-contained page. The caller closes the stream.
   *
   * @param outcomes one for a solve; for a comparison, one for each method, the best first
   * @param exhibits anything else to show
   */
  void write(String title, List<Outcome> outcomes, List<Exhibit> exhibits, OutputStream out)
      throws IOException;
}
