package dev.gapless.formats.mps;

import dev.gapless.api.Context;
import dev.gapless.kit.program.Lines;
import dev.gapless.kit.program.Program;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.NullMarked;

/** The grammar of an MPS file: which fields each line of each section has. */
@NullMarked
final class Sections {
  private enum Section {
    NAME,
    OBJSENSE,
    OBJNAME,
    ROWS,
    COLUMNS,
    RHS,
    RANGES,
    BOUNDS,
    QUADOBJ,
    QMATRIX,
    QSECTION,
    ENDATA
  }

  private static final Set<String> UNSUPPORTED =
      Set.of(
          "SOS",
          "SETS",
          "QCMATRIX",
          "CSECTION",
          "INDICATORS",
          "LAZYCONS",
          "USERCUTS",
          "GENCONS",
          "PWLOBJ");
  private static final Set<String> VALUED_BOUNDS = Set.of("UP", "LO", "FX", "LI", "UI", "SC");
  private static final Set<String> PLAIN_BOUNDS = Set.of("FR", "MI", "PL", "BV");

  private final Lines lines;
  private final boolean fixed;
  private final Draft draft;
  private final Set<Section> seen = EnumSet.noneOf(Section.class);
  private final Map<Section, String> firstSets = new EnumMap<>(Section.class);
  private Section section = Section.NAME;
  private boolean integers;

  Sections(Lines lines, boolean fixed) {
    this.lines = lines;
    this.fixed = fixed;
    this.draft = new Draft(lines);
  }

  Program read(Context context) throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      List<String> words = line.startsWith("*") ? List.of() : Fields.free(line);
      if (words.isEmpty() || (line.charAt(0) > ' ' && enter(words))) {
        continue;
      }
      boolean tabular = section.compareTo(Section.ROWS) >= 0 && section != Section.ENDATA;
      data(fixed && tabular ? Fields.fixed(line, lines) : words);
    }
    if (section != Section.ENDATA) {
      throw lines.fault("the file ends without ENDATA; it may have been cut short");
    }
    if (!seen.contains(Section.ROWS)) {
      throw lines.fault("the file has no ROWS section");
    }
    return draft.finish(context);
  }

  /** Takes a line that begins in the first column as a heading, unless it can only be data. */
  private boolean enter(List<String> all) {
    List<String> words = Fields.uncommented(all, 1, draft::isRow);
    String word = upper(words.get(0));
    if (UNSUPPORTED.contains(word)) {
      throw lines.fault("the section " + word + " is not supported: only linear constraints are");
    }
    Section next =
        Arrays.stream(Section.values()).filter(s -> s.name().equals(word)).findFirst().orElse(null);
    if (next == null
        && words.size() == 1
        && section != Section.OBJSENSE
        && section != Section.OBJNAME
        && section != Section.ENDATA) {
      throw lines.fault("unknown section " + Lines.quote(words.get(0)));
    }
    if (next == null
        || (words.size() > 2 && section.compareTo(Section.ROWS) > 0 && section != Section.ENDATA)) {
      return false;
    }
    if (section == Section.ENDATA) {
      throw lines.fault("the section " + word + " comes after ENDATA");
    }
    boolean quadratic = next.name().startsWith("Q");
    if (!seen.add(quadratic ? Section.QUADOBJ : next)) {
      throw lines.fault(quadratic ? "a second quadratic section" : "a second section " + word);
    }
    if (next == Section.OBJNAME && seen.contains(Section.ROWS)) {
      throw lines.fault("OBJNAME must come before ROWS");
    }
    section = next;
    if (words.size() > 1 && (next == Section.OBJSENSE || next == Section.OBJNAME)) {
      data(words.subList(1, words.size()));
    } else if (words.size() > 1 && quadratic && !draft.isObjective(words.get(1))) {
      throw lines.fault(
          Lines.quote(words.get(1))
              + " is not the objective; quadratic constraints are not supported");
    }
    return true;
  }

  private void data(List<String> fields) {
    if (fields.isEmpty()) {
      return;
    }
    switch (section) {
      case NAME ->
          throw lines.fault(
              "expected a section such as NAME or ROWS in the first column, not "
                  + Lines.quote(fields.get(0)));
      case OBJSENSE -> sense(fields.get(0));
      case OBJNAME -> draft.nameObjective(String.join(" ", fields));
      case ROWS -> row(uncommented(fields, 2));
      case COLUMNS -> column(uncommented(fields, 3));
      case RHS, RANGES -> sides(uncommented(fields, 2));
      case BOUNDS -> bound(uncommented(fields, 2));
      case QUADOBJ, QMATRIX, QSECTION -> quadratic(uncommented(fields, 3));
      case ENDATA -> draft.warn("text after ENDATA is ignored");
    }
  }

  private List<String> uncommented(List<String> fields, int from) {
    List<String> kept =
        Fields.uncommented(fields, from, name -> draft.isRow(name) || draft.isColumn(name));
    if (kept.size() < fields.size()) {
      draft.warn("text from a $ or * to the end of a line is taken as a comment");
    }
    return kept;
  }

  private void sense(String word) {
    switch (upper(word)) {
      case "MAX", "MAXIMIZE", "MAXIMISE" -> draft.maximize(true);
      case "MIN", "MINIMIZE", "MINIMISE" -> draft.maximize(false);
      default -> throw lines.fault("OBJSENSE is MAX or MIN, not " + Lines.quote(word));
    }
  }

  private void row(List<String> fields) {
    require(fields.size() == 2, "a type and a name");
    String type = upper(fields.get(0));
    if (type.length() != 1 || !"NLGE".contains(type)) {
      throw lines.fault("a row's type is N, L, G or E, not " + Lines.quote(fields.get(0)));
    }
    draft.addRow(fields.get(1), type.charAt(0));
  }

  private void column(List<String> fields) {
    if (fields.size() == 3 && fields.get(1).equalsIgnoreCase("'MARKER'")) {
      integers = fields.get(2).equalsIgnoreCase("'INTORG'");
      if (!integers && !fields.get(2).equalsIgnoreCase("'INTEND'")) {
        throw lines.fault("a marker is 'INTORG' or 'INTEND', not " + Lines.quote(fields.get(2)));
      }
      return;
    }
    require(
        fields.size() == 3 || fields.size() == 5,
        "a column, then one or two pairs of a row and a number");
    for (int k = 1; k < fields.size(); k += 2) {
      draft.addEntry(fields.get(0), integers, fields.get(k), lines.finite(fields.get(k + 1)));
    }
  }

  private void sides(List<String> fields) {
    require(
        fields.size() >= 2 && fields.size() <= 5,
        "a set's name if any, then one or two pairs of a row and a number");
    int first = fields.size() % 2;
    boolean used = inFirstSet(first == 1 ? fields.get(0) : "");
    for (int k = first; k < fields.size(); k += 2) {
      Draft.Row row = draft.row(fields.get(k));
      double value = limit(fields.get(k + 1));
      if (used && section == Section.RHS) {
        draft.setSide(row, value);
      } else if (used) {
        draft.setRange(row, value);
      }
    }
  }

  private void bound(List<String> fields) {
    String type = upper(fields.get(0));
    boolean valued = VALUED_BOUNDS.contains(type);
    if (!valued && !PLAIN_BOUNDS.contains(type)) {
      throw lines.fault(
          "unknown bound type "
              + Lines.quote(fields.get(0))
              + "; the types are UP, LO, FX, FR, MI, PL, BV, LI, UI and SC");
    }
    int size = fields.size();
    require(
        size >= (valued ? 3 : 2) && size <= 4,
        "a type, a set's name if any, a column and a number");
    // A type that needs no number may have one all the same.
    boolean named =
        size == 4
            || (!valued
                && size == 3
                && (draft.isColumn(fields.get(2)) || !draft.isColumn(fields.get(1))));
    int at = named ? 2 : 1;
    if (valued && size == 3 && !draft.isColumn(fields.get(1)) && draft.isColumn(fields.get(2))) {
      throw lines.fault("the bound " + type + " needs a number");
    }
    Draft.Column column = draft.column(fields.get(at));
    double value = at + 1 < size ? limit(fields.get(at + 1)) : 0;
    if (inFirstSet(named ? fields.get(1) : "")) {
      draft.setBound(column, type, value);
    }
  }

  private void quadratic(List<String> fields) {
    require(fields.size() == 3 || fields.size() == 5, "two columns and a number");
    for (int k = 1; k < fields.size(); k += 2) {
      draft.addQuadratic(
          draft.column(fields.get(0)),
          draft.column(fields.get(k)),
          lines.finite(fields.get(k + 1)),
          section == Section.QMATRIX);
    }
  }

  /** A line without a set's name belongs to every set. */
  private boolean inFirstSet(String name) {
    boolean first = name.isEmpty() || firstSets.computeIfAbsent(section, s -> name).equals(name);
    if (!first) {
      draft.warn(
          section
              + " has several sets; only the first, "
              + Lines.quote(firstSets.getOrDefault(section, ""))
              + ", is used");
    }
    return first;
  }

  /** A number, of which 1e20 and beyond stand for infinity. */
  private double limit(String word) {
    double value = Lines.parse(word);
    if (Double.isNaN(value)) {
      if (!word.matches("(?i)[-+]?inf(inity)?")) {
        throw lines.fault(Lines.quote(word) + " is not a number");
      }
      return word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return Math.abs(value) < 1e20 ? value : Math.copySign(Double.POSITIVE_INFINITY, value);
  }

  private void require(boolean holds, String fields) {
    if (!holds) {
      throw lines.fault("a line of " + section + " holds " + fields);
    }
  }

  private static String upper(String word) {
    return word.toUpperCase(Locale.ROOT);
  }
}
