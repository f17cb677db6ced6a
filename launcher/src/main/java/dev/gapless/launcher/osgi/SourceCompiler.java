package dev.gapless.launcher.osgi;

import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Compiles one source file in memory. The file's name need not be that of its class. */
final class SourceCompiler {
  private static final int SHOWN_ERRORS = 5;

  /** A bundle's capabilities are read from class files, whose newest versions bnd may not know. */
  private static final List<String> OPTIONS = List.of("-g", "-proc:none", "--release", "17");

  /** A package declaration, after any comments. */
  private static final Pattern PACKAGE =
      Pattern.compile("(?s)(?:\\s+|//[^\\r\\n]*|/\\*.*?\\*/)*+package\\b");

  private SourceCompiler() {}

  /**
   * The class files, by binary name.
   *
   * @throws InputException with each error and its line
   */
  static Map<String, byte[]> compile(Path file, byte[] content, List<Path> classPath)
      throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new InputException("this Java has no compiler; run gapless on a JDK, or use a jar");
    }
    String text = new String(content, StandardCharsets.UTF_8).replaceFirst("^\uFEFF", "");
    Map<String, byte[]> classes = new TreeMap<>();
    DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
    try (StandardJavaFileManager standard =
        compiler.getStandardFileManager(found, Locale.ROOT, null)) {
      standard.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
      standard.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
      // A bundle cannot hold the unnamed package. The lines keep their numbers.
      String prefix = PACKAGE.matcher(text).lookingAt() ? "" : "package plugins; ";
      List<JavaFileObject> unit = List.of(source(file, prefix + text));
      if (!compiler.getTask(null, inMemory(standard, classes), found, OPTIONS, null, unit).call()) {
        throw new InputException("it does not compile\n" + errors(found, file, text));
      }
    }
    return classes;
  }

  private static JavaFileObject source(Path file, String text) {
    return new SimpleJavaFileObject(file.toUri(), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return text;
      }

      @Override
      public boolean isNameCompatible(String simpleName, Kind kind) {
        return !simpleName.contains("-"); // Neither module-info nor package-info.
      }
    };
  }

  private static JavaFileManager inMemory(JavaFileManager standard, Map<String, byte[]> classes) {
    return new ForwardingJavaFileManager<>(standard) {
      @Override
      public JavaFileObject getJavaFileForOutput(
          Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
        return new SimpleJavaFileObject(URI.create("memory:/output.class"), kind) {
          @Override
          public OutputStream openOutputStream() {
            return new ByteArrayOutputStream() {
              @Override
              public void close() {
                classes.put(name, toByteArray());
              }
            };
          }
        };
      }
    };
  }

  private static String errors(DiagnosticCollector<JavaFileObject> found, Path file, String text) {
    List<String> lines = text.lines().toList();
    return found.getDiagnostics().stream()
        .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
        .limit(SHOWN_ERRORS)
        .map(
            error -> {
              int line = (int) error.getLineNumber();
              return "  "
                  + file.getFileName()
                  + ":"
                  + line
                  + ": "
                  + error.getMessage(Locale.ROOT).replace("\n", "\n  ")
                  + (line < 1 || line > lines.size()
                      ? ""
                      : "\n      " + lines.get(line - 1).strip());
            })
        .collect(Collectors.joining("\n"));
  }
}
