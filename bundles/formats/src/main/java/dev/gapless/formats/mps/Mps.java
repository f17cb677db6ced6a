package dev.gapless.formats.mps;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.data.Format;
import dev.gapless.api.data.Source;
import dev.gapless.kit.program.Lines;
import dev.gapless.kit.program.Program;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * MPS and its quadratic extension QPS. A file is read in free form, and if that fails in fixed
 * form, whose names may hold spaces.
 */
@NullMarked
@Component(service = Format.class)
@Plugin(
    kind = Kind.FORMAT,
    name = "mps",
    summary = "linear and quadratic programs in MPS or QPS, free or fixed",
    tags = {"mps", "qps"})
public final class Mps implements Format {
  private static final int LONGEST_LINE = 1 << 16;
  private static final Pattern START = Pattern.compile("(?im)^(NAME\\b.*|ROWS\\s*)$");

  @Override
  public boolean reads(Class<?> type) {
    return type == Program.class;
  }

  @Override
  public boolean recognizes(byte[] head) {
    return START.matcher(new String(head, StandardCharsets.ISO_8859_1)).find();
  }

  @Override
  public <T> T read(Source source, Class<T> type, Arguments arguments, Context context)
      throws IOException {
    InputException fault = new InputException(source + ": the file is empty");
    long furthest = 0;
    for (boolean fixed : new boolean[] {false, true}) {
      try (Lines lines = new Lines(source, LONGEST_LINE, context)) {
        try {
          return type.cast(new Sections(lines, fixed).read(context));
        } catch (InputException e) {
          // The form that gets further is the one that the file is in.
          if (lines.number() > furthest) {
            furthest = lines.number();
            fault = e;
          }
        }
      }
    }
    throw fault;
  }
}
