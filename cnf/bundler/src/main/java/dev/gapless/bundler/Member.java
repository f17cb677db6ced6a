package dev.gapless.bundler;

import java.nio.file.Path;
import org.apache.maven.artifact.Artifact;
import org.jspecify.annotations.NullMarked;

/** A bundle in the repository, and the {@code mvn:} URL that names it. */
@NullMarked
record Member(Path file, String url) {
  static String url(Artifact artifact, String classifier) {
    return "mvn:"
        + artifact.getGroupId()
        + "/"
        + artifact.getArtifactId()
        + "/"
        + artifact.getVersion()
        + (classifier.isEmpty() ? "" : "/jar/" + classifier);
  }
}
