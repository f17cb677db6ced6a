package dev.gapless.simd;

import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.compute.Kernels;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/**
 * The kernels on the JDK's Vector API. They add in the same order as the plain loops, so they give
 * the same bits, and each call can take whichever is faster at the time; see {@link Gate}.
 */
@NullMarked
@Component(service = Kernels.class)
@Plugin(kind = Kind.KERNELS, name = "vector", summary = "inner loops on the JDK's Vector API")
public final class VectorKernels implements Kernels {
  /** The shortest run that goes to the vector units. */
  private static final int SHORT = 8;

  private final Trainer trainer = new Trainer();
  private final Gate dots = new Gate(trainer, Drill.DOT);
  private final Gate sums = new Gate(trainer, Drill.ADD);
  private final Gate differences = new Gate(trainer, Drill.DIFFERENCE);
  private final Gate products = new Gate(trainer, Drill.PRODUCT);
  private final Gate transposed = new Gate(trainer, Drill.TRANSPOSED);
  private final Gate outerProducts = new Gate(trainer, Drill.OUTER_PRODUCTS);
  private final Gate norms = new Gate(trainer, Drill.NORMS);
  private final Gate clips = new Gate(trainer, Drill.CLIP);

  /** Fails on a JVM without the Vector API. */
  public VectorKernels() {
    if (!Trainer.seesVectorApi()) {
      throw new IllegalStateException("this JVM runs without the module jdk.incubator.vector");
    }
  }

  @Deactivate
  void deactivate() {
    trainer.stop();
  }

  @Override
  public void warmUp() {
    List.of(outerProducts, products, transposed, sums, dots, differences, clips, norms)
        .forEach(Gate::request);
    trainer.await();
  }

  @Override
  public double dot(double[] x, int xAt, double[] y, int yAt, int length) {
    return length >= SHORT && dots.passes(length)
        ? Lanes.dot(x, xAt, y, yAt, length)
        : SCALAR.dot(x, xAt, y, yAt, length);
  }

  @Override
  public void add(double a, double[] x, int xAt, double[] out, int outAt, int length) {
    if (length >= SHORT && sums.passes(length)) {
      Lanes.add(a, x, xAt, out, outAt, length);
    } else {
      SCALAR.add(a, x, xAt, out, outAt, length);
    }
  }

  @Override
  public void addDifference(
      double a, double[] x, int plus, int minus, double[] out, int outAt, int length) {
    if (length >= SHORT && differences.passes(length)) {
      Lanes.addDifference(a, x, plus, minus, out, outAt, length);
    } else {
      SCALAR.addDifference(a, x, plus, minus, out, outAt, length);
    }
  }

  @Override
  public void addProduct(
      double scale,
      double[] a,
      int at,
      int stride,
      int rows,
      int length,
      double[] x,
      double[] out,
      int outAt) {
    int fast = length >= SHORT && products.passes((long) rows * length) ? rows & ~3 : 0;
    for (int r = 0; r < fast; r += 4) {
      MatrixLanes.addFourDots(scale, a, at + r * stride, stride, length, x, out, outAt + r);
    }
    SCALAR.addProduct(
        scale, a, at + fast * stride, stride, rows - fast, length, x, out, outAt + fast);
  }

  @Override
  public void addTransposed(
      double scale,
      double[] a,
      int at,
      int stride,
      int rows,
      int length,
      double[] y,
      int yAt,
      double[] out) {
    int fast = length >= SHORT && transposed.passes((long) rows * length) ? rows & ~3 : 0;
    for (int r = 0; r < fast; r += 4) {
      MatrixLanes.addFourRows(scale, a, at + r * stride, stride, length, y, yAt + r, out);
    }
    SCALAR.addTransposed(
        scale, a, at + fast * stride, stride, rows - fast, length, y, yAt + fast, out);
  }

  @Override
  public void addOuterProducts(
      double scale,
      int depth,
      int rows,
      int columns,
      double[] a,
      int aAt,
      int aStride,
      double[] b,
      int bAt,
      int bStride,
      double[] c,
      int cAt,
      int cStride) {
    boolean fast = depth > 0 && outerProducts.passes((long) depth * rows * columns);
    int fastRows = fast && columns >= MatrixLanes.TILE ? rows & ~3 : 0;
    if (fastRows > 0) {
      MatrixLanes.addTiles(
          scale, depth, fastRows, columns, a, aAt, aStride, b, bAt, bStride, c, cAt, cStride);
    }
    SCALAR.addOuterProducts(
        scale,
        depth,
        rows - fastRows,
        columns,
        a,
        aAt + fastRows,
        aStride,
        b,
        bAt,
        bStride,
        c,
        cAt + fastRows * cStride,
        cStride);
  }

  @Override
  public double sumColumnNorms(double[] x, int at, int rows, int length) {
    return length >= SHORT && rows > 0 && norms.passes(8L * rows * length)
        ? Lanes.sumColumnNorms(x, at, rows, length)
        : SCALAR.sumColumnNorms(x, at, rows, length);
  }

  @Override
  public void clipColumnNorms(double radius, double[] x, int at, int rows, int length) {
    if (length >= SHORT && rows > 0 && clips.passes(8L * rows * length)) {
      Lanes.clipColumnNorms(radius, x, at, rows, length);
    } else {
      SCALAR.clipColumnNorms(radius, x, at, rows, length);
    }
  }
}
