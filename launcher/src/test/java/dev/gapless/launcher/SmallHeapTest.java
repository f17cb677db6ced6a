package dev.gapless.launcher;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.launcher.cli.Cli;
import dev.gapless.launcher.cli.Terminal;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that ask for far more than a heap of 256 MB holds are refused, and say so themselves. */
@Tag("slow")
class SmallHeapTest {
  @TempDir Path folder;
  private final List<String> commands = new ArrayList<>();

  /** Runs each command with endless standard input, and prints its status and message on a line. */
  public static void main(String[] commands) {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return '1';
          }

          @Override
          public int read(byte[] buffer, int at, int length) {
            Arrays.fill(buffer, at, at + length, (byte) '1');
            return length;
          }
        };
    try (ClassPathMain host = new ClassPathMain()) {
      for (String command : commands) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        int status =
            new Cli(host, new Terminal(endless, out, out)).run(List.of(command.split(" ")));
        System.out.println(
            status + " " + out.toString(StandardCharsets.UTF_8).strip().replace('\n', ' '));
      }
    }
  }

  private void add(String family, String name, byte[] content) throws IOException {
    Files.write(folder.resolve(name), content);
    commands.add(("solve " + family).strip() + " " + name);
  }

  private void add(String family, String name, String content) throws IOException {
    add(family, name, content.getBytes(StandardCharsets.UTF_8));
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return packed.toByteArray();
  }

  /** Four gigabytes of one text, after a start. */
  private void addBomb(String family, String name, String start, String repeated)
      throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    all.write(gzip(start));
    byte[] megabyte = gzip(repeated.repeat((1 << 20) / repeated.length()));
    for (int k = 0; k < 4096; k++) {
      all.write(megabyte);
    }
    add(family, name + ".gz", all.toByteArray());
  }

  private static byte[] workbook(String part, String repeated) throws IOException {
    ByteArrayOutputStream book = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(book)) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry(part));
      byte[] megabyte =
          repeated.repeat((1 << 20) / repeated.length()).getBytes(StandardCharsets.UTF_8);
      for (int k = 0; k < 50; k++) {
        zip.write(megabyte);
      }
    }
    return book.toByteArray();
  }

  private static byte[] hugePicture() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY), "png", out);
    ByteBuffer png = ByteBuffer.wrap(out.toByteArray()).putInt(16, 40_000).putInt(20, 40_000);
    CRC32 sum = new CRC32();
    sum.update(png.array(), 12, 17);
    return png.putInt(29, (int) sum.getValue()).array();
  }

  @Test
  void eachIsRefusedByName() throws Exception {
    add("denoise", "picture.png", hugePicture());
    add("lasso", "index.libsvm", "1 2000000000:1\n");
    add("", "block.dat-s", "1\n1\n900000\n1\n");
    add("", "variable.yaml", "variables: {x: 2000000000}\nminimize: sum_squares(x)\n");
    add("", "brackets.yaml", "variables: {x: 1}\nminimize: " + "(".repeat(50_000) + "x\n");
    add(
        "",
        "aliases.yaml",
        IntStream.range(1, 12)
            .mapToObj(
                k -> "  a" + k + ": &a" + k + " [" + ("*a" + (k - 1) + ", ").repeat(9) + "]\n")
            .collect(
                Collectors.joining(
                    "", "variables: {x: 1}\nminimize: x\ndata:\n  a0: &a0 [1, 1]\n", "")));
    add("lasso", "strings.xlsx", workbook("xl/sharedStrings.xml", "<si><t>a</t></si>"));
    add("lasso", "cell.xlsx", workbook("xl/worksheets/sheet1.xml", "a"));
    for (String extension : List.of("csv", "libsvm", "mps", "dat-s", "yaml")) {
      String family = extension.matches("csv|libsvm") ? "lasso" : "";
      addBomb(family, "line." + extension, "", "1");
      addBomb(family, "spaces." + extension, "", " ");
      addBomb(family, "blank." + extension, "", "\n");
      addBomb(
          family,
          "comments." + extension,
          "",
          extension.matches("mps|dat-s") ? "* a comment\n" : "# a comment\n");
    }
    addBomb("lasso", "rows.csv", "a,b\n", "1,2\n");
    addBomb("lasso", "cells.csv", "", "1,");
    addBomb("lasso", "notes.csv", "a,b\n" + "1,2\n".repeat(99), "# a comment\n");
    addBomb("lasso", "rows.libsvm", "", "1 1:2\n");
    addBomb("lasso", "queries.libsvm", "", "qid:1 ");
    addBomb("", "entries.dat-s", "1\n1\n2\n1\n", "1 1 1 1 1\n");
    addBomb("", "entries.mps", "NAME\nROWS\n N c\n L r\nCOLUMNS\n", " x r 1\n");
    addBomb("", "bounds.mps", "NAME\nROWS\n N c\nCOLUMNS\n x c 1\nBOUNDS\n", " UP b x 1\n");
    commands.add("solve lasso -");

    Object[] words =
        Stream.concat(
                Stream.of(
                    Child.JAVA,
                    "-Xmx256m",
                    "-cp",
                    System.getProperty("java.class.path"),
                    getClass().getName()),
                commands.stream())
            .toArray();
    Reply reply = Child.run(folder, Map.of(), words);

    List<String> lines = reply.exits(0).out().lines().toList();
    for (int k = 0; k < commands.size(); k++) {
      String name = commands.get(k).replaceAll(".* ", "").replaceAll("^-$", "standard input");
      assertTrue(
          lines.get(k).startsWith("2 gapless: " + name), commands.get(k) + ": " + lines.get(k));
    }
  }
}
