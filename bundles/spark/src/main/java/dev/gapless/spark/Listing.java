package dev.gapless.spark;

import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** The files of a table, and how they are cut into parts. The cut depends on their sizes alone. */
record Listing(String name, List<PartFile> files) {
  /** The setting that names the size of a part, in place of the one that is chosen. */
  static final String PART_SIZE = "spark.gapless.partSize";

  /**
   * A table is cut into at least this many parts, unless they would be smaller than the least size.
   */
  private static final int PARTS = 8;

  private static final long LEAST_BYTES = 4 << 20;
  private static final long MOST_BYTES = 128 << 20;

  /** The files in the order of their names, without the markers and checksums that jobs leave. */
  static Listing of(String name, JavaSparkContext spark) {
    try {
      boolean bare = !name.matches("[A-Za-z][\\w+.-]+:/.*");
      URI home = org.apache.hadoop.fs.FileSystem.getDefaultUri(spark.hadoopConfiguration());
      Path path =
          bare && "file".equals(home.getScheme())
              ? new Path(java.nio.file.Path.of(name).toUri())
              : new Path(name);
      org.apache.hadoop.fs.FileSystem system = PartFile.system(path, spark.hadoopConfiguration());
      FileStatus top = system.getFileStatus(path);
      if (!top.isDirectory()) {
        return new Listing(name, List.of(PartFile.of(name, top)));
      }
      List<PartFile> files = new ArrayList<>();
      for (FileStatus entry : system.listStatus(path)) {
        String last = entry.getPath().getName();
        if (last.matches("[._].*")) {
          continue;
        }
        if (entry.isDirectory()) {
          throw new InputException(
              name + " holds the folder " + last + "; the part files must all lie in one folder");
        } else if (entry.getLen() > 0) {
          files.add(PartFile.of(name.replaceFirst("/*$", "/") + last, entry));
        }
      }
      if (files.isEmpty()) {
        throw new InputException(name + ": the folder holds no part file");
      }
      files.sort(Comparator.comparing(PartFile::name));
      return new Listing(name, files);
    } catch (FileNotFoundException e) {
      throw new InputException(name + ": no such file", e);
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException(name + ": cannot be read: " + e.getMessage(), e);
    }
  }

  JavaRDD<Slice> slices(Map<String, Object> options, Jobs jobs, Context context) {
    long total = files.stream().mapToLong(PartFile::length).sum();
    long chosen = Math.max(LEAST_BYTES, Math.min(MOST_BYTES, total / PARTS + 1));
    long size = Math.max(1, jobs.spark().getConf().getSizeAsBytes(PART_SIZE, chosen));
    if (files.get(0).isParquet(jobs.spark().hadoopConfiguration())) {
      return Frames.ofParquet(this, size, jobs.spark(), options);
    }
    List<Stretch> stretches =
        files.stream().flatMap(file -> Stretch.cut(file, size).stream()).toList();
    List<Stretch.Survey> surveys = new ArrayList<>();
    List<Stretch> partial = stretches.stream().filter(stretch -> !stretch.isWhole()).toList();
    if (!partial.isEmpty()) {
      Broadcast<Machine> machine = jobs.machine();
      JavaRDD<byte[]> surveyed =
          jobs.spark()
              .parallelize(partial.stream().map(Wire::write).toList(), partial.size())
              .map(
                  bytes ->
                      Wire.write(
                          ((Stretch) Wire.read(bytes, Stretch.class.getClassLoader()))
                              .survey(machine.value(), options)));
      for (byte[] bytes : jobs.collect(surveyed, context)) {
        surveys.add((Stretch.Survey) Wire.read(bytes, Stretch.class.getClassLoader()));
      }
    }
    List<byte[]> slices =
        TextSlice.of(stretches, surveys, options).stream().map(Wire::write).toList();
    return jobs.spark()
        .parallelize(slices, slices.size())
        .map(bytes -> (Slice) Wire.read(bytes, Slice.class.getClassLoader()));
  }
}
