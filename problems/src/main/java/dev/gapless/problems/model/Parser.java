package dev.gapless.problems.model;

import dev.gapless.problems.model.Lexer.Token;
import dev.gapless.problems.model.Tree.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * The grammar of a formula.
 *
 * <pre>
 * formula = sum {("==" | "&lt;=" | "&gt;=" | "&lt;&lt;" | "&gt;&gt;" | "in") sum}
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "@" | ".*" | "/") signed}
 * signed  = ("+" | "-") signed | postfix ["^" signed]
 * postfix = primary {"'" | "[" index {"," index} "]"}
 * primary = number | text | name ["(" arguments ")"] | "(" sums ")" | "[" sums "]"
 * </pre>
 */
final class Parser {
  private static final int MAX_DEPTH = 64;

  private final List<Token> tokens;
  private int next;
  private int depth;

  Parser(String text) {
    tokens = Lexer.tokens(text);
  }

  Tree formula() {
    Tree formula = chain(Role.RELATION, this::sum, "==", "<=", ">=", "<<", ">>", "in");
    Token token = tokens.get(next);
    if (sees("<", ">", "=", "!=")) {
      throw new Fault(
          token.at(), "a constraint compares with <=, >= or ==, not with " + token.text());
    } else if (!sees("")) {
      throw unexpected("an operator such as * or +");
    }
    return formula;
  }

  private Tree chain(Role role, Supplier<Tree> operand, String... signs) {
    List<Tree> parts = new ArrayList<>(List.of(operand.get()));
    while (sees(signs)) {
      parts.add(step(tokens.get(next++), List.of(operand.get())));
    }
    return joined(role, parts);
  }

  private static Tree joined(Role role, List<Tree> parts) {
    return parts.size() == 1 ? parts.get(0) : new Tree(role, parts.get(0).at(), "", parts);
  }

  private static Tree step(Token sign, List<Tree> operands) {
    return new Tree(Role.STEP, sign.at(), sign.text(), operands);
  }

  private Tree sum() {
    return chain(Role.SUM, () -> chain(Role.CHAIN, this::signed, "*", "@", ".*", "/"), "+", "-");
  }

  private Tree signed() {
    Token first = tokens.get(next);
    if (++depth > MAX_DEPTH) {
      throw new Fault(
          first.at(),
          "this is nested more than " + MAX_DEPTH + " deep; name its parts under define");
    }
    Tree tree;
    if (take("-")) {
      tree = new Tree(Role.CHAIN, first.at(), "", List.of(signed(), step(first, List.of())));
    } else {
      tree = take("+") ? signed() : power();
    }
    depth--;
    return tree;
  }

  private Tree power() {
    List<Tree> parts = new ArrayList<>(List.of(primary()));
    while (sees("'", "[")) {
      Token sign = tokens.get(next++);
      parts.add(step(sign, sign.text().equals("[") ? items(this::index, "]") : List.of()));
    }
    if (sees("^")) {
      parts.add(step(tokens.get(next++), List.of(signed())));
    }
    return joined(Role.CHAIN, parts);
  }

  private Tree primary() {
    Token token = tokens.get(next);
    if (take("(")) {
      List<Tree> items = items(this::sum, ")");
      return items.size() == 1 ? items.get(0) : new Tree(Role.TUPLE, token.at(), "", items);
    } else if (take("[")) {
      return new Tree(Role.LIST, token.at(), "", items(this::sum, "]"));
    } else if (token.role() == Role.STEP) {
      throw unexpected("a number, a name or a bracket");
    }
    next++;
    if (token.role() == Role.NAME && take("(")) {
      return new Tree(
          Role.CALL, token.at(), token.text(), take(")") ? List.of() : items(this::argument, ")"));
    }
    return new Tree(token.role(), token.at(), token.text(), List.of());
  }

  private List<Tree> items(Supplier<Tree> item, String close) {
    List<Tree> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (take(","));
    if (!take(close)) {
      throw unexpected("\"" + close + "\"");
    }
    return items;
  }

  private Tree argument() {
    Token key = tokens.get(next);
    if (key.role() == Role.NAME
        && tokens.get(next + 1).role() == Role.STEP
        && tokens.get(next + 1).text().equals("=")) {
      next += 2;
      return new Tree(Role.KEYWORD, key.at(), key.text(), List.of(sum()));
    }
    return sum();
  }

  private Tree index() {
    int at = tokens.get(next).at();
    Tree omitted = new Tree(Role.OMITTED, at, "", List.of());
    Tree from = sees(":") ? omitted : sum();
    if (!take(":")) {
      return from;
    }
    Tree to = sees(":", ",", "]") ? omitted : sum();
    Tree stride = take(":") && !sees(",", "]") ? sum() : omitted;
    return new Tree(Role.SLICE, at, "", List.of(from, to, stride));
  }

  private boolean sees(String... signs) {
    return tokens.get(next).role() == Role.STEP && List.of(signs).contains(tokens.get(next).text());
  }

  private boolean take(String sign) {
    boolean seen = sees(sign);
    next += seen ? 1 : 0;
    return seen;
  }

  private Fault unexpected(String wanted) {
    Token token = tokens.get(next);
    return new Fault(
        token.at(),
        "expected "
            + wanted
            + ", but "
            + (sees("") ? "the formula ends" : "found \"" + Formula.brief(token.text()) + "\""));
  }
}
