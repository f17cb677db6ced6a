package dev.gapless.kit.program;

import dev.gapless.api.Certificate;
import dev.gapless.api.Result;
import java.util.LinkedHashMap;
import java.util.Map;

/** What the families of programs write. */
public final class Answers {
  private Answers() {}

  /**
   * The object for a JSON file: the verdict, under the keys that the command line prints, and then
   * these parts.
   */
  public static Map<String, Object> document(Result result, Map<String, Object> parts) {
    Certificate certificate = result.certificate();
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("status", result.status().key());
    document.put("objective", certificate.objective());
    document.put("bound", certificate.bound().orElse(Double.NaN));
    document.put("gap", certificate.gap());
    document.put("primal_residual", certificate.primalResidual());
    document.put("dual_residual", certificate.dualResidual());
    document.putAll(parts);
    return document;
  }
}
