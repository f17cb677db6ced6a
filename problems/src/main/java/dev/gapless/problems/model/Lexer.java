package dev.gapless.problems.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a formula into numbers, names, texts and signs. */
final class Lexer {
  private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_]*+";
  private static final Pattern TOKEN =
      Pattern.compile(
          "((?:\\d++(?:\\.(?![*/^])\\d*+)?|\\.\\d++)(?:[eE][-+]?\\d++)?)|("
              + NAME
              + ")|\"([^\"]*+)\""
              + "|\\.T\\b|\\.[*/^]|\\*\\*|[<>=!]=|<<|>>|[-+*/@^'()\\[\\],:=<>≤≥]");
  private static final Map<String, String> SYNONYMS =
      Map.of("≤", "<=", "≥", ">=", "**", "^", ".^", "^", "./", "/", ".T", "'");

  /** A token; a sign has the role {@link Tree.Role#STEP}, and the end is an empty one. */
  record Token(Tree.Role role, int at, String text) {}

  private Lexer() {}

  static boolean isName(String text) {
    return text.matches(NAME) && !text.equals("in") && !text.equals("inf");
  }

  static List<Token> tokens(String text) {
    List<Token> tokens = new ArrayList<>();
    Matcher matcher = TOKEN.matcher(text);
    int at = 0;
    while (at < text.length()) {
      if (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at))) {
        at++;
        continue;
      }
      if (!matcher.region(at, text.length()).lookingAt()) {
        throw new Fault(
            at,
            text.charAt(at) == '"'
                ? "this quote is never closed"
                : "the character \""
                    + Character.toString(text.codePointAt(at))
                    + "\" has no meaning in a formula");
      }
      tokens.add(token(matcher));
      at = matcher.end();
    }
    tokens.add(new Token(Tree.Role.STEP, text.length(), ""));
    return tokens;
  }

  private static Token token(Matcher match) {
    String text = match.group();
    if (match.group(1) != null) {
      if (Double.isInfinite(Double.parseDouble(text))) {
        throw new Fault(match.start(), "this number is too large");
      }
      return new Token(Tree.Role.NUMBER, match.start(), text);
    } else if (match.group(3) != null) {
      return new Token(Tree.Role.TEXT, match.start(), match.group(3));
    } else if (match.group(2) != null && !text.equals("in")) {
      return text.equals("inf")
          ? new Token(Tree.Role.NUMBER, match.start(), "Infinity")
          : new Token(Tree.Role.NAME, match.start(), text);
    }
    return new Token(Tree.Role.STEP, match.start(), SYNONYMS.getOrDefault(text, text));
  }
}
