package io.github.dualgain.io.log.internal;

import io.github.dualgain.BadInputException;
import io.github.dualgain.io.log.internal.table.LogBytes;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Tells a workbook from the other things that are zip archives. */
final class ZipContents {
  static final String MARK = "PK\3\4";

  private ZipContents() {}

  /**
   * Whether an archive is an Excel workbook. If so, it is unpacked once to see that it keeps the
   * limit, since the sizes that it declares may be false.
   *
   * @throws BadInputException if it is damaged, too large, or of a kind that has a name of its own
   */
  static boolean isWorkbook(LogBytes file) throws IOException {
    try (ZipFile zip = new ZipFile(file.path().toFile(), StandardCharsets.ISO_8859_1)) {
      if (has(zip, "xl/workbook.bin")) {
        throw file.refusal("this is a binary Excel workbook (xlsb). Save it as xlsx or CSV.");
      } else if (has(zip, "mimetype") && has(zip, "content.xml")) {
        throw file.refusal("this is an OpenDocument file (ods). Save it as xlsx or CSV.");
      } else if (zip.stream().allMatch(entry -> entry.getName().endsWith(".npy"))) {
        throw file.refusal(
            "this is a NumPy archive (npz). Save the arrays as text, with numpy.savetxt.");
      } else if (zip.stream()
          .noneMatch(entry -> entry.getName().matches("(?i)/?xl/workbook.*xml"))) {
        return false;
      }
      byte[] block = new byte[1 << 16];
      long total = 0;
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream part = zip.getInputStream(entry)) {
          for (int count = part.read(block); count >= 0; count = part.read(block)) {
            total += count;
            file.requireExpansion(total);
          }
        }
      }
      return true;
    } catch (ZipException | EOFException e) {
      throw new BadInputException(
          file.name()
              + ": this workbook or zip archive is damaged or cut short. Save or copy it again.",
          e);
    }
  }

  private static boolean has(ZipFile zip, String name) {
    return zip.getEntry(name) != null;
  }
}
