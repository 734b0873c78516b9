package io.github.dualgain.lmi;

import io.github.dualgain.Matrix;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** How an expression is written. It is a tree, turned into text or LaTeX only when asked. */
sealed interface Notation {

  /** The formula on one line. */
  String write(boolean latex);

  /** The formula, in brackets if it could not stand as a factor. */
  default String factor(boolean latex) {
    String text = write(latex);
    return this instanceof Sum || text.startsWith("-") ? "(" + text + ")" : text;
  }

  /** A variable, a parameter or a named constant. */
  record Name(String name) implements Notation {
    /** Stands for a block that follows from symmetry. */
    static final Notation MIRROR = new Name("⋆");

    private static final String GREEK = "αβγδεθκλμνρσΓΔΛΞΣΦ";
    private static final List<String> COMMANDS =
        List.of(
            "alpha", "beta", "gamma", "delta", "epsilon", "theta", "kappa", "lambda", "mu", "nu",
            "rho", "sigma", "Gamma", "Delta", "Lambda", "Xi", "Sigma", "Phi");

    @Override
    public String write(boolean latex) {
      if (!latex) {
        return name;
      }
      if (name.equals("⋆")) {
        return "\\star";
      }
      String plain = Normalizer.normalize(name, Normalizer.Form.NFKD).replace("1⁄2", "½");
      int greek = GREEK.indexOf(plain.charAt(0));
      String head = greek < 0 ? plain.substring(0, 1) : "\\" + COMMANDS.get(greek);
      String tail = plain.substring(1);
      if (tail.startsWith("\u0302") || tail.startsWith("\u0304")) {
        head = (tail.charAt(0) == '\u0302' ? "\\hat{" : "\\bar{") + head + "}";
        tail = tail.substring(1);
      }
      String power = tail.endsWith("^½") ? "^{1/2}" : tail.endsWith("−1") ? "^{-1}" : "";
      tail = power.isEmpty() ? tail : tail.substring(0, tail.length() - 2);
      if (!tail.matches("[A-Za-z0-9]{0,2}")) {
        return "\\mathrm{" + name.replaceAll("[_&%#$]", "\\\\$0") + "}";
      }
      return head + (tail.isEmpty() ? "" : "_{" + tail + "}") + power;
    }
  }

  /** A constant with no name: a number, a multiple of I, or else its size. */
  record Value(Matrix value) implements Notation {
    @Override
    public String write(boolean latex) {
      if (value.maxAbs() == 0) {
        return "0";
      }
      double first = value.get(0, 0);
      String number =
          new BigDecimal(first).round(new MathContext(4)).stripTrailingZeros().toPlainString();
      if (value.rows() == 1 && value.columns() == 1) {
        return number;
      }
      if (value.rows() == value.columns()
          && value.minus(Matrix.identity(value.rows()).times(first)).maxAbs() == 0) {
        return first == 1 ? "I" : first == -1 ? "-I" : number + " I";
      }
      return "[" + (latex ? value.shape().replace("×", " \\times ") : value.shape()) + "]";
    }
  }

  /** A + B. */
  record Sum(Notation left, Notation right) implements Notation {
    @Override
    public String write(boolean latex) {
      String first = left.write(latex);
      String second = right.write(latex);
      if (first.equals("0") || second.equals("0")) {
        return first.equals("0") ? second : first;
      }
      return second.startsWith("-") ? first + " - " + second.substring(1) : first + " + " + second;
    }
  }

  /** −A. */
  record Negation(Notation inner) implements Notation {
    @Override
    public String write(boolean latex) {
      String text = inner.factor(latex);
      return text.equals("0") ? text : "-" + text;
    }
  }

  /** A B. */
  record Juxtaposition(Notation left, Notation right) implements Notation {
    @Override
    public String write(boolean latex) {
      String first = left instanceof Sum ? left.factor(latex) : left.write(latex);
      String second = right.factor(latex);
      if (first.equals("0") || second.equals("0")) {
        return "0";
      }
      return first.equals("1") ? second : second.equals("1") ? first : first + " " + second;
    }
  }

  /** Aᵀ. */
  record Transpose(Notation inner) implements Notation {
    @Override
    public String write(boolean latex) {
      String text = inner.write(latex);
      if (text.equals("0") || text.equals("I")) {
        return text;
      }
      boolean atom = inner instanceof Name || inner instanceof Value || inner instanceof Grid;
      String base = atom ? text : "(" + text + ")";
      return latex ? "{" + base + "}^\\top" : base + "ᵀ";
    }
  }

  /** A function of A, such as tr(A). */
  record Call(String function, Notation inner) implements Notation {
    @Override
    public String write(boolean latex) {
      return (latex ? "\\operatorname{" + function + "}" : function)
          + "("
          + inner.write(latex)
          + ")";
    }
  }

  /** A ⊗ B. */
  record Kronecker(Notation left, Notation right) implements Notation {
    @Override
    public String write(boolean latex) {
      return "(" + left.factor(latex) + (latex ? " \\otimes " : " ⊗ ") + right.factor(latex) + ")";
    }
  }

  /** Part of A, such as A(1:2, 3), counted from 1 as on paper. */
  record Slice(Notation inner, int row, int column, int height, int width) implements Notation {
    @Override
    public String write(boolean latex) {
      String whole = inner instanceof Name ? inner.write(latex) : "(" + inner.write(latex) + ")";
      return whole + "(" + range(row, height) + ", " + range(column, width) + ")";
    }

    private static String range(int first, int count) {
      return (first + 1) + (count == 1 ? "" : ":" + (first + count));
    }
  }

  /** A block matrix, with the sizes of its block rows and columns. */
  record Grid(List<List<Notation>> cells, List<Integer> heights, List<Integer> widths)
      implements Notation {
    @Override
    public String write(boolean latex) {
      StringJoiner rows =
          latex
              ? new StringJoiner(" \\\\ ", "\\begin{bmatrix} ", " \\end{bmatrix}")
              : new StringJoiner("; ", "[", "]");
      for (List<Notation> row : cells) {
        rows.add(
            row.stream()
                .map(cell -> latex ? "{" + cell.write(true) + "}" : cell.write(false))
                .collect(Collectors.joining(latex ? " & " : ", ")));
      }
      return rows.toString();
    }

    /** One line of text for each block row, with the columns aligned. */
    String table() {
      int[] lengths = new int[widths.size()];
      for (List<Notation> row : cells) {
        Arrays.setAll(lengths, j -> Math.max(lengths[j], width(row.get(j).write(false))));
      }
      StringJoiner lines = new StringJoiner("\n");
      for (List<Notation> row : cells) {
        StringJoiner line = new StringJoiner("   ", "[ ", " ]");
        for (int j = 0; j < lengths.length; j++) {
          String text = row.get(j).write(false);
          line.add(text + " ".repeat(lengths[j] - width(text)));
        }
        lines.add(line.toString());
      }
      return lines.toString();
    }

    private static int width(String text) {
      return (int)
          text.codePoints().filter(c -> Character.getType(c) != Character.NON_SPACING_MARK).count();
    }
  }
}
