package dev.gapless.bundler;

import aQute.bnd.osgi.Builder;
import aQute.bnd.osgi.Constants;
import aQute.bnd.osgi.Jar;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.NullMarked;

/**
 * Makes one bundle of each package directly below a parent package, with its subpackages, in {@code
 * target/bundles}. Each is attached with the package's last name as its classifier, and exports the
 * packages that have {@code @Export}. The module's own jar stays a plain one, and gains the indexes
 * that {@link java.util.ServiceLoader} reads.
 */
@NullMarked
@Mojo(name = "bundles", requiresDependencyResolution = ResolutionScope.COMPILE, threadSafe = true)
public final class BundlesMojo extends BndMojo {
  /** The package whose children become bundles. */
  @Parameter(required = true)
  private String parentPackage = "";

  @Override
  void build(Path output) throws Exception {
    Path classes = Path.of(project.getBuild().getOutputDirectory());
    List<String> names = children(classes.resolve(parentPackage.replace('.', '/')));
    if (names.isEmpty()) {
      return;
    }
    // Opened once: reading the class path again for each bundle would cost more than building it.
    List<Jar> classPath = new ArrayList<>();
    try {
      for (String element : project.getCompileClasspathElements()) {
        if (new File(element).exists() && !Path.of(element).equals(classes)) {
          classPath.add(new Jar(new File(element)));
        }
      }
      ServiceIndex index = new ServiceIndex();
      List<String> exports = new ArrayList<>();
      for (String name : names) {
        String bundle = parentPackage + "." + name;
        try (Builder builder = builder(project.getBasedir().toPath().resolve("bnd.bnd"))) {
          // Not shared: a bundle closes the classes that it took, and the next one may read them.
          builder.addClasspath(classes.toFile());
          classPath.forEach(builder::addClasspath);
          classPath.forEach(builder::removeClose);
          builder.setProperty(Constants.BUNDLE_SYMBOLICNAME, bundle);
          builder.setProperty(Constants.BUNDLE_VERSION, project.getVersion());
          builder.setProperty(Constants.PRIVATEPACKAGE, bundle + ".*");

          index.add(write(builder, output, name));
          builder
              .getExports()
              .forEach(
                  (exported, attributes) ->
                      exports.add(exported.getFQN() + ";version=" + attributes.getVersion()));
        }
      }
      index.write(classes);
      // For the plain jar's manifest: bnd gives an import its range of versions from there.
      project.getProperties().setProperty("gapless.exports", String.join(",", exports));
    } finally {
      classPath.forEach(Jar::close);
    }
    getLog().info("Built " + names.size() + " bundles");
  }

  private List<String> children(Path parent) throws IOException, MojoFailureException {
    List<String> names = new ArrayList<>();
    if (!Files.isDirectory(parent)) {
      return names;
    }
    try (Stream<Path> entries = Files.list(parent)) {
      for (Path entry : entries.sorted().toList()) {
        String name = entry.getFileName().toString();
        if (Files.isRegularFile(entry) && !name.equals("package-info.class")) {
          throw new MojoFailureException(
              name + " would be in no bundle: move it to a package below " + parentPackage);
        }
        if (Files.isDirectory(entry) && holdsFiles(entry)) {
          names.add(name);
        }
      }
    }
    return names;
  }

  private static boolean holdsFiles(Path folder) throws IOException {
    try (Stream<Path> entries = Files.walk(folder)) {
      return entries.anyMatch(Files::isRegularFile);
    }
  }
}
