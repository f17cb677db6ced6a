package dev.gapless.launcher.osgi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Catalog;
import dev.gapless.api.Kind;
import dev.gapless.launcher.Fixtures;
import dev.gapless.launcher.Reply;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;

/** The built-ins do their work inside Felix, where each sees only the packages that it imports. */
class BuiltInsIT {
  @TempDir Path folder;
  private FelixHost host;

  @BeforeEach
  void start() {
    host = new FelixHost(Fixtures.INSTALLATION, folder);
  }

  @AfterEach
  void stop() {
    host.close();
  }

  private Reply solve(String command) {
    return Reply.of(
        host,
        "",
        Stream.of(("solve " + command + " --json").split(" "))
            .map(word -> word.replace("@", folder + "/"))
            .toArray());
  }

  private List<Bundle> installed() {
    return List.of(
        FrameworkUtil.getBundle(host.solver().getClass()).getBundleContext().getBundles());
  }

  @Test
  void aSmallSolveInstallsOnlyWhatItUses() throws IOException {
    Files.writeString(folder.resolve("line.csv"), Fixtures.LINE);
    solve("lad-lasso @line.csv --lambda 1").exits(0);
    List<String> names = installed().stream().map(Bundle::getSymbolicName).toList();
    assertEquals(
        List.of("dev.gapless.functions.l1norm"),
        names.stream().filter(name -> name.contains(".functions.")).toList());
    assertEquals(
        List.of("dev.gapless.formats.csv"),
        names.stream().filter(name -> name.contains(".formats.")).toList());
    assertEquals(
        List.of("dev.gapless.problems.ladlasso"),
        names.stream().filter(name -> name.contains(".problems.")).toList());
    assertTrue(
        names.size() <= 25
            && names.stream()
                .noneMatch(name -> name.matches(".*(report|xchart|batik|yaml|jtransforms).*")),
        names.toString());
  }

  @Test
  void everyClassOfOursLinksAgainstWhatItsBundleImports()
      throws BundleException, ClassNotFoundException {
    Catalog catalog = host.solver().catalog();
    for (Kind kind : Kind.values()) {
      catalog.list(kind).stream()
          .filter(entry -> kind != Kind.KERNELS)
          .forEach(entry -> catalog.get(kind.service(), entry.name()));
    }
    int classes = 0;
    for (Bundle bundle : installed()) {
      bundle.start();
      if (bundle.getSymbolicName().matches("dev\\.gapless\\.(?!wrap|simd|impl).*")) {
        for (var entry : Collections.list(bundle.findEntries("dev", "*.class", true))) {
          String name = entry.getPath().substring(1).replace(".class", "").replace('/', '.');
          classes += bundle.loadClass(name).getDeclaredMethods().length > 0 ? 1 : 0;
        }
      }
    }
    assertTrue(classes > 300, classes + " classes");
  }

  @Test
  void aWorkbookIsReadAndAReportIsDrawn() throws IOException {
    String relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    String main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    String rows =
        IntStream.rangeClosed(1, 3)
            .mapToObj(
                i ->
                    "<row r='%d'><c r='A%<d'><v>%<d</v></c><c r='B%<d'><v>%d</v></c></row>"
                        .formatted(i, 2 * i))
            .collect(Collectors.joining());
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml",
            "<Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'><Override PartName='/xl/styles.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/><Override PartName='/xl/workbook.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/></Types>",
            "xl/styles.xml",
            "<styleSheet xmlns='" + main + "'/>",
            "xl/workbook.xml",
            "<workbook xmlns='"
                + main
                + "' xmlns:r='"
                + relations
                + "'><sheets><sheet name='S' sheetId='1' r:id='a'/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
            "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'><Relationship Id='a' Type='"
                + relations
                + "/worksheet' Target='worksheets/sheet1.xml'/></Relationships>",
            "xl/worksheets/sheet1.xml",
            "<worksheet xmlns='" + main + "'><sheetData>" + rows + "</sheetData></worksheet>");
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("line.xlsx")))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    assertEquals(
        2,
        solve("lad-lasso @line.xlsx --lambda 1 --no-intercept --report @r.html -o @fit.json")
            .objective(),
        1e-5);
    assertTrue(Files.readString(folder.resolve("r.html")).contains("<svg"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpg", "tiff"})
  void anImageIsReadAndWritten(String format) throws IOException {
    BufferedImage image = new BufferedImage(12, 10, BufferedImage.TYPE_BYTE_GRAY);
    image.getRaster().setSamples(0, 0, 12, 10, 0, new Random(1).ints(120, 0, 256).toArray());
    ImageIO.write(image, format, folder.resolve("in." + format).toFile());
    solve("denoise @in." + format + " --kappa 8 -o @out." + format).exits(0);
    assertEquals(12, ImageIO.read(folder.resolve("out." + format).toFile()).getWidth());
  }

  @Test
  void aProgramIsSolved() throws IOException {
    Files.writeString(
        folder.resolve("p.mps"),
        "NAME p\nROWS\n N cost\n G need\nCOLUMNS\n x cost 2 need 1\n y cost 3 need 2\nRHS\n rhs need 4\nENDATA\n");
    assertEquals(6, solve("@p.mps").objective(), 1e-5);
  }

  @Test
  void aModelFileReachesEigenvaluesAndTransforms() throws IOException {
    /* The DCT keeps the norm, and the nearest semidefinite matrix drops the eigenvalue -1. */
    Files.writeString(
        folder.resolve("m.yaml"),
        "variables: {X: [2, 2]}\nminimize: sum_squares(dct(X - [[0, 1], [1, 0]]))\nsubject_to: [X in psd_cone]\n");
    assertEquals(1, solve("@m.yaml -o @answer.csv --report @r.html").objective(), 1e-5);
    assertEquals(
        "kind,name,row,column,value", Files.readAllLines(folder.resolve("answer.csv")).get(0));
  }
}
