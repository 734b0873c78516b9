package io.github.dualgain.lmi;

import io.github.dualgain.BadInputException;
import io.github.dualgain.MatrixLike;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Builds block matrices. Meant for static import. Blocks that do not fit throw a {@link
 * BadInputException}, whose message counts them from 1.
 */
public final class Blocks {
  /** A zero block, whose size follows from its neighbours. */
  public static final Expression ZERO = new Expression(-1, -1, List.of(), new Notation.Name("0"));

  /** How the blocks above the diagonal follow from those below it. */
  enum Mirror {
    NONE,
    SYMMETRIC,
    SKEW
  }

  private Blocks() {}

  /**
   * One row of blocks, for {@link #lowerTriangle} or {@link #matrix}.
   *
   * @param blocks from left to right, all of one height
   */
  public static List<Expression> blocks(Expression... blocks) {
    return List.of(blocks);
  }

  /**
   * The same where some blocks are fixed matrices.
   *
   * @param blocks from left to right, all of one height
   */
  public static List<Expression> blocks(MatrixLike... blocks) {
    return blocks(expressions(blocks));
  }

  /**
   * [A B …].
   *
   * @param blocks at least one, all of one height
   */
  public static Expression row(Expression... blocks) {
    return assemble(List.of(List.of(blocks)), Mirror.NONE);
  }

  /**
   * The same where some blocks are fixed matrices.
   *
   * @param blocks at least one, all of one height
   */
  public static Expression row(MatrixLike... blocks) {
    return row(expressions(blocks));
  }

  /**
   * [A; B; …].
   *
   * @param blocks at least one, all of one width
   */
  public static Expression column(Expression... blocks) {
    return assemble(Arrays.stream(blocks).map(List::of).toList(), Mirror.NONE);
  }

  /**
   * The same where some blocks are fixed matrices.
   *
   * @param blocks at least one, all of one width
   */
  public static Expression column(MatrixLike... blocks) {
    return column(expressions(blocks));
  }

  /**
   * diag(A, B, …).
   *
   * @param blocks at least one, of any shapes
   */
  public static Expression diagonal(Expression... blocks) {
    List<List<Expression>> rows = new ArrayList<>();
    for (int i = 0; i < blocks.length; i++) {
      rows.add(new ArrayList<>(Collections.nCopies(blocks.length, ZERO)));
      rows.get(i).set(i, blocks[i]);
    }
    return assemble(rows, Mirror.NONE);
  }

  /**
   * The same where some blocks are fixed matrices.
   *
   * @param blocks at least one, of any shapes
   */
  public static Expression diagonal(MatrixLike... blocks) {
    return diagonal(expressions(blocks));
  }

  /**
   * A block matrix.
   *
   * @param rows its rows of blocks, equally long
   */
  @SafeVarargs
  @SuppressWarnings("varargs")
  public static Expression matrix(List<Expression>... rows) {
    return assemble(List.of(rows), Mirror.NONE);
  }

  /**
   * The symmetric matrix whose blocks above the diagonal are the transposes of those below it.
   *
   * @param rows its rows of blocks, each given up to the diagonal
   */
  @SafeVarargs
  @SuppressWarnings("varargs")
  public static Expression lowerTriangle(List<Expression>... rows) {
    return assemble(List.of(rows), Mirror.SYMMETRIC);
  }

  /**
   * The same for a number of rows that is known only at run time.
   *
   * @param rows its rows of blocks, each given up to the diagonal
   */
  public static Expression lowerTriangle(List<List<Expression>> rows) {
    return assemble(rows, Mirror.SYMMETRIC);
  }

  static Expression assemble(List<List<Expression>> rows, Mirror mirror) {
    List<Expression> all = new ArrayList<>();
    int[] starts = new int[rows.size() + 1];
    for (int i = 0; i < rows.size(); i++) {
      all.addAll(rows.get(i));
      starts[i + 1] = all.size();
    }
    return Expression.derive(
        all,
        blocks -> {
          List<List<Expression>> grid = new ArrayList<>();
          for (int i = 1; i < starts.length; i++) {
            grid.add(blocks.subList(starts[i - 1], starts[i]));
          }
          return place(grid, mirror);
        });
  }

  private static Expression[] expressions(MatrixLike[] blocks) {
    return Arrays.stream(blocks).map(Expression::of).toArray(Expression[]::new);
  }

  private static Expression place(List<List<Expression>> rows, Mirror mirror) {
    boolean mirrored = mirror != Mirror.NONE;
    if (rows.isEmpty() || rows.get(0).isEmpty()) {
      throw new BadInputException("A block matrix needs at least one block.");
    }
    int[] heights = new int[rows.size()];
    int[] widths = mirrored ? heights : new int[rows.get(0).size()];
    measure(rows, mirrored, heights, widths);
    int[] tops = offsets(heights, "row");
    int[] lefts = offsets(widths, "column");
    TermSum sum = new TermSum(tops[heights.length], lefts[widths.length]);
    List<List<Notation>> cells = new ArrayList<>();
    for (int i = 0; i < heights.length; i++) {
      cells.add(new ArrayList<>(Collections.nCopies(widths.length, Notation.Name.MIRROR)));
      for (int j = 0; j < rows.get(i).size(); j++) {
        Expression block = rows.get(i).get(j);
        cells.get(i).set(j, block.notation());
        sum.place(block.terms(), tops[i], lefts[j]);
        if (mirrored && j < i) {
          sum.place(block.transpose().terms(), tops[j], lefts[i], mirror == Mirror.SKEW ? -1 : 1);
        }
      }
    }
    Notation grid =
        new Notation.Grid(
            cells, Arrays.stream(heights).boxed().toList(), Arrays.stream(widths).boxed().toList());
    return new Expression(tops[heights.length], lefts[widths.length], sum.terms(), grid);
  }

  private static void measure(
      List<List<Expression>> rows, boolean mirrored, int[] heights, int[] widths) {
    for (int i = 0; i < heights.length; i++) {
      int expected = mirrored ? i + 1 : widths.length;
      if (rows.get(i).size() != expected) {
        throw new BadInputException(
            "Row "
                + (i + 1)
                + " of a block matrix has "
                + rows.get(i).size()
                + " blocks, but needs "
                + expected
                + ".");
      }
      for (int j = 0; j < expected; j++) {
        Expression block = rows.get(i).get(j);
        if (block.isUnsized()) {
          continue;
        }
        heights[i] = heights[i] == 0 ? block.rows() : heights[i];
        widths[j] = widths[j] == 0 ? block.columns() : widths[j];
        if (block.rows() != heights[i] || block.columns() != widths[j]) {
          throw new BadInputException(
              "Block ("
                  + (i + 1)
                  + ", "
                  + (j + 1)
                  + ") is "
                  + block.describe()
                  + ", but its place needs "
                  + heights[i]
                  + "×"
                  + widths[j]
                  + ".");
        }
      }
    }
  }

  private static int[] offsets(int[] sizes, String direction) {
    int[] offsets = new int[sizes.length + 1];
    for (int i = 0; i < sizes.length; i++) {
      if (sizes[i] == 0) {
        throw new BadInputException(
            "Block "
                + direction
                + " "
                + (i + 1)
                + " holds only ZERO, so its size is unknown. Write one of its blocks as a constant.");
      }
      offsets[i + 1] = offsets[i] + sizes[i];
    }
    return offsets;
  }
}
