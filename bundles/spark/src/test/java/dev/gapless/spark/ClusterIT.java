package dev.gapless.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedWriter;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The command itself, against a standalone master and two workers on the loopback address. */
@DisabledOnOs(OS.WINDOWS)
class ClusterIT {
  private static final Path ROOT = Path.of(System.getProperty("gapless.root"));
  private static final Path TARGET = ROOT.resolve("bundles/spark/target");
  private static final String QUICK_START = "-XX:+UseSerialGC -XX:TieredStopAtLevel=1";

  /** As doubles the table takes 143 MB. */
  private static final int ROWS = 560_000;

  private static final int COLUMNS = 31;
  private static final String DRIVER_HEAP = "-Xmx128m -Dspark.testing.reservedMemory=0";

  /** A penalty that no executor has until it is shipped: the l1 norm, twice. */
  private static final String PLUGIN =
      """
      import dev.gapless.api.*;
      import dev.gapless.api.function.*;
      import org.osgi.service.component.annotations.Component;

      @Component(service = FunctionFactory.class)
      @Plugin(kind = Kind.FUNCTION, name = "twice", summary = "twice the l1 norm")
      public final class Twice implements FunctionFactory {
        public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
          return Calculus.scaled(context.function("l1_norm", shape), 2);
        }
      }
      """;

  /** A family whose loss is that function, which therefore runs on the executors. */
  private static final String FAMILY =
      """
      import dev.gapless.api.*;
      import dev.gapless.api.family.Family;
      import dev.gapless.kit.regression.*;
      import org.osgi.service.component.annotations.Component;

      @Component(service = Family.class)
      @Plugin(kind = Kind.FAMILY, name = "twice-lad", summary = "twice the absolute residuals")
      public final class TwiceLad extends RegressionFamily {
        public TwiceLad() { super("2 sum |r|"); }
        protected Loss loss(Arguments arguments, java.util.function.DoubleSupplier noise) {
          return Loss.ofResidual(Call.of("twice"));
        }
      }
      """;

  private final List<Process> started = new ArrayList<>();

  @TempDir Path folder;

  @AfterEach
  void end() throws InterruptedException {
    for (Process process : started) {
      kill(process);
    }
  }

  private static void kill(Process process) throws InterruptedException {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().waitFor();
    children.forEach(ProcessHandle::destroyForcibly);
    children.forEach(child -> child.onExit().join());
  }

  private Process start(String name, Map<String, String> environment, List<String> command)
      throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(folder.resolve(name + ".out").toFile())
            .redirectError(folder.resolve(name + ".err").toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME", TARGET.resolve("home").toString(),
                "SPARK_SCALA_VERSION", "2.13",
                "SPARK_LOCAL_IP", "127.0.0.1",
                "SPARK_LOCAL_DIRS", folder.toString(),
                "JAVA_HOME", System.getProperty("java.home"),
                "GAPLESS_HOME", folder.resolve("home").toString(),
                "GAPLESS_SPARK_JAR", TARGET.resolve("gapless-spark.jar").toString()));
    builder.environment().putAll(environment);
    started.add(builder.start());
    return started.get(started.size() - 1);
  }

  private Process java(String name, String words) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                TARGET.resolve("home/jars") + "/*"));
    command.addAll(
        List.of((QUICK_START + " -Dspark.master.rest.enabled=false " + words).split(" ")));
    return start(name, Map.of(), command);
  }

  private Process gapless(String name, Map<String, String> environment, String words)
      throws IOException {
    List<String> command =
        new ArrayList<>(List.of(ROOT.resolve("launcher/target/gapless/bin/gapless").toString()));
    command.addAll(List.of(words.split(" ")));
    return start(name, environment, command);
  }

  private String errors(String name) throws IOException {
    return Files.readString(folder.resolve(name + ".err"));
  }

  private JsonNode answer(String name, Process process) throws Exception {
    assertTrue(process.waitFor(5, TimeUnit.MINUTES), name + " did not end\n" + errors(name));
    assertEquals(0, process.exitValue(), errors(name));
    return new ObjectMapper().readTree(folder.resolve(name + ".out").toFile());
  }

  private static void await(String what, Callable<Boolean> condition) throws Exception {
    for (long start = System.nanoTime(); !condition.call(); Thread.sleep(50)) {
      assertTrue(System.nanoTime() - start < 180e9, "waited in vain for " + what);
    }
  }

  /** The tasks that the executors of one application have finished, by their own logs. */
  private long finishedTasks(String application) throws IOException {
    long count = 0;
    try (Stream<Path> files = Files.walk(folder.resolve("work"))) {
      for (Path log :
          files
              .filter(file -> file.endsWith("stderr") && file.toString().contains(application))
              .toList()) {
        count +=
            Files.readString(log, StandardCharsets.ISO_8859_1)
                .lines()
                .filter(line -> line.contains("Finished task"))
                .count();
      }
    }
    return count;
  }

  @Test
  void aKilledExecutorChangesNoBitOnATableLargerThanTheDriversHeap() throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    String master = "spark://127.0.0.1:" + port;
    java(
        "master",
        "org.apache.spark.deploy.master.Master --host 127.0.0.1 --webui-port 0 --port " + port);
    Random random = new Random(7);
    try (BufferedWriter out = Files.newBufferedWriter(folder.resolve("big.csv"))) {
      for (int i = 0; i < ROWS; i++) {
        out.append(Samples.row(random, COLUMNS, "")).append('\n');
      }
    }
    Path plugins = Files.createDirectories(folder.resolve("home/plugins"));
    Files.writeString(plugins.resolve("Twice.java"), PLUGIN);
    Files.writeString(plugins.resolve("TwiceLad.java"), FAMILY);
    await("the master", () -> errors("master").contains("ALIVE"));
    List<Process> workers = new ArrayList<>();
    for (String name : List.of("one", "two")) {
      workers.add(
          java(
              name,
              "org.apache.spark.deploy.worker.Worker --host 127.0.0.1 --webui-port 0 --cores 1 --memory 2g --work-dir work/"
                  + name
                  + " "
                  + master));
    }
    JsonNode local =
        answer("local", gapless("local", Map.of(), "solve lad-lasso big.csv --lambda 500 --json"));

    Map<String, String> small =
        Map.of(
            "JAVA_OPTS",
            QUICK_START
                + " "
                + DRIVER_HEAP
                + " -Dspark.cores.max=2 -Dspark.executor.memory=2g -Dspark.executor.extraJavaOptions=-XX:+UseSerialGC -Dspark.gapless.partSize=32m");
    String solve =
        "solve twice-lad big.csv --penalty twice --lambda 500 --tol 1e-4 --json --spark " + master;
    JsonNode calm = answer("calm", gapless("calm", small, solve));
    double optimum = 2 * local.get("objective").asDouble();
    assertEquals(optimum, calm.get("objective").asDouble(), 1e-4 * optimum);
    assertTrue(calm.get("bound").isNumber() && calm.get("bound").asDouble() <= optimum);
    assertEquals(ROWS, calm.get("rows").asInt());

    long half = finishedTasks("-0000") / 2;
    Process driver = gapless("rough", small, solve);
    await("half of the rounds", () -> finishedTasks("-0001") >= half || !driver.isAlive());
    // With its worker, so that no new executor makes Spark plan the waiting tasks again.
    kill(workers.get(0));
    JsonNode rough = answer("rough", driver);
    assertTrue(errors("rough").contains("Spark lost parts"), errors("rough"));
    for (String key : List.of("objective", "bound", "iterations", "solution")) {
      assertEquals(calm.get(key), rough.get(key), key);
    }
  }

  @Test
  void withoutSparkTheCommandSaysWhatToInstall() throws Exception {
    assertEquals(
        2, gapless("bare", Map.of("SPARK_HOME", ""), "solve lasso t.csv --spark local").waitFor());
    assertTrue(errors("bare").contains("SPARK_HOME"), errors("bare"));
  }
}
