package dev.gapless.launcher.cli;

import dev.gapless.api.InputException;
import dev.gapless.api.data.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** Checks, before any work, that files can be written and that none would destroy another. */
final class Destinations {
  private final List<Path> inputs;
  private final List<Path> outputs = new ArrayList<>();

  Destinations(List<Path> inputs) {
    this.inputs = inputs;
  }

  /** The file that an option names, which must have one of these extensions. */
  Path claim(String option, String name, List<String> extensions) {
    Path file = Path.of(name);
    String place = option + " " + name + ": ";
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new InputException(place + "that is a folder; name a file");
    }
    if (inputs.stream().anyMatch(input -> same(input, file))) {
      throw new InputException(place + "that is an input, which would be lost; name another file");
    }
    if (outputs.stream().anyMatch(output -> same(output, file))) {
      throw new InputException(place + "another option writes that file too");
    }
    if (!extensions.contains(Source.file(file).extension())) {
      throw new InputException(
          place
              + (extensions.isEmpty()
                  ? "this family writes no file"
                  : "the name must end in ." + String.join(" or .", extensions)));
    }
    if (!Files.isDirectory(folder)) {
      throw new InputException(place + "the folder " + folder + " does not exist");
    }
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw new InputException(place + "no permission to replace it");
    }
    if (!Files.exists(file) || Files.isRegularFile(file)) {
      probe(place, folder);
    }
    outputs.add(file);
    return file;
  }

  /** Only trying tells: permissions say nothing of a read-only or a full file system. */
  private static void probe(String place, Path folder) {
    Path probe = folder.resolve(".gapless-" + System.nanoTime() + ".part");
    try {
      try {
        Files.write(probe, new byte[1], StandardOpenOption.CREATE_NEW);
      } finally {
        Files.deleteIfExists(probe);
      }
    } catch (IOException e) {
      throw new InputException(place + "cannot write in the folder " + folder, e);
    }
  }

  private static boolean same(Path a, Path b) {
    try {
      return Files.exists(a) && Files.exists(b)
          ? Files.isSameFile(a, b)
          : a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize());
    } catch (IOException e) {
      throw new InputException(b + ": cannot be examined: " + e.getMessage(), e);
    }
  }
}
