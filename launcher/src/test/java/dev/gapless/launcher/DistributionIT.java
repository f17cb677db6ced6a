package dev.gapless.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The zip, unpacked to a path with spaces, and started through a link from another folder. */
@DisabledOnOs(OS.WINDOWS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DistributionIT {
  @TempDir static Path place;
  private static Path installation;
  private static Path gapless;

  @TempDir Path folder;

  @BeforeAll
  static void unpack() throws IOException {
    File zip =
        Fixtures.ROOT
            .resolve("launcher/target")
            .toFile()
            .listFiles(f -> f.getName().endsWith(".zip"))[0];
    Path parent = Files.createDirectory(place.resolve("my programs"));
    try (FileSystem contents =
            FileSystems.newFileSystem(zip.toPath(), Map.of("enablePosixFileAttributes", true));
        Stream<Path> entries = Files.walk(contents.getPath("/"))) {
      for (Path entry : entries.filter(Files::isRegularFile).toList()) {
        Path file = parent.resolve(entry.toString().substring(1));
        Files.createDirectories(file.getParent());
        Files.copy(entry, file, StandardCopyOption.REPLACE_EXISTING);
        file.toFile()
            .setExecutable(
                Files.getPosixFilePermissions(entry).contains(PosixFilePermission.OWNER_EXECUTE));
      }
    }
    installation = parent.resolve(zip.getName().replace(".zip", ""));
    gapless =
        Files.createSymbolicLink(
            place.resolve("gapless"), place.relativize(installation.resolve("bin/gapless")));
  }

  @BeforeEach
  void writeTables() throws IOException {
    Files.writeString(folder.resolve("line.csv"), Fixtures.LINE);
    Files.writeString(folder.resolve("noisy.csv"), Fixtures.noisy(300, 40));
  }

  private Child start(Map<String, ?> environment, String command) throws IOException {
    return new Child(
        folder,
        environment,
        Stream.concat(Stream.of(gapless), Stream.of(command.split(" "))).toArray());
  }

  private Reply run(Map<String, ?> environment, String command) throws Exception {
    try (Child child = start(environment, command)) {
      return child.finish();
    }
  }

  private static String solveLine(String more) {
    return "solve lad-lasso line.csv --lambda 1 --no-intercept --json" + more;
  }

  @Test
  @Order(1)
  void sixCommandsAtOnceShareAFreshInstallationAndLeaveNothingBehind() throws Exception {
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    List<Child> children = new ArrayList<>();
    try {
      for (int i = 0; i < 6; i++) {
        children.add(start(Map.of("JAVA_OPTS", "-Djava.io.tmpdir=" + temporary), solveLine("")));
      }
      for (Child child : children) {
        assertEquals(2, child.finish().quietly().objective(), 1e-5);
      }
    } finally {
      children.forEach(Child::close);
    }
    assertEquals(0, temporary.toFile().list().length);
  }

  @Test
  void theDemoPrintsNoWarningAndNamesItsReport() throws Exception {
    Reply reply =
        run(Map.of("JAVA_OPTS", "-Djava.io.tmpdir=" + folder), "demo").exits(0).prints("optimal");
    assertEquals(1, reply.err().lines().count(), reply.err());
    assertTrue(
        Files.readString(Path.of(reply.err().replace("Wrote the report to ", "").strip()))
            .contains("<svg"));
  }

  @Test
  void theVectorKernelsRunAndTheScalarOnesGiveTheSameAnswer() throws Exception {
    String solve = "solve lad-lasso noisy.csv --lambda 1 --json";
    Path loaded = folder.resolve("loaded.log");
    Reply vector =
        run(Map.of("JAVA_OPTS", "-Xlog:class+load:file=" + loaded), solve).exits(0).quietly();
    assertTrue(Files.readString(loaded).contains("dev.gapless.simd."));
    assertEquals(
        vector.json().get("solution"),
        run(Map.of("JAVA_OPTS", "-Dgapless.vector=off"), solve).exits(0).json().get("solution"));
  }

  @Test
  void whatIsPrintedAndWrittenIsTheSameInAnyLocale() throws Exception {
    Files.writeString(folder.resolve("LINE.CSV"), "INDEX,y\n1000.5,2\n2,4\n3,6.5\n");
    Files.writeString(
        folder.resolve("MINI.MPS"),
        "NAME p\nOBJSENSE\n MIN\nROWS\n N cost\n G need\nCOLUMNS\n x cost 2.5 need 1\nRHS\n rhs need 4000.5\nBOUNDS\n MI b x\nENDATA\n");
    Files.copy(installation.resolve("examples/optimal-transport.yaml"), folder.resolve("m.yaml"));
    List<String> transcripts = new ArrayList<>();
    for (String options :
        List.of(
            "-Duser.language=en",
            "-Duser.language=tr -Duser.country=TR",
            "-Duser.language=de -Duser.country=DE")) {
      try (Child shell = start(Map.of("JAVA_OPTS", options), "shell")) {
        shell.type(
            "solve quantile LINE.CSV --lambda 0.5 --target index -o fit.csv --set metric=diagonal\nsolve MINI.MPS\nsolve m.yaml -o m.csv\nlist families\ndescribe lad-lasso\ndescribe simplx");
        Reply reply = shell.finish();
        assertEquals(3, reply.out().split("status +optimal", -1).length - 1, reply.toString());
        transcripts.add(
            (reply
                    + Files.readString(folder.resolve("fit.csv"))
                    + Files.readString(folder.resolve("m.csv")))
                .replaceAll(" in [0-9.e-]+ s", ""));
      }
    }
    transcripts.forEach(transcript -> assertEquals(transcripts.get(0), transcript));
  }

  @Test
  void aModelThatWouldFillASmallHeapIsRefused() throws Exception {
    String rest = "\nminimize: sum_squares(x)\n";
    StringBuilder aliases =
        new StringBuilder("variables: {x: 1}" + rest + "data:\n  a0: &a0 [1, 1]\n");
    for (int k = 1; k < 12; k++) {
      aliases.append("  a" + k + ": &a" + k + " [" + ("*a" + (k - 1) + ", ").repeat(9) + "]\n");
    }
    for (String model :
        List.of(
            aliases.toString(),
            "variables: {x: 2000000000}" + rest,
            "data: " + "[".repeat(50_000) + rest)) {
      Files.writeString(folder.resolve("m.yaml"), model);
      run(Map.of("JAVA_OPTS", "-Xmx256m"), "solve m.yaml").exits(2).tells("m.yaml line ");
    }
  }

  @Test
  void aRunningShellTakesUpAPluginAndNoneComesFromTheWorkingFolder() throws Exception {
    Files.writeString(folder.resolve("Stray.java"), Fixtures.penalty("mine", 1));
    Path plugins = Files.createDirectories(folder.resolve("home/plugins"));
    try (Child shell = start(Map.of(), "shell")) {
      shell.type(solveLine(" --penalty mine"));
      shell.await("unknown function");
      Files.writeString(plugins.resolve("Mine.java"), Fixtures.penalty("mine", 2));
      shell.type(solveLine(" --penalty mine"));
      assertEquals(4, shell.finish().objective(), 1e-5);
    }
  }

  @Test
  void aSignalStopsTheSolveWhichStillWritesItsBestPoint() throws Exception {
    // The penalty says when the solve has begun, and keeps it from ending.
    String slow =
        Fixtures.edit(
            Fixtures.penalty("slow", 1),
            "return x - clip",
            "System.err.println(\"stepping\"); java.util.concurrent.locks.LockSupport.parkNanos(200_000); return x - clip");
    Files.writeString(
        Files.createDirectories(folder.resolve("home/plugins")).resolve("Slow.java"), slow);
    try (Child child =
        start(
            Map.of(),
            "solve lad-lasso noisy.csv --lambda 1 --penalty slow --tol 1e-15 --set finish=off --json -o fit.json")) {
      child.await("stepping");
      // Not INT, which a process inherits as ignored from a build that runs in the background.
      ProcessHandle.of(child.pid()).orElseThrow().destroy();
      assertEquals("cancelled", child.finish().exits(4).json().get("status").asText());
    }
    assertTrue(Files.size(folder.resolve("fit.json")) > 0);
  }

  @Test
  void namesOutsideAsciiSurviveTheCLocale() throws Exception {
    Files.writeString(folder.resolve("line.csv"), "größe,x\n2,1\n4,2\n6,3\n");
    // Through a script: this JVM's own locale may be unable to pass the argument.
    Path script =
        Files.writeString(
            folder.resolve("run.sh"), "\"$1\" solve lad-lasso line.csv --lambda 1 --target größe");
    Child.run(folder, Map.of("LC_ALL", "C"), "sh", script, gapless).exits(0);
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void aDamagedOrUnwritableCacheOnlyCostsTime() throws Exception {
    run(Map.of(), "--version").exits(0).prints("gapless 1.");
    Path cache = installation.resolve("cache");
    for (File archive : cache.toFile().listFiles()) {
      Files.delete(archive.toPath());
      Files.writeString(archive.toPath(), "damaged");
    }
    assertEquals(2, run(Map.of(), solveLine("")).quietly().objective(), 1e-5);
    // Files where the folders should be stop even the superuser.
    Files.move(cache, folder.resolve("moved"));
    Files.writeString(cache, "");
    Files.writeString(folder.resolve("home"), "");
    assertEquals(2, run(Map.of(), solveLine("")).quietly().objective(), 1e-5);
  }

  @Test
  void theLicencesAndIndexesAreThere() {
    for (String file :
        List.of(
            "bin/gapless.cmd",
            "completion/gapless.bash",
            "licenses/picocli.txt",
            "licenses/ejml-core.txt",
            "bundles/index.xml",
            "bundles/features.xml")) {
      assertTrue(installation.resolve(file).toFile().length() > 0, file);
    }
  }

  @Test
  @Tag("slow")
  void theNewestInstalledJavaRunsItWithoutWarnings() throws Exception {
    Optional<Path> newer;
    try (Stream<Path> homes = Files.list(Child.JAVA_HOME.getParent())) {
      newer =
          homes
              .filter(home -> home.getFileName().toString().matches(".*\\b(2[1-9]|[3-9]\\d)\\b.*"))
              .filter(home -> Files.exists(home.resolve("bin/javac")))
              .findFirst();
    }
    assumeTrue(newer.isPresent(), "no JDK of version 21 or later beside this one");
    Files.writeString(
        Files.createDirectories(folder.resolve("home/plugins")).resolve("Mine.java"),
        Fixtures.penalty("mine", 2));
    Map<String, ?> environment = Map.of("JAVA_HOME", newer.get());
    assertEquals(4, run(environment, solveLine(" --penalty mine")).quietly().objective(), 1e-5);
    assertEquals(1, run(environment, "demo --report demo.html").exits(0).err().lines().count());
  }

  @Test
  @Tag("slow")
  void eachScaffoldedProjectBuildsPassesItsTestAndSolves() throws Exception {
    try (Child shell = start(Map.of(), "shell")) {
      shell.type(
          "plugin new function my_penalty f\nplugin new method my-steps m\nplugin new family my-fit r");
      shell.finish().exits(0).quietly();
    }
    Files.writeString(
        folder.resolve("pom.xml"),
        """
        <project>
          <modelVersion>4.0.0</modelVersion>
          <groupId>test</groupId><artifactId>all</artifactId><version>1</version>
          <packaging>pom</packaging>
          <modules><module>f</module><module>m</module><module>r</module></modules>
        </project>
        """);
    // A repository of its own, without our artifacts, so that they come from the distribution.
    Path repository = Fixtures.ROOT.resolve("launcher/target/scaffold-repository");
    if (Files.exists(repository.resolve("dev/gapless"))) {
      try (Stream<Path> old = Files.walk(repository.resolve("dev/gapless"))) {
        old.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
    Reply build =
        Child.run(
                folder,
                Map.of("MAVEN_OPTS", "-XX:TieredStopAtLevel=1"),
                "mvn",
                "-B",
                "-ntp",
                "-Dmaven.repo.local=" + repository,
                "package")
            .exits(0);
    assertEquals(
        3,
        build
            .out()
            .lines()
            .filter(line -> line.endsWith("Tests run: 1, Failures: 0, Errors: 0, Skipped: 0"))
            .count(),
        build.out());

    // The penalty's slope of 2 meets the parabola's at -2.
    Files.writeString(
        folder.resolve("m.yaml"),
        "variables: {x: 1}\nminimize: my_penalty(x) + sum_squares(x + 3)\n");
    run(Map.of(), "plugin check f/target/my_penalty.jar").exits(0).prints("passed");
    try (Child shell =
        start(Map.of(), "shell --plugins f/target --plugins m/target --plugins r/target")) {
      shell.type(
          "solve my-fit line.csv --width 0 --lambda 1 --no-intercept --penalty my_penalty --method my-steps --json");
      shell.type("solve m.yaml --json");
      List<JsonNode> answers =
          new ObjectMapper()
              .readerFor(JsonNode.class)
              .<JsonNode>readValues(shell.finish().exits(0).quietly().out())
              .readAll();
      assertEquals(2, answers.get(0).get("objective").asDouble(), 1e-5);
      assertEquals(5, answers.get(1).get("objective").asDouble(), 1e-5);
    }
  }
}
