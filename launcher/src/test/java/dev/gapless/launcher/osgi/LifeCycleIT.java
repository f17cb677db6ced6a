package dev.gapless.launcher.osgi;

import static dev.gapless.launcher.Fixtures.edit;
import static dev.gapless.launcher.Fixtures.penalty;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Catalog;
import dev.gapless.api.Kind;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Shape;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.launcher.Fixtures;
import dev.gapless.launcher.Reply;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plug-ins that come, change, fail and go in one running Felix. */
class LifeCycleIT {
  @TempDir Path home;
  @TempDir Path scratch;
  private Path plugins;
  private FelixHost host;

  @BeforeEach
  void start() throws IOException {
    plugins = Files.createDirectory(home.resolve("plugins"));
    host = new FelixHost(Fixtures.INSTALLATION, home);
  }

  @AfterEach
  void stop() {
    host.close();
  }

  private Reply solve(String penalty, Object... more) {
    Stream<String> words =
        Stream.of(
            "solve",
            "lad-lasso",
            "-",
            "--lambda=1",
            "--no-intercept",
            "--json",
            "--penalty",
            penalty);
    return Reply.of(host, Fixtures.LINE, Stream.concat(words, Stream.of(more)).toArray());
  }

  private byte[] jar(String name, String source) throws IOException {
    return SampleJars.bundle(name, source, scratch);
  }

  private Path drop(String file, byte[] content) throws IOException {
    return Files.write(plugins.resolve(file), content);
  }

  private static byte[] withHeader(byte[] jar, String header, String value) throws IOException {
    return SampleJars.changed(jar, Map.of(header, value), Map.of());
  }

  /** The file is named with its cause, once, and the built-ins go on working. */
  private void assertLeftOut(String file, String... causes) {
    assertEquals(2, solve("l1_norm").tells(file).tells(causes).objective(), 1e-5);
    solve("l1_norm").quietly();
    Reply.of(host, "", "list", "bundles").prints(file, "not loaded");
  }

  @Test
  void everyBuiltInStartsFromABundleOfItsOwn() {
    Catalog catalog = host.solver().catalog();
    Set<String> bundles = new HashSet<>();
    for (Kind kind :
        List.of(Kind.FUNCTION, Kind.OPERATOR, Kind.METHOD, Kind.FAMILY, Kind.FORMAT, Kind.REPORT)) {
      List<Catalog.Entry> offered = catalog.list(kind);
      for (Catalog.Entry entry : offered) {
        assertNotNull(catalog.get(kind.service(), entry.name()));
        assertTrue(bundles.add(entry.bundle()) || kind == Kind.FORMAT, entry.toString());
      }
      assertEquals(offered, catalog.list(kind), "the index must say what the services do");
    }
  }

  @Test
  void aJarIsAddedReplacedAndRemoved() throws IOException {
    solve("mine").exits(2);
    Path file = drop("mine.jar", jar("mine", penalty("mine", 2)));
    assertEquals(4, solve("mine").quietly().objective(), 1e-5);
    Reply.of(host, "", "describe", "mine").prints("c |x|, \"c\" = 2.0");
    drop("mine.jar", jar("mine", penalty("mine", 3)));
    assertEquals(6, solve("mine").quietly().objective(), 1e-5);
    Files.delete(file);
    solve("mine").exits(2).tells("unknown function \"mine\"");
  }

  @Test
  void aSourceFileIsAPluginAndItsErrorsHaveLines() throws IOException {
    Path file = plugins.resolve("Mine.java");
    Files.writeString(file, edit(penalty("mine", 2), "package sample;", ""));
    assertEquals(4, solve("mine").quietly().objective(), 1e-5);
    Files.writeString(file, edit(penalty("mine", 2), "Math.abs", "Math.absolute"));
    solve("mine").exits(2).tells("Mine.java:12", "absolute");
    Files.writeString(file, penalty("mine", 3));
    assertEquals(6, solve("mine").quietly().objective(), 1e-5);
  }

  @Test
  void aDamagedOrUnwritableCacheOnlyCostsTime() throws IOException {
    Files.writeString(plugins.resolve("Mine.java"), penalty("mine", 2));
    solve("mine").exits(0);
    host.close();
    try (Stream<Path> kept = Files.walk(home.resolve("cache"))) {
      Files.writeString(kept.filter(Files::isRegularFile).findFirst().orElseThrow(), "damaged");
    }
    assertEquals(4, solve("mine").quietly().objective(), 1e-5);
    host.close();
    Files.move(home.resolve("cache"), home.resolve("gone"));
    Files.writeString(home.resolve("cache"), "a file, where a folder should be");
    assertEquals(4, solve("mine").quietly().objective(), 1e-5);
  }

  @Test
  void aFolderGivenToOneCommandIsGoneInTheNext() throws IOException {
    Path extra = Files.createDirectory(home.resolve("extra"));
    Files.write(extra.resolve("mine.jar"), jar("mine", penalty("mine", 2)));
    assertEquals(4, solve("mine", "--plugins", extra).objective(), 1e-5);
    solve("mine").exits(2);
  }

  @Test
  void ofTwoVersionsTheHigherWins() throws IOException {
    Path newer =
        drop("a.jar", withHeader(jar("mine", penalty("mine", 3)), "Bundle-Version", "1.10"));
    drop("b.jar", withHeader(jar("mine", penalty("mine", 2)), "Bundle-Version", "1.9"));
    assertEquals(6, solve("mine").objective(), 1e-5);
    Files.delete(newer);
    assertEquals(4, solve("mine").objective(), 1e-5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Kind.FUNCTION | Kind.FUNCTION, ranking = 1",
        "FunctionFactory.class | FunctionFactory.class, property = \"service.ranking:Integer=1\""
      })
  void aHigherRankingReplacesABuiltIn(String part, String ranked) throws IOException {
    byte[] jar = jar("mine", edit(penalty("l1_norm", 2), part, ranked));
    Path file = drop("mine.jar", withHeader(jar, "Bundle-Version", "0.1"));
    assertEquals(4, solve("l1_norm").quietly().objective(), 1e-5);
    Files.delete(file);
    assertEquals(2, solve("l1_norm").objective(), 1e-5);
  }

  @Test
  void aPluginThatLosesItsNameIsToldSo() throws IOException {
    drop("mine.jar", withHeader(jar("mine", penalty("l1_norm", 2)), "Bundle-Version", "0.1"));
    assertEquals(2, solve("l1_norm").tells("mine.jar", "hidden", "ranking").objective(), 1e-5);
  }

  @Test
  void aPluginBringsItsLibraryInsideOrBesideIt() throws IOException {
    byte[] library =
        SampleJars.plain(
            "package tools; public class Tool { public static double c() { return 2.5; } }");
    String source = edit(penalty("mine", 1), "C = 1.0", "C = tools.Tool.c()");
    byte[] user =
        SampleJars.bundle(
            "mine", source, scratch, Files.write(scratch.resolve("tools.jar"), library));
    drop("mine.jar", user);
    assertLeftOut("mine.jar", "needs the package tools");

    Map<String, String> exporting =
        Map.of(
            "Bundle-ManifestVersion",
            "2",
            "Bundle-SymbolicName",
            "tools",
            "Export-Package",
            "tools");
    Path beside = drop("tools.jar", SampleJars.changed(library, exporting, Map.of()));
    assertEquals(5, solve("mine").quietly().objective(), 1e-5);
    Files.delete(beside);
    assertLeftOut("mine.jar", "needs the package tools");

    Map<String, String> embedding =
        Map.of(
            "Bundle-ClassPath",
            ".,tools.jar",
            "Import-Package",
            "dev.gapless.api,dev.gapless.api.function");
    drop("mine.jar", SampleJars.changed(user, embedding, Map.of("tools.jar", library)));
    assertEquals(5, solve("mine").quietly().objective(), 1e-5);
  }

  @Test
  void aPluginMayImportTheLibrariesThatWeShip() throws IOException {
    String source =
        edit(penalty("mine", 1), "C = 1.0", "C = new org.ejml.data.DMatrixRMaj(2, 1).numRows");
    Files.writeString(plugins.resolve("Mine.java"), source);
    assertEquals(4, solve("mine").quietly().objective(), 1e-5);
  }

  @Test
  void aJarForAnotherApiIsLeftOut() throws IOException {
    drop(
        "future.jar",
        withHeader(
            jar("mine", penalty("mine", 2)),
            "Import-Package",
            "dev.gapless.api;version=\"[99,100)\""));
    assertLeftOut("future.jar", "dev.gapless.api 99", "this version");
  }

  @Test
  void aHalfCopiedJarIsLeftOutUntilItIsWhole() throws IOException {
    byte[] whole = jar("mine", penalty("mine", 2));
    drop("mine.jar", Arrays.copyOf(whole, whole.length / 2));
    assertLeftOut("mine.jar", "damaged");
    drop("mine.jar", whole);
    assertEquals(4, solve("mine").quietly().objective(), 1e-5);
  }

  @Test
  void aPlainJarIsLeftOut() throws IOException {
    drop("plain.jar", SampleJars.plain("package tools; public class Tool {}"));
    assertLeftOut("plain.jar", "not a bundle");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@Activate void start() { throw new IllegalStateException(\"no licence\"); }",
        "public Penalty() { throw new IllegalStateException(\"no licence\"); }",
        "static { if (true) { throw new IllegalStateException(\"no licence\"); } }"
      })
  void anActivationThatThrowsIsLeftOutAndUncoversTheBuiltIn(String member) throws IOException {
    drop("broken.jar", jar("broken", edit(penalty("l1_norm", 2), "// members", member)));
    assertLeftOut("broken.jar", "no licence");
  }

  @Test
  void aClassWithoutItsAnnotationsIsLeftOut() throws IOException {
    Files.writeString(
        plugins.resolve("Mine.java"),
        edit(penalty("mine", 2), "@Component(service = FunctionFactory.class)", ""));
    assertLeftOut("Mine.java", "@Component");
  }

  @Test
  void aProxThatThrowsOrGivesNaNIsNamed() throws IOException {
    String prox = "return x - clip(x, -C * t, C * t);";
    drop(
        "throws.jar",
        jar(
            "throws",
            edit(penalty("throws", 2), prox, "throw new ArithmeticException(\"my slip\");")));
    drop("nan.jar", jar("nan", edit(penalty("nan", 2), prox, "return Double.NaN;")));
    solve("throws", "--set=finish=off").exits(1).tells("throws.jar", "my slip", "proxAt");
    Reply reply =
        solve("nan", "--set=finish=off").exits(1).tells("nan.jar").prints("numerical_error");
    assertFalse(reply.err().contains("throws.jar"));
    assertEquals(2, solve("l1_norm").objective(), 1e-5);
  }

  @Test
  void aRunEndsOnTheVersionThatItBeganWith() throws IOException {
    drop("mine.jar", jar("mine", penalty("mine", 2)));
    host.load(List.of(), notice -> {});
    try (Run run = host.solver().open(Settings.defaults())) {
      // Only the factory has been loaded so far: its function's class is still in the jar.
      assertNotNull(run.catalog().get(FunctionFactory.class, "mine"));
      drop("mine.jar", jar("mine", penalty("mine", 3)));
      assertEquals(6, solve("mine").objective(), 1e-5);
      assertEquals(2, run.function("mine", Shape.of(1)).value(new double[] {-1}));
    }
  }

  @Test
  void twoHundredReplacementsLeaveNoClassLoader() throws IOException, InterruptedException {
    List<byte[]> versions =
        List.of(jar("mine", penalty("mine", 2)), jar("mine", penalty("mine", 3)));
    List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      Path file = drop("mine" + i + ".jar", versions.get(i % 2));
      assertEquals(4 + 2 * (i % 2), solve("mine").objective(), 1e-5);
      loaders.add(
          new WeakReference<>(
              host.solver()
                  .catalog()
                  .get(FunctionFactory.class, "mine")
                  .getClass()
                  .getClassLoader()));
      Files.delete(file);
    }
    solve("l1_norm").exits(0);
    for (int round = 0; round < 20 && !loaders.isEmpty(); round++) {
      System.gc();
      Thread.sleep(50);
      loaders.removeIf(loader -> loader.get() == null);
    }
    assertEquals(0, loaders.size());
  }
}
