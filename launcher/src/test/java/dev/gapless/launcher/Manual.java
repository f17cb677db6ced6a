package dev.gapless.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;

/** The code in the manual. */
final class Manual {
  private Manual() {}

  /** The block of Java on a page that declares this class. */
  static String source(String page, String type) throws IOException {
    return Pattern.compile("(?s)```java\n(.*?)```")
        .matcher(Files.readString(Fixtures.ROOT.resolve("docs").resolve(page)))
        .results()
        .map(block -> block.group(1))
        .filter(code -> code.contains("class " + type + " "))
        .findFirst()
        .orElseThrow();
  }
}
