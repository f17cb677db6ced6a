package dev.gapless.bench.programs;

import dev.gapless.api.Status;
import dev.gapless.api.data.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.NullMarked;

/**
 * One row of a collection's {@code optima.csv}.
 *
 * @param objective NaN if there is none
 */
@NullMarked
record Entry(String name, Path file, Status status, double objective) {
  private static final List<String> ENDINGS =
      List.of("", ".mps", ".qps", ".dat-s", ".mps.gz", ".qps.gz", ".dat-s.gz");

  /** The rows whose files can be solved: not those that are malformed, integer or ambiguous. */
  static List<Entry> read(Path folder) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("optima.csv"));
    List<String> header = List.of(lines.get(0).split(",", -1));
    List<Entry> entries = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      String name = cells[header.indexOf("name")];
      Status status =
          switch (header.contains("status") ? cells[header.indexOf("status")] : "optimal") {
            case "optimal" -> Status.OPTIMAL;
            case "infeasible", "primal infeasible" -> Status.INFEASIBLE;
            case "unbounded", "dual infeasible" -> Status.UNBOUNDED;
            default -> null;
          };
      if (status != null) {
        Path file =
            ENDINGS.stream()
                .map(ending -> folder.resolve(name + ending))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() -> new IOException(folder + " has no file for " + name));
        entries.add(
            new Entry(
                name,
                file,
                status,
                status == Status.OPTIMAL
                    ? Double.parseDouble(cells[header.indexOf("objective")])
                    : Double.NaN));
      }
    }
    return entries;
  }

  /** The family that solves the file. */
  String family() {
    return switch (Source.file(file).extension()) {
      case "dat-s" -> "sdp";
      case "qps" -> "qp";
      default -> "lp";
    };
  }
}
