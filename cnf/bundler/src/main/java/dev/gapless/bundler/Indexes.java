package dev.gapless.bundler;

import aQute.bnd.header.Attrs;
import aQute.bnd.osgi.Constants;
import aQute.bnd.osgi.Domain;
import aQute.bnd.osgi.Processor;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.maven.plugin.MojoFailureException;
import org.jspecify.annotations.NullMarked;

/** The lists of the repository's bundles that the launcher and Karaf read. */
@NullMarked
final class Indexes {
  private Indexes() {}

  /** A line of tab-separated fields for each bundle, each exported package and each plug-in. */
  static void writeLauncherIndex(List<Member> members, Path file)
      throws IOException, MojoFailureException {
    List<String> lines = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (Member member : members.stream().sorted(Comparator.comparing(Member::file)).toList()) {
      Domain headers = Domain.domain(member.file().toFile());
      String name = headers.getBundleSymbolicName().getKey();
      String description =
          Objects.requireNonNullElse(headers.get(Constants.BUNDLE_DESCRIPTION), "");
      lines.add(
          line(
              "bundle",
              name,
              headers.getBundleVersion(),
              name.startsWith("dev.gapless.") && !description.isEmpty() ? description : "library",
              member.url()));
      if (name.equals("dev.gapless.api")) {
        lines.add(line("api", headers.get(Constants.EXPORT_PACKAGE)));
      }
      for (String exported : headers.getExportPackage().keySet()) {
        lines.add(line("export", name, Processor.removeDuplicateMarker(exported)));
      }
      for (Map.Entry<String, Attrs> capability : headers.getProvideCapability().entrySet()) {
        if (Processor.removeDuplicateMarker(capability.getKey()).equals("dev.gapless.plugin")) {
          Attrs plugin = capability.getValue();
          String identity = plugin.get("kind") + " " + plugin.get("name");
          if (!taken.add(identity)) {
            throw new MojoFailureException(name + " repeats the built-in " + identity);
          }
          List<String> fields =
              new ArrayList<>(
                  List.of(
                      "plugin",
                      name,
                      plugin.get("kind"),
                      plugin.get("name"),
                      plugin.get("summary")));
          if (plugin.getTyped("tags") instanceof List<?> tags) {
            tags.forEach(tag -> fields.add(tag.toString()));
          }
          lines.add(line(fields.toArray(String[]::new)));
        }
      }
    }
    Files.write(file, lines);
  }

  private static String line(String... fields) {
    return List.of(fields).stream()
        .map(f -> f.replaceAll("\\s", " "))
        .collect(Collectors.joining("\t"));
  }

  /** The vector kernels are a feature of their own, since few hosts offer what they import. */
  static void writeFeatures(List<Member> members, String version, Path file) throws IOException {
    Map<Boolean, String> bundles =
        members.stream()
            .collect(
                Collectors.partitioningBy(
                    member -> member.file().endsWith("dev.gapless.simd.jar"),
                    Collectors.mapping(
                        member -> "    <bundle>" + member.url() + "</bundle>\n",
                        Collectors.joining())));
    try (InputStream in = Indexes.class.getResourceAsStream("features.xml")) {
      String template =
          new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
      Files.writeString(file, template.formatted(version, bundles.get(false), bundles.get(true)));
    }
  }
}
