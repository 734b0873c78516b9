package io.github.dualgain.io.log.internal.excel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.dualgain.BadInputException;
import io.github.dualgain.identification.internal.Words;
import io.github.dualgain.io.log.internal.table.ColumnNames;
import io.github.dualgain.io.log.internal.table.LogBytes;
import io.github.dualgain.io.log.internal.table.ReadOptions;
import io.github.dualgain.io.log.internal.table.Scratch;
import io.github.dualgain.io.log.internal.text.TextTable;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * Finds the sheet of a workbook that holds the log: the longest of those with the wanted columns.
 */
public final class Workbook {
  private record Candidate(String sheet, TextTable table, int matches, int rows) {}

  /** A sheet is rewritten in pieces of about this many bytes, each of whole tags. */
  private static final int PIECE = 1 << 16;

  private Workbook() {}

  /** Opens the sheet that the options name, or else the one that fits best. */
  public static TextTable open(LogBytes file, ReadOptions format, List<String> wanted) {
    try {
      try {
        return open(file, file.path(), format, wanted);
      } catch (IllegalStateException unknownType) {
        Path copy = withDatesAsText(file);
        try {
          return open(file, copy, format, wanted);
        } finally {
          Files.delete(copy);
        }
      }
    } catch (BadInputException refusal) {
      throw refusal;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // The library keeps a workbook's texts in memory, and trusts its cells' addresses.
      throw new BadInputException(
          file.name()
              + ": this workbook is damaged, too large to load, or in the Strict Open XML form. Save it again as an ordinary xlsx, or save its sheet as CSV.",
          e);
    }
  }

  private static TextTable open(LogBytes file, Path path, ReadOptions format, List<String> wanted)
      throws IOException {
    try (ReadableWorkbook workbook = read(path)) {
      return best(file, workbook.getSheets().toList(), format, wanted);
    }
  }

  /** Only the styles tell dates from numbers, but some programs write none. */
  private static ReadableWorkbook read(Path path) throws IOException {
    try {
      return new ReadableWorkbook(path.toFile(), new ReadingOptions(true, true));
    } catch (ExcelReaderException noStyles) {
      return new ReadableWorkbook(path.toFile(), new ReadingOptions(false, true));
    }
  }

  /** The library does not know cells of the type d, which hold a date as ISO 8601 writes it. */
  private static Path withDatesAsText(LogBytes file) throws IOException {
    Path copy = Files.createTempFile("dualgain", ".xlsx");
    try (ZipFile zip = new ZipFile(file.path().toFile());
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(copy))) {
      long size = 0;
      for (ZipEntry entry : Collections.list(zip.entries())) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        try (InputStream in = new BufferedInputStream(zip.getInputStream(entry))) {
          ByteArrayOutputStream tags = new ByteArrayOutputStream();
          for (int next = 0; next >= 0; ) {
            next = in.read();
            if (next < 0 || (next == '<' && tags.size() > PIECE) || tags.size() > 16 * PIECE) {
              file.requireExpansion(size += tags.size());
              out.write(
                  tags.toString(ISO_8859_1)
                      .replaceAll("(<(?:\\w+:)?c\\s[^>]*?\\bt=)[\"']d[\"']", "$1\"str\"")
                      .getBytes(ISO_8859_1));
              tags.reset();
            }
            tags.write(next);
          }
        }
      }
      return copy;
    } catch (IOException | RuntimeException failure) {
      Files.delete(copy);
      throw failure;
    }
  }

  private static TextTable best(
      LogBytes file, List<Sheet> sheets, ReadOptions format, List<String> wanted)
      throws IOException {
    List<Candidate> candidates = new ArrayList<>();
    BadInputException failure =
        file.refusal("the workbook is empty. Check that the log was saved.");
    int failedRows = -1;
    Scratch scratch = new Scratch();
    for (Sheet sheet : chosen(file, sheets, format.sheet())) {
      SheetText text = new SheetText(file, sheet, format, scratch);
      String name =
          file.name() + (sheets.size() > 1 ? ", sheet " + Words.quote(sheet.getName()) : "");
      try {
        TextTable table = text.table(name, wanted);
        candidates.add(
            new Candidate(
                sheet.getName(),
                table,
                new ColumnNames(table.header()).count(wanted),
                text.numericRows()));
      } catch (BadInputException notALog) {
        failure = text.numericRows() > failedRows ? notALog : failure;
        failedRows = Math.max(failedRows, text.numericRows());
      }
    }
    candidates.sort(
        Comparator.comparingInt(Candidate::matches).thenComparingInt(Candidate::rows).reversed());
    if (candidates.isEmpty()) {
      throw failure;
    }
    Candidate best = candidates.get(0);
    List<String> alike =
        candidates.stream()
            .skip(1)
            .filter(
                other ->
                    wanted.isEmpty()
                        ? other.table().header().equals(best.table().header())
                        : other.matches() == best.matches())
            .map(other -> Words.quote(other.sheet()))
            .toList();
    if (!alike.isEmpty()) {
      best.table()
          .remark(
              "only the sheet "
                  + Words.quote(best.sheet())
                  + " is read, though the same columns are in "
                  + Words.list(alike)
                  + ". Choose one with data.sheet, or save each as a file of its own.");
    }
    return best.table();
  }

  private static List<Sheet> chosen(LogBytes file, List<Sheet> sheets, @Nullable String name) {
    if (name == null) {
      return sheets.stream()
          .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
          .toList();
    }
    List<String> names = sheets.stream().map(Sheet::getName).toList();
    List<Integer> found = new ColumnNames(names).find(name);
    int index =
        !found.isEmpty()
            ? found.get(0)
            : name.matches("\\d{1,6}") ? Integer.parseInt(name) - 1 : -1;
    if (index < 0 || index >= sheets.size()) {
      throw file.refusal(
          "there is no sheet "
              + Words.quote(name)
              + " for data.sheet. The sheets are "
              + Words.list(names.stream().map(Words::quote).toList(), 20)
              + ".");
    }
    return List.of(sheets.get(index));
  }
}
