package dev.gapless.api.operator;

import dev.gapless.api.compute.Kernels;
import dev.gapless.api.data.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** {@code Σ K_i x}. */
final class Addition extends Derived {
  private final List<Operator> parts;
  private double[] image = {};
  private double[] preimage = {};

  Addition(List<Operator> parts) {
    super(parts.get(0).input(), parts.get(0).output());
    this.parts = parts;
  }

  @Override
  public void apply(double[] x, double[] out) {
    image = image.length == out.length ? image : new double[out.length];
    Arrays.fill(out, 0);
    for (Operator part : parts) {
      part.apply(x, image);
      Kernels.SCALAR.add(1, image, 0, out, 0, out.length);
    }
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    preimage = preimage.length == out.length ? preimage : new double[out.length];
    Arrays.fill(out, 0);
    for (Operator part : parts) {
      part.adjoint(y, preimage);
      Kernels.SCALAR.add(1, preimage, 0, out, 0, out.length);
    }
  }

  @Override
  Optional<Matrix> entries() {
    return Matrices.of(parts).map(all -> Matrices.overlay(all, output().size(), false));
  }

  @Override
  public Optional<Tiles> tiles() {
    List<Tiles> all = parts.stream().flatMap(part -> part.tiles().stream()).toList();
    if (all.size() < parts.size()) {
      return Optional.empty();
    }
    int rowStep = all.stream().mapToInt(Tiles::rowStep).max().orElseThrow();
    int columnStep = all.stream().mapToInt(Tiles::columnStep).max().orElseThrow();
    boolean aligned =
        all.stream()
            .allMatch(
                own -> divides(own.rowStep(), rowStep) && divides(own.columnStep(), columnStep));
    return aligned ? Optional.of(new Together(all, rowStep, columnStep)) : Optional.empty();
  }

  private static boolean divides(int step, int common) {
    return step == 0 ? common == 0 : common % step == 0;
  }

  private record Together(List<Tiles> all, int rowStep, int columnStep) implements Tiles {
    @Override
    public long work() {
      return all.stream().mapToLong(Tiles::work).sum();
    }

    @Override
    public void addRows(double scale, double[] x, double[] out, int from, int to) {
      for (int k = 0; k < all.size(); k++) {
        all.get(k).addRows(scale, x, out, from, to);
      }
    }

    @Override
    public void addAdjoint(double scale, double[] y, double[] out, int from, int to) {
      for (int k = 0; k < all.size(); k++) {
        all.get(k).addAdjoint(scale, y, out, from, to);
      }
    }
  }
}
