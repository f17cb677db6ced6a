package dev.gapless.bundler;

import aQute.bnd.osgi.Builder;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.inject.Inject;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.MavenProjectHelper;
import org.codehaus.plexus.util.FileUtils;
import org.jspecify.annotations.NullMarked;

/** A goal that fills {@code target/bundles} with bundles that bnd builds. */
@NullMarked
@SuppressWarnings("NullAway.Init") // Maven injects the fields.
abstract class BndMojo extends AbstractMojo {
  @Parameter(defaultValue = "${project}", readonly = true)
  MavenProject project;

  @Inject private MavenProjectHelper attachments;

  /** Writes this goal's bundles into an empty folder. */
  abstract void build(Path output) throws Exception;

  @Override
  public final void execute() throws MojoExecutionException, MojoFailureException {
    Path output = Path.of(project.getBuild().getDirectory(), "bundles");
    try {
      FileUtils.deleteDirectory(output.toFile());
      build(Files.createDirectories(output));
    } catch (MojoFailureException e) {
      throw e;
    } catch (Exception e) {
      throw new MojoExecutionException("Cannot build the bundles: " + e, e);
    }
  }

  /** Returns a builder with the parent's shared instructions, then these if the file exists. */
  final Builder builder(Path instructions) throws Exception {
    Processor shared = new Processor();
    shared.setProperties(new File(project.getParent().getBasedir(), "bnd.bnd"));
    Builder builder = new Builder(shared);
    builder.addClose(shared);
    if (Files.exists(instructions)) {
      builder.setProperties(instructions.toFile());
    }
    return builder;
  }

  /** Builds, writes and attaches a bundle. The result is open for as long as the builder is. */
  final Jar write(Builder builder, Path output, String classifier) throws Exception {
    Jar jar = builder.build();
    String name = builder.getBsn();
    builder.getWarnings().forEach(warning -> getLog().warn(name + ": " + warning));
    if (!builder.getErrors().isEmpty()) {
      throw new MojoFailureException(name + ": " + String.join("\n", builder.getErrors()));
    }
    File file = output.resolve(name + ".jar").toFile();
    jar.write(file);
    attach("jar", classifier, file);
    return jar;
  }

  final void attach(String type, String classifier, File file) {
    attachments.attachArtifact(project, type, classifier, file);
  }
}
