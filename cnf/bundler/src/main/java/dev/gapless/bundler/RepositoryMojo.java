package dev.gapless.bundler;

import aQute.bnd.osgi.Builder;
import aQute.bnd.osgi.Constants;
import aQute.bnd.osgi.Domain;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.repository.SimpleIndexer;
import aQute.bnd.version.MavenVersion;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.NullMarked;

/**
 * Gathers in {@code target/bundles} every bundle that this module needs at run time: our own, the
 * libraries that are bundles, and wraps of those that are not. Beside them go the launcher's index,
 * an OSGi repository index and a Karaf features file.
 */
@NullMarked
@Mojo(
    name = "repository",
    requiresDependencyResolution = ResolutionScope.RUNTIME,
    threadSafe = true)
public final class RepositoryMojo extends BndMojo {
  /** In a wrap's instructions: a regular expression for the artifacts that it takes in. */
  private static final String WRAPPED = "-wrapped";

  @Override
  void build(Path output) throws Exception {
    List<Member> members = new ArrayList<>();
    List<Artifact> plain = new ArrayList<>();
    for (Artifact artifact : project.getArtifacts()) {
      Path jar = artifact.getFile().toPath();
      if (isBundle(jar)) {
        members.add(copy(jar, Member.url(artifact, ""), output));
      } else if (artifact.getGroupId().equals(project.getGroupId())) {
        for (Path bundle : list(builtBeside(jar))) {
          String classifier = bundle.getFileName().toString().replaceAll(".*\\.(\\w+)\\.jar", "$1");
          members.add(copy(bundle, Member.url(artifact, classifier), output));
        }
      } else {
        plain.add(artifact);
      }
    }
    for (Path instructions : list(project.getParent().getBasedir().toPath().resolve("wraps"))) {
      members.add(wrap(instructions, plain, output));
    }
    if (!plain.isEmpty()) {
      throw new MojoFailureException("These are not bundles; add a wrap to cnf/wraps: " + plain);
    }
    Indexes.writeLauncherIndex(members, output.resolve("bundles.tsv"));
    Path features = output.resolve("features.xml");
    Indexes.writeFeatures(members, project.getVersion(), features);
    attach("xml", "features", features.toFile());
    new SimpleIndexer()
        .name("gapless")
        .increment(1)
        .base(output.toUri())
        .files(members.stream().map(member -> member.file().toFile()).toList())
        .index(output.resolve("index.xml").toFile());
  }

  private static Path builtBeside(Path jar) throws MojoFailureException {
    Path folder = jar.resolveSibling("bundles");
    if (!Files.isDirectory(folder)) {
      throw new MojoFailureException(
          jar + " is not from this build; build from the root, or with -am");
    }
    return folder;
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  private static boolean isBundle(Path jar) throws IOException {
    Domain headers = Domain.domain(jar.toFile());
    return headers != null && headers.getBundleSymbolicName() != null;
  }

  private static Member copy(Path jar, String url, Path output) throws IOException {
    String name = Domain.domain(jar.toFile()).getBundleSymbolicName().getKey();
    return new Member(Files.copy(jar, output.resolve(name + ".jar")), url);
  }

  /**
   * Builds one bundle of the plain jars that the instructions name, and takes them off the list.
   */
  private Member wrap(Path instructions, List<Artifact> plain, Path output) throws Exception {
    String name = instructions.getFileName().toString().replace(".bnd", "");
    try (Builder builder = builder(instructions)) {
      String pattern = builder.getProperty(WRAPPED);
      List<Artifact> taken =
          plain.stream().filter(a -> a.getArtifactId().matches(pattern)).toList();
      if (taken.isEmpty()) {
        throw new MojoFailureException(instructions + " wraps nothing that is used; remove it");
      }
      plain.removeAll(taken);
      builder.setProperty(Constants.BUNDLE_SYMBOLICNAME, "dev.gapless.wrap." + name);
      builder.setProperty(
          Constants.BUNDLE_VERSION,
          new MavenVersion(taken.get(0).getVersion()).getOSGiVersion().toString());
      builder.setProperty(
          Constants.INCLUDERESOURCE,
          taken.stream().map(a -> unrolled(a.getFile())).collect(Collectors.joining(",")));
      Jar jar = write(builder, output, name);
      return new Member(
          output.resolve(jar.getBsn() + ".jar"), Member.url(project.getArtifact(), name));
    }
  }

  private static String unrolled(File jar) {
    String path = jar.getPath().replace(File.separatorChar, '/');
    return "\"@" + path + "!/!(META-INF/MANIFEST.MF|META-INF/maven/*|*module-info.class)\"";
  }
}
