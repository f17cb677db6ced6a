package dev.gapless.methods;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.method.Method;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** A method compiled afresh, in memory, with one piece of its source or the kit's replaced. */
final class Mutant extends ClassLoader {
  private final Map<String, ByteArrayOutputStream> classes = new HashMap<>();

  private Mutant() {
    super(Mutant.class.getClassLoader());
  }

  /** The method with {@code wrong} for {@code right}, which must occur once, spaces apart. */
  static Method of(Method method, String right, String wrong)
      throws IOException, ReflectiveOperationException {
    Pattern pattern =
        Pattern.compile(
            right
                .replace(" ", "")
                .chars()
                .mapToObj(c -> Pattern.quote(Character.toString(c)))
                .collect(Collectors.joining("\\s*")));
    List<JavaFileObject> sources = new ArrayList<>();
    long found = 0;
    for (Path file : files(method)) {
      String text = Files.readString(file);
      found += pattern.matcher(text).results().count();
      String changed = pattern.matcher(text).replaceAll(Matcher.quoteReplacement(wrong));
      sources.add(
          new SimpleJavaFileObject(file.toUri(), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
              return changed;
            }
          });
    }
    assertEquals(1, found, "places that read " + right);
    Mutant loader = new Mutant();
    loader.compile(sources);
    return loader
        .loadClass(method.getClass().getName())
        .asSubclass(Method.class)
        .getConstructor()
        .newInstance();
  }

  private static List<Path> files(Method method) throws IOException {
    Path root = Path.of(System.getProperty("gapless.root"));
    String own = method.getClass().getPackageName().replace('.', '/');
    try (Stream<Path> methods = Files.list(root.resolve("bundles/methods/src/main/java/" + own));
        Stream<Path> kit =
            Files.list(root.resolve("solver.kit/src/main/java/dev/gapless/kit/method"))) {
      // The tests must still recognise the kit's interface.
      return Stream.concat(methods, kit)
          .filter(
              file -> !file.endsWith("package-info.java") && !file.endsWith("SplitIteration.java"))
          .toList();
    }
  }

  private void compile(List<JavaFileObject> sources) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> messages = new DiagnosticCollector<>();
    try (JavaFileManager files =
        new ForwardingJavaFileManager<JavaFileManager>(
            compiler.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8)) {
          @Override
          public JavaFileObject getJavaFileForOutput(
              Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
            return new SimpleJavaFileObject(URI.create("memory:///" + name), kind) {
              @Override
              public OutputStream openOutputStream() {
                return classes.computeIfAbsent(name, key -> new ByteArrayOutputStream());
              }
            };
          }
        }) {
      boolean compiled =
          compiler
              .getTask(
                  null, files, messages, List.of("-proc:none", "-implicit:none"), null, sources)
              .call();
      assertTrue(compiled, () -> messages.getDiagnostics().toString());
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    ByteArrayOutputStream code = classes.get(name);
    if (code == null) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded != null ? loaded : defineClass(name, code.toByteArray(), 0, code.size());
  }
}
