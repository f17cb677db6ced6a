package dev.gapless.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Generated tables as text. */
final class Samples {
  private Samples() {}

  /** One row of comma-separated cells: the columns, and then a target that suits the family. */
  static String row(Random random, int columns, String family) {
    StringBuilder line = new StringBuilder();
    double common = random.nextGaussian();
    double t = random.nextGaussian();
    for (int j = 0; j < columns; j++) {
      long x = Math.round(10 * (common + random.nextGaussian()));
      t += j < 4 ? x * (j - 1.5) / 30 : 0;
      line.append(x).append(',');
    }
    double target =
        switch (family) {
          case "logistic", "svm" -> t > 0 ? 1 : 0;
          case "poisson-regression" -> Math.floor(Math.exp(t / 2));
          default -> Math.round(1000 * t) / 1000.0;
        };
    return line.append(target).toString();
  }

  /** A header, and rows of five columns. */
  static List<String> lines(int rows, String family) {
    Random random = new Random(5);
    List<String> lines = new ArrayList<>(List.of("a,b,c,d,e,y"));
    for (int i = 0; i < rows; i++) {
      lines.add(row(random, 5, family));
    }
    return lines;
  }
}
