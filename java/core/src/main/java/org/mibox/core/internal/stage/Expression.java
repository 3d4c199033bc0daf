package org.mibox.core.internal.stage;

import java.util.List;
import org.mibox.core.Stage;

/** A formula in postfix order, as {@code expression.c} runs it. */
public record Expression(List<Term> terms) {
  /** In the order of C's {@code code}. */
  public enum Code {
    NUMBER,
    LINK,
    NEGATE,
    NOT,
    ABS,
    SQRT,
    EXP,
    LOG,
    LOG10,
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN,
    TANH,
    FLOOR,
    CEIL,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    POW,
    MIN,
    MAX,
    LESS,
    AT_MOST,
    GREATER,
    AT_LEAST,
    EQUAL,
    UNEQUAL,
    AND,
    OR,
    CHOOSE;

    /** How many values it takes. */
    public int operands() {
      return compareTo(NEGATE) < 0 ? 0 : compareTo(ADD) < 0 ? 1 : this == CHOOSE ? 3 : 2;
    }
  }

  /**
   * One step.
   *
   * @param argument a number's value, or a link's index
   */
  public record Term(Code code, double argument) {
    /** The first link's value. */
    public static final Term X = new Term(Code.LINK, 0);

    /** One that works on those before it. */
    public static Term of(Code code) {
      return new Term(code, 0);
    }

    /** A constant. */
    public static Term number(double value) {
      return new Term(Code.NUMBER, value);
    }
  }

  public Expression {
    terms = List.copyOf(terms);
  }

  /** Of these steps. */
  public static Expression of(Term... terms) {
    return new Expression(List.of(terms));
  }

  /** How many links it needs. */
  public int links() {
    return terms.stream()
        .filter(term -> term.code == Code.LINK)
        .mapToInt(term -> (int) term.argument + 1)
        .max()
        .orElse(0);
  }

  /** From {@code [links][size]} to the formula's value at each index. */
  @SuppressWarnings("EnumOrdinal") // C has the same order.
  public Stage stage(int links, int size) {
    return Operation.of("expression", (long) links * size, size)
        .with("codes", terms.stream().mapToDouble(term -> term.code.ordinal()).toArray())
        .with("arguments", terms.stream().mapToDouble(Term::argument).toArray())
        .alone();
  }
}
