package dev.gapless.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import aQute.bnd.osgi.Builder;
import dev.gapless.api.Kind;
import dev.gapless.api.Solver;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.launcher.osgi.SampleJars;
import dev.gapless.launcher.probe.Probe;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.service.component.annotations.Component;

/** The solver inside other people's hosts, each in a JVM of its own and without the Vector API. */
class HostsIT {
  private static final Path HOSTS = Fixtures.ROOT.resolve("launcher/target/hosts");
  private static final Path BUNDLES = Fixtures.INSTALLATION.resolve("bundles");
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path folder;

  @BeforeEach
  void writeTables() throws IOException {
    Files.writeString(folder.resolve("noisy.csv"), Fixtures.noisy(80, 10));
    Files.writeString(folder.resolve("line.csv"), Fixtures.LINE);
  }

  private static Path home(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  private Path compile(String name, String source) throws IOException {
    Path classes = Files.createDirectories(folder.resolve(name));
    Path file = Files.writeString(folder.resolve(name + ".java"), source);
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-proc:none",
                "-cp",
                CLASS_PATH,
                "-d",
                classes.toString(),
                file.toString()));
    return classes;
  }

  private static void bundle(Path classes, String packageName, Path jar) throws Exception {
    try (Builder builder = new Builder()) {
      builder.addClasspath(classes.toFile());
      for (Class<?> type : List.of(Solver.class, Component.class)) {
        builder.addClasspath(home(type).toFile());
      }
      builder.setProperty("Bundle-SymbolicName", "consumer." + packageName);
      builder.setProperty("Private-Package", packageName);
      builder.build().write(jar.toFile());
      assertEquals(List.of(), builder.getErrors());
    }
  }

  /**
   * The probe and the manual's consumer, with the two versions of a plug-in beside their folder.
   */
  private Path consumers() throws Exception {
    Path scratch = Files.createDirectory(folder.resolve("scratch"));
    Files.write(
        folder.resolve("first.jar"),
        SampleJars.bundle("mine", Fixtures.penalty("mine", 2), scratch));
    Files.write(
        folder.resolve("second.jar"),
        SampleJars.bundle("mine", Fixtures.penalty("mine", 3), scratch));
    Path consumers = Files.createDirectory(folder.resolve("consumers"));
    bundle(home(Probe.class), Probe.class.getPackageName(), consumers.resolve("probe.jar"));
    bundle(
        compile("Fitter", Manual.source("hosting.md", "Fitter")),
        "shop",
        consumers.resolve("shop.jar"));
    return consumers;
  }

  private void assertProbePassed(Reply host) throws IOException {
    assertTrue(Files.exists(folder.resolve("probe.txt")), host.toString());
    try (ClassPathMain plain = new ClassPathMain()) {
      double objective =
          Reply.of(
                  plain,
                  "",
                  "solve",
                  "lad-lasso",
                  folder.resolve("noisy.csv"),
                  "--lambda=1",
                  "--json")
              .objective();
      long plugins =
          Stream.of(Kind.values())
              .filter(kind -> kind != Kind.KERNELS)
              .mapToLong(kind -> plain.solver().catalog().list(kind).size())
              .sum();
      assertEquals(
          List.of(
              "plug-ins " + plugins,
              "objective " + objective,
              "concurrent",
              "cancelled",
              "configured",
              "replaced",
              "listening 0",
              "stopped"),
          Files.readAllLines(folder.resolve("probe.txt")),
          host.toString());
    }
  }

  @ParameterizedTest
  @Tag("slow")
  @ValueSource(strings = {"org.apache.felix.framework", "org.eclipse.osgi"})
  void aBareFrameworkHostsIt(String framework) throws Exception {
    String classPath =
        HOSTS.resolve(framework + ".jar") + File.pathSeparator + home(BareFramework.class);
    Reply host =
        Child.run(
            folder,
            Map.of(),
            Child.JAVA,
            "-Dprobe.folder=" + folder,
            "-cp",
            classPath,
            BareFramework.class.getName(),
            HOSTS.resolve("services"),
            BUNDLES,
            consumers());
    assertProbePassed(host);
    assertEquals(
        List.of("unresolved dev.gapless.simd"),
        host.out().lines().filter(l -> l.startsWith("unresolved")).toList(),
        host.err());
  }

  @Test
  @Tag("slow")
  void karafHostsItFromTheFeaturesFileOfflineAndWithNoPortOpen() throws Exception {
    Child.run(
            folder,
            Map.of(),
            "tar",
            "xzf",
            HOSTS.resolve("apache-karaf.tar.gz"),
            "--strip-components=1")
        .exits(0);
    Path system = folder.resolve("system");
    for (String line : Files.readAllLines(BUNDLES.resolve("bundles.tsv"))) {
      String[] fields = line.split("\t");
      if (fields[0].equals("bundle")) {
        lay(BUNDLES.resolve(fields[1] + ".jar"), fields[4], system);
      }
    }
    lay(
        HOSTS.resolve("karaf/org.apache.felix.scr.jar"),
        "mvn:org.apache.felix/org.apache.felix.scr/2.2.6",
        system);
    // Karaf would download the optional parts of its own scr feature, such as its console's, even
    // to leave them out.
    Path standard =
        system.resolve("org/apache/karaf/features/standard/4.4.10/standard-4.4.10-features.xml");
    Files.writeString(
        standard, Files.readString(standard).replaceAll("(?s)<conditional>.*?</conditional>", ""));
    lay(
        HOSTS.resolve("services/org.osgi.service.component.jar"),
        "mvn:org.osgi/org.osgi.service.component/1.5.1",
        system);
    Path consumers = consumers();
    Path own =
        Files.writeString(
            folder.resolve("shop.xml"),
            """
            <features name="shop" xmlns="http://karaf.apache.org/xmlns/features/v1.4.0">
              <repository>%s</repository>
              <feature name="shop">
                <feature>gapless</feature><bundle>%s</bundle><bundle>%s</bundle>
              </feature>
            </features>
            """
                .formatted(
                    BUNDLES.resolve("features.xml").toUri(),
                    consumers.resolve("shop.jar").toUri(),
                    consumers.resolve("probe.jar").toUri()));
    // A later line of these files overrides an earlier one.
    String karaf = "mvn:org.apache.karaf.features/%s/4.4.10/xml/features, ";
    append(
        "org.apache.karaf.features.cfg",
        "featuresRepositories = "
            + karaf.formatted("framework")
            + karaf.formatted("standard")
            + own.toUri());
    append("org.apache.karaf.features.cfg", "featuresBoot = framework, shop");
    append("org.ops4j.pax.url.mvn.cfg", "org.ops4j.pax.url.mvn.offline = true");
    append(
        "org.ops4j.pax.url.mvn.cfg",
        "org.ops4j.pax.url.mvn.repositories = " + system.toUri() + "@id=own");
    append(
        "org.ops4j.pax.url.mvn.cfg",
        "org.ops4j.pax.url.mvn.localRepository = " + folder.resolve("empty"));
    append("custom.properties", "karaf.shutdown.port = -1");
    append("system.properties", "probe.folder = " + folder);
    Path log = folder.resolve("data/log/karaf.log");
    try {
      assertProbePassed(Child.run(folder, Map.of(), "sh", "bin/karaf", "daemon"));
    } catch (AssertionError e) {
      throw new AssertionError(
          Files.readAllLines(log).stream()
              .filter(l -> !l.contains("| INFO"))
              .limit(30)
              .collect(Collectors.joining("\n")),
          e);
    }
    assertTrue(
        Files.readString(log).contains("time.limit=soon is ignored"),
        "warnings go to the host's log");
  }

  private void append(String file, String line) throws IOException {
    Files.writeString(
        folder.resolve("etc").resolve(file), "\n" + line + "\n", StandardOpenOption.APPEND);
  }

  /** Puts a jar where a Maven repository would have it. */
  private static void lay(Path jar, String url, Path repository) throws IOException {
    String[] parts = url.substring("mvn:".length()).split("/");
    Path version =
        repository.resolve(parts[0].replace('.', '/')).resolve(parts[1]).resolve(parts[2]);
    String name = parts[1] + "-" + parts[2] + (parts.length > 4 ? "-" + parts[4] : "") + ".jar";
    Files.copy(
        jar, Files.createDirectories(version).resolve(name), StandardCopyOption.REPLACE_EXISTING);
  }

  @Test
  void theManualsModelIsSolved() throws Exception {
    Path application = compile("Line", Manual.source("models.md", "Line"));
    String out =
        Child.run(
                folder,
                Map.of(),
                Child.JAVA,
                "-cp",
                CLASS_PATH + File.pathSeparator + application,
                "Line")
            .exits(0)
            .quietly()
            .out();
    assertEquals(2, Double.parseDouble(out.strip().replace("OPTIMAL ", "")), 1e-4, out);
  }

  @Test
  void theManualsPlainApplicationRunsAndFindsAPluginOnItsClassPath() throws Exception {
    Path plugin = compile("Kinked", Manual.source("plugins.md", "Kinked"));
    Path services = Files.createDirectories(plugin.resolve("META-INF/services"));
    Files.writeString(services.resolve(FunctionFactory.class.getName()), "plugins.Kinked\n");
    Path application = compile("Fit", Manual.source("hosting.md", "Fit"));
    String classPath =
        Stream.concat(
                Stream.of(CLASS_PATH.split(File.pathSeparator))
                    .filter(
                        entry ->
                            !entry.matches(".*/org\\.(osgi|apache\\.felix)[^/]*|.*/osgi\\.[^/]*")),
                Stream.of(plugin.toString(), application.toString()))
            .collect(Collectors.joining(File.pathSeparator));
    // The slope is 2 for any small penalty; kinked(2) = 3, and the intercept is 0.
    String out =
        Child.run(folder, Map.of(), Child.JAVA, "-cp", classPath, "Fit", "line.csv", "kinked")
            .exits(0)
            .quietly()
            .out();
    assertEquals(0.3, Double.parseDouble(out.strip().replace("OPTIMAL ", "")), 1e-5, out);
  }
}
