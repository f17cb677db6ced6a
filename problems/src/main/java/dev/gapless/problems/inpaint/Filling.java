package dev.gapless.problems.inpaint;

import dev.gapless.api.Shape;
import dev.gapless.kit.array.Lattice;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;

/**
 * A start for inpainting. A method moves values one pixel a step, so it would fill a wide hole
 * slowly.
 */
@NullMarked
final class Filling {
  private static final int SWEEPS = 4;

  private Filling() {}

  /**
   * The samples, with the unknown ones interpolated from ever coarser averages of the known ones.
   */
  static double[] smooth(Shape shape, double[] samples, boolean[] known) {
    return fill(Lattice.of(shape, true), samples.clone(), known);
  }

  private static double[] fill(Lattice fine, double[] samples, boolean[] known) {
    int[] holes = IntStream.range(0, known.length).filter(i -> !known[i]).toArray();
    if (holes.length == 0) {
      return samples;
    }
    Lattice coarse =
        new Lattice(
            3,
            (fine.slices() + 1) / 2,
            (fine.rows() + 1) / 2,
            fine.channels(),
            (fine.width() + 1) / 2);
    double[] means = new double[coarse.size()];
    byte[] counts = new byte[means.length];
    boolean[] covered = new boolean[means.length];
    for (int i = 0; i < samples.length; i++) {
      if (known[i]) {
        int parent = parent(fine, coarse, i);
        means[parent] += (samples[i] - means[parent]) / ++counts[parent];
        covered[parent] = true;
      }
    }
    double[] filled = fill(coarse, means, covered);
    for (int i : holes) {
      samples[i] = filled[parent(fine, coarse, i)];
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int i : holes) {
        samples[i] = meanAround(fine, samples, i);
      }
    }
    return samples;
  }

  private static int parent(Lattice fine, Lattice coarse, int sample) {
    int parent = sample / fine.width() % fine.channels() * coarse.width();
    for (int d = 0; d < 3; d++) {
      parent += fine.position(sample, d) / 2 * coarse.stride(d);
    }
    return parent;
  }

  private static double meanAround(Lattice lattice, double[] samples, int i) {
    double sum = 0;
    int count = 0;
    for (int d = lattice.slices() > 1 ? 0 : 1; d < 3; d++) {
      int position = lattice.position(i, d);
      sum += samples[position > 0 ? i - lattice.stride(d) : i];
      sum += samples[position < lattice.length(d) - 1 ? i + lattice.stride(d) : i];
      count += 2;
    }
    return sum / count;
  }
}
