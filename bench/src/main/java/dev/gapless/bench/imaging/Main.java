package dev.gapless.bench.imaging;

import dev.gapless.api.InputException;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Prints the papers' imaging figures beside ours, and times the families. Arguments, if any, name
 * the parts to run. The part {@code picture} runs only when it is named, and redraws the manual's
 * picture.
 */
public final class Main {
  private Main() {}

  /** Runs the parts. */
  public static void main(String[] args) throws IOException {
    Map<String, Consumer<Studio>> parts = new LinkedHashMap<>();
    parts.put("families", Speed::families);
    parts.put("sizes", Speed::sizes);
    parts.put("denoising", NonErgodic::denoising);
    parts.put("deblurring", NonErgodic::deblurring);
    parts.put("inpainting", NonErgodic::inpainting);
    parts.put("mri", NonErgodic::mri);
    parts.put("deconvolution", Smoothed::deconvolution);
    parts.put("poisson", Smoothed::poisson);
    parts.put("wavelets", Smoothed::wavelets);
    List<String> names = args.length == 0 ? List.copyOf(parts.keySet()) : List.of(args);
    parts.put("picture", Scene::beforeAndAfter);
    if (!parts.keySet().containsAll(names)) {
      System.err.println("usage: bench/run imaging " + parts.keySet());
      System.exit(2);
    }
    try (Engine engine = new Engine(new ClassPathCatalog());
        Run run = engine.open(Settings.defaults())) {
      run.kernels().warmUp();
      Studio studio = new Studio(engine, run);
      for (String name : names) {
        try {
          Objects.requireNonNull(parts.get(name)).accept(studio);
        } catch (InputException e) {
          studio.line("%s is left out: %s", name, String.valueOf(e.getMessage()));
        }
      }
      Path file = Path.of(System.getProperty("gapless.results", "."), "imaging.md");
      Files.writeString(file, studio.text());
      System.out.println("\nWrote " + file);
    }
  }
}
