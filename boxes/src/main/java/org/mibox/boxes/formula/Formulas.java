package org.mibox.boxes.formula;

import static org.scijava.parsington.Operator.Associativity.LEFT;
import static org.scijava.parsington.Operator.Associativity.RIGHT;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mibox.core.MiboxException;
import org.mibox.core.internal.stage.Expression;
import org.mibox.core.internal.stage.Expression.Code;
import org.mibox.core.internal.stage.Expression.Term;
import org.mibox.internal.Text;
import org.scijava.parsington.ExpressionParser;
import org.scijava.parsington.Function;
import org.scijava.parsington.Group;
import org.scijava.parsington.Operator;
import org.scijava.parsington.ParseOperation;
import org.scijava.parsington.SyntaxTree;
import org.scijava.parsington.Variable;

/**
 * Reads a formula. Parsington only gives its tree, and each node must be one of the operations
 * here, so no formula can run code.
 */
final class Formulas {
  static final int LONGEST = 1000;

  private static final Map<String, Double> CONSTANTS =
      Map.of("pi", Math.PI, "m_pi", Math.PI, "m_e", Math.E);
  private static final Set<Code> FUNCTIONS = EnumSet.range(Code.ABS, Code.CEIL);
  private static final Operator QUESTION = new Operator("?", 2, RIGHT, 0);
  private static final Operator COLON = new Operator(":", 2, RIGHT, 0);

  /** Signs bind as powers do, from the right, so that both -x^2 and x^-2 read as usual. */
  private static final int TIGHTEST = 7;

  private static final Operator PLUS = new Operator("+", 1, RIGHT, TIGHTEST);
  private static final Map<Operator, Code> OPERATORS = new LinkedHashMap<>();

  static {
    FUNCTIONS.addAll(List.of(Code.POW, Code.MIN, Code.MAX));
    List<Map<String, Code>> loosestFirst =
        List.of(
            Map.of("||", Code.OR, "|", Code.OR),
            Map.of("&&", Code.AND, "&", Code.AND),
            Map.of("==", Code.EQUAL, "!=", Code.UNEQUAL, "<>", Code.UNEQUAL),
            Map.of("<", Code.LESS, "<=", Code.AT_MOST, ">", Code.GREATER, ">=", Code.AT_LEAST),
            Map.of("+", Code.ADD, "-", Code.SUBTRACT),
            Map.of("*", Code.MULTIPLY, "/", Code.DIVIDE));
    for (int i = 0; i < loosestFirst.size(); i++) {
      int precedence = i + 1;
      loosestFirst
          .get(i)
          .forEach((sign, code) -> OPERATORS.put(new Operator(sign, 2, LEFT, precedence), code));
    }
    OPERATORS.put(new Operator("^", 2, RIGHT, TIGHTEST), Code.POW);
    OPERATORS.put(new Operator("**", 2, RIGHT, TIGHTEST), Code.POW);
    OPERATORS.put(new Operator("-", 1, RIGHT, TIGHTEST), Code.NEGATE);
    OPERATORS.put(new Operator("!", 1, RIGHT, TIGHTEST), Code.NOT);
  }

  private final String text;
  private final List<Term> terms = new ArrayList<>();

  private Formulas(String text) {
    this.text = text;
  }

  /** The formula, or an error that says what is wrong with it. */
  static Expression read(String text) {
    if (text.length() > LONGEST) {
      throw new MiboxException(
          "the formula has over " + LONGEST + " characters; spread it over several boxes");
    }
    Formulas formula = new Formulas(text);
    formula.add(formula.tree());
    return new Expression(formula.terms);
  }

  private SyntaxTree tree() {
    List<Operator> operators = new ArrayList<>(OPERATORS.keySet());
    operators.addAll(List.of(QUESTION, COLON, PLUS, new Group("(", ")", TIGHTEST + 1)));
    // Documents spell a minus and a space in other ways.
    String plain = text.replaceAll("[−–]", "-").replaceAll("\\h", " ").toLowerCase(Locale.ROOT);
    Parse parse = new Parse(new ExpressionParser(operators), plain);
    try {
      return new SyntaxTree(parse.parsePostfix());
    } catch (IllegalArgumentException e) {
      throw fault(parse.trouble());
    } catch (NoSuchElementException e) {
      throw fault("lacks a value; complete it");
    }
  }

  private void add(SyntaxTree tree) {
    Object token = tree.token();
    if (token instanceof Double number) {
      if (number.isInfinite()) {
        throw fault("has a number that is too large");
      }
      terms.add(Term.number(number));
    } else if (token instanceof Variable variable) {
      terms.add(value(variable.getToken()));
    } else if (token instanceof Function) {
      call(tree.child(0), tree.child(1));
    } else if (token instanceof Group || token.equals(PLUS)) {
      if (tree.count() != 1) {
        throw fault("needs one value in each pair of brackets; write decimals with a point");
      }
      add(tree.child(0));
    } else if (token.equals(QUESTION) && tree.child(1).token().equals(COLON)) {
      add(tree.child(0));
      apply(Code.CHOOSE, tree.child(1));
    } else {
      Code code = OPERATORS.get(token);
      if (code == null) {
        throw fault("has a ? or a : alone; write x > 0 ? x : 0, and put an inner one in brackets");
      }
      apply(code, tree);
    }
  }

  private void apply(Code code, SyntaxTree operands) {
    for (int i = 0; i < operands.count(); i++) {
      add(operands.child(i));
    }
    terms.add(Term.of(code));
  }

  private Term value(String name) {
    Double constant = CONSTANTS.get(name);
    if (constant != null) {
      return Term.number(constant);
    } else if (name.matches("[a-px]")) {
      return name.equals("x") ? Term.X : new Term(Code.LINK, name.charAt(0) - 'a');
    }
    throw fault("has the unknown name " + Text.quote(name) + "; the value is x, and pi is known");
  }

  private void call(SyntaxTree function, SyntaxTree arguments) {
    if (!(function.token() instanceof Variable variable)) {
      throw fault("has a value just before a bracket; put * between them");
    }
    String name = variable.getToken();
    List<String> names =
        FUNCTIONS.stream().map(code -> code.name().toLowerCase(Locale.ROOT)).toList();
    if (!names.contains(name)) {
      throw fault(
          "calls the unknown function " + Text.quote(name) + "; use " + String.join(", ", names));
    }
    Code code = Code.valueOf(name.toUpperCase(Locale.ROOT));
    if (arguments.count() != code.operands()) {
      throw fault(
          "gives "
              + name
              + " "
              + Text.count(arguments.count(), "value")
              + ", but it takes "
              + code.operands());
    }
    apply(code, arguments);
  }

  private MiboxException fault(String what) {
    return new MiboxException("the formula " + Text.quote(text) + " " + what);
  }

  /** One statement, whose only literals are decimals. A sign is an operator, and 010 is ten. */
  private static final class Parse extends ParseOperation {
    private static final Pattern DECIMAL = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)(e[+-]?\\d+)?");

    Parse(ExpressionParser parser, String text) {
      super(parser, text);
    }

    @Override
    protected @Nullable Object parseLiteral() {
      Matcher decimal = DECIMAL.matcher(expression).region(pos.get(), expression.length());
      return !infix && decimal.lookingAt()
          ? Double.valueOf(parseToken(decimal.group().length()))
          : null;
    }

    @Override
    protected @Nullable String parseStatementSeparator() {
      return null;
    }

    /** Why parsing stopped where it did. */
    String trouble() {
      String read = expression.substring(0, pos.get());
      if (read.endsWith(",")) {
        return "has a comma outside a function; write decimals with a point";
      } else if (pos.get() == expression.length()
          || read.replace(")", "").length() < read.replace("(", "").length()) {
        return "has brackets that do not pair off";
      }
      return "cannot be read from "
          + Text.quote(expression.substring(pos.get()))
          + " on; write it as in 2 * log(1 + x^2)";
    }
  }
}
