package dev.gapless.bundler;

import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Resource;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.inject.Inject;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.License;
import org.apache.maven.model.building.ModelBuildingRequest;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.DefaultProjectBuildingRequest;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectBuilder;
import org.apache.maven.project.ProjectBuildingException;
import org.apache.maven.project.ProjectBuildingRequest;
import org.jspecify.annotations.NullMarked;

/**
 * Writes in {@code target/licenses} a file for each library that is shipped, with the licences that
 * its POM names and the texts that its jar holds. Fails on a library that is only under a GPL.
 */
@NullMarked
@SuppressWarnings("NullAway.Init") // Maven injects the fields.
@Mojo(
    name = "licenses",
    requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
    threadSafe = true)
public final class LicensesMojo extends AbstractMojo {
  @Parameter(defaultValue = "${session}", readonly = true)
  private MavenSession session;

  @Parameter(defaultValue = "${project}", readonly = true)
  private MavenProject project;

  @Inject private ProjectBuilder poms;

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    try {
      Path output = Files.createDirectories(Path.of(project.getBuild().getDirectory(), "licenses"));
      for (Artifact library : project.getArtifacts()) {
        if (!library.getGroupId().equals(project.getGroupId())) {
          Files.writeString(output.resolve(library.getArtifactId() + ".txt"), terms(library));
        }
      }
    } catch (MojoFailureException e) {
      throw e;
    } catch (Exception e) {
      throw new MojoExecutionException("Cannot gather the licences: " + e, e);
    }
  }

  private String terms(Artifact library) throws Exception {
    MavenProject pom = pom(library);
    List<License> licenses = pom.getLicenses();
    if (!licenses.isEmpty()
        && licenses.stream()
            .allMatch(l -> String.valueOf(l.getName()).matches("(?is).*(GPL|General Public).*"))) {
      throw new MojoFailureException(library + " is under a GPL, and cannot be shipped");
    }
    StringBuilder text = new StringBuilder(pom.getId() + "\n" + pom.getUrl() + "\n");
    licenses.forEach(l -> text.append("Licence: " + l.getName() + ", " + l.getUrl() + "\n"));
    try (Jar jar = new Jar(library.getFile())) {
      for (Map.Entry<String, Resource> entry : jar.getResources().entrySet()) {
        if (entry.getKey().matches("(?i)(META-INF/)?[^/]*(LICEN[CS]E|NOTICE)[^/]*")) {
          try (InputStream in = entry.getValue().openInputStream()) {
            text.append("\n==== " + entry.getKey() + "\n\n");
            text.append(new String(in.readAllBytes(), StandardCharsets.UTF_8));
          }
        }
      }
    }
    return text.toString();
  }

  private MavenProject pom(Artifact library) throws ProjectBuildingException {
    ProjectBuildingRequest request =
        new DefaultProjectBuildingRequest(session.getProjectBuildingRequest());
    request
        .setValidationLevel(ModelBuildingRequest.VALIDATION_LEVEL_MINIMAL)
        .setProcessPlugins(false);
    return poms.build(library, request).getProject();
  }
}
