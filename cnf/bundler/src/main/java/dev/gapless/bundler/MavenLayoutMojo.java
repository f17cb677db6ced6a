package dev.gapless.bundler;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.FileUtils;
import org.jspecify.annotations.NullMarked;

/**
 * Lays out the modules that this one depends on, and the BOM, as a Maven repository in {@code
 * target/maven}. It ships in the distribution, for plug-in projects to build against.
 */
@NullMarked
@SuppressWarnings("NullAway.Init") // Maven injects the fields.
@Mojo(name = "maven-layout", threadSafe = true)
public final class MavenLayoutMojo extends AbstractMojo {
  @Parameter(defaultValue = "${session}", readonly = true)
  private MavenSession session;

  @Parameter(defaultValue = "${project}", readonly = true)
  private MavenProject project;

  @Override
  public void execute() throws MojoExecutionException {
    Path root = Path.of(project.getBuild().getDirectory(), "maven");
    List<MavenProject> upstream =
        session.getProjectDependencyGraph().getUpstreamProjects(project, true);
    try {
      FileUtils.deleteDirectory(root.toFile());
      for (MavenProject module : session.getAllProjects()) {
        boolean needed = upstream.contains(module) && !module.getPackaging().equals("maven-plugin");
        if (needed || module.getArtifactId().endsWith("-bom")) {
          lay(module, root);
        }
      }
    } catch (IOException e) {
      throw new MojoExecutionException("Cannot write " + root + ": " + e, e);
    }
  }

  private static void lay(MavenProject module, Path root) throws IOException {
    String name = module.getArtifactId() + "-" + module.getVersion();
    Path group = root.resolve(module.getGroupId().replace('.', '/'));
    Path folder =
        Files.createDirectories(group.resolve(module.getArtifactId()).resolve(module.getVersion()));
    Files.copy(module.getFile().toPath(), folder.resolve(name + ".pom"));
    File jar = module.getArtifact().getFile();
    if (jar != null && !module.getPackaging().equals("pom")) {
      Files.copy(jar.toPath(), folder.resolve(name + ".jar"));
    }
    for (Artifact attached : module.getAttachedArtifacts()) {
      if (List.of("sources", "javadoc").contains(attached.getClassifier())) {
        Files.copy(
            attached.getFile().toPath(),
            folder.resolve(name + "-" + attached.getClassifier() + ".jar"));
      }
    }
  }
}
