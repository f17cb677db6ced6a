package dev.gapless.launcher;

import dev.gapless.launcher.cli.Cli;
import dev.gapless.launcher.cli.Host;
import dev.gapless.launcher.cli.Terminal;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** Small, typical commands. The start script archives the classes that they load. */
final class Rehearsal {
  private static final String PROGRAM =
      """
      NAME rehearsal
      ROWS
       N cost
       G need
      COLUMNS
       x cost 1 need 1
       y cost 3 need 2
      RHS
       rhs need 1
      ENDATA
      """;
  private static final List<String> COMMANDS =
      List.of(
          "solve lad-lasso @table.csv --lambda 1",
          "solve lasso @table.csv --lambda 1 --json -o @fit.json",
          "solve denoise @image.png --kappa 8 --max-iter 50 -o @clean.png",
          "solve @program.mps",
          "list methods");

  private Rehearsal() {}

  static void run(Host host) throws IOException {
    Path folder = Files.createTempDirectory("gapless-rehearsal");
    try {
      writeInputs(folder);
      OutputStream nowhere = OutputStream.nullOutputStream();
      Cli cli = new Cli(host, new Terminal(InputStream.nullInputStream(), nowhere, nowhere));
      for (String command : COMMANDS) {
        cli.run(
            Stream.of(command.split(" ")).map(word -> word.replace("@", folder + "/")).toList());
      }
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private static void writeInputs(Path folder) throws IOException {
    Random random = new Random(1);
    StringBuilder table = new StringBuilder("a,b,c,y\n");
    BufferedImage image = new BufferedImage(16, 16, BufferedImage.TYPE_BYTE_GRAY);
    for (int i = 0; i < 256; i++) {
      table.append(random.nextGaussian()).append(i % 4 == 3 ? '\n' : ',');
      image.getRaster().setSample(i % 16, i / 16, 0, random.nextInt(256));
    }
    Files.writeString(folder.resolve("table.csv"), table);
    Files.writeString(folder.resolve("program.mps"), PROGRAM);
    ImageIO.write(image, "png", folder.resolve("image.png").toFile());
  }
}
