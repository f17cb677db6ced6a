package dev.gapless.bench.imaging;

import dev.gapless.api.data.Image;
import dev.gapless.api.family.Outcome;
import java.awt.Color;
import java.awt.GradientPaint;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;

/** A drawn seascape, noisy on the left and denoised on the right. */
final class Scene {
  private static final int WIDTH = 400;
  private static final int ROWS = 260;
  private static final int GUTTER = 8;

  private Scene() {}

  static void beforeAndAfter(Studio studio) {
    Image clean = draw();
    Random random = new Random(0);
    Image noisy =
        clean.withSamples(
            Arrays.stream(clean.samples())
                .map(v -> Image.Depth.UINT8.store(v + 0.12 * random.nextGaussian()) / 255)
                .toArray());
    Outcome outcome =
        studio.solve("denoise", noisy, Map.of("reference", clean), Studio.AUTO).outcome();
    int span = 2 * WIDTH + GUTTER;
    double[] both = new double[3 * ROWS * span];
    Arrays.fill(both, 1);
    for (int row = 0; row < 3 * ROWS; row++) {
      System.arraycopy(noisy.samples(), row * WIDTH, both, row * span, WIDTH);
      System.arraycopy(
          outcome.result().point().value("u"),
          row * WIDTH,
          both,
          row * span + WIDTH + GUTTER,
          WIDTH);
    }
    Path file = Path.of(System.getProperty("gapless.root", "."), "docs", "images", "denoise.png");
    studio.run.write(file, Image.of(1, ROWS, 3, span, both).withDepth(Image.Depth.UINT8));
    studio.line("Drew %s: %s", file.getFileName(), outcome.facts());
  }

  private static Image draw() {
    BufferedImage canvas = new BufferedImage(WIDTH, ROWS, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = canvas.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setPaint(new GradientPaint(0, 0, new Color(0x3a5a98), 0, 170, new Color(0xeab183)));
    pen.fillRect(0, 0, WIDTH, 170);
    pen.setColor(new Color(0xf6e7a8));
    pen.fillOval(140, 78, 58, 58);
    fill(pen, 0x6b5f8c, 0, 170, 0, 118, 42, 84, 78, 122, 110, 104, 168, 150, 215, 132, 270, 170);
    fill(pen, 0x403c66, 0, 170, 0, 146, 55, 128, 130, 170);
    pen.setPaint(new GradientPaint(0, 170, new Color(0x3f7f9f), 0, ROWS, new Color(0x1f4468)));
    pen.fillRect(0, 170, WIDTH, ROWS - 170);
    fill(pen, 0x2a2a30, 255, 215, 282, 182, 315, 172, 370, 176, 400, 190, 400, 232, 310, 228);
    for (int band = 0; band < 5; band++) {
      int top = 68 + 22 * band;
      fill(
          pen,
          band % 2 == 0 ? 0xc8372d : 0xeeeae0,
          326 - 2 * band,
          top,
          346 + 2 * band,
          top,
          348 + 2 * band,
          top + 22,
          324 - 2 * band,
          top + 22);
    }
    fill(pen, 0xf5d76e, 328, 48, 344, 48, 344, 64, 328, 64);
    fill(pen, 0x23232b, 321, 63, 351, 63, 351, 69, 321, 69);
    fill(pen, 0x23232b, 323, 49, 336, 34, 349, 49);
    fill(pen, 0xeeeae0, 122, 140, 122, 212, 80, 212);
    fill(pen, 0xe8a33c, 127, 152, 127, 212, 160, 212);
    fill(pen, 0x7a2e22, 72, 216, 168, 216, 152, 232, 86, 232);
    pen.dispose();
    double[] samples = new double[3 * ROWS * WIDTH];
    Arrays.setAll(
        samples,
        i -> (canvas.getRGB(i % WIDTH, i / WIDTH / 3) >> (16 - 8 * (i / WIDTH % 3)) & 255) / 255.0);
    return Image.of(1, ROWS, 3, WIDTH, samples).withDepth(Image.Depth.UINT8);
  }

  private static void fill(Graphics2D pen, int colour, int... corners) {
    Path2D outline = new Path2D.Double();
    outline.moveTo(corners[0], corners[1]);
    for (int k = 2; k < corners.length; k += 2) {
      outline.lineTo(corners[k], corners[k + 1]);
    }
    pen.setColor(new Color(colour));
    pen.fill(outline);
  }
}
