package io.github.dualgain.io.log.internal;

import io.github.dualgain.io.log.internal.table.LogBytes;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Names the formats that are not read, with the way to one that is. */
final class UnreadFormats {
  private static final String UNPACK = "Unpack it.";
  private static final String EXPORT = "Export the signals as CSV.";
  private static final String PANDAS = "Save it as CSV, as pandas does with to_csv.";

  /** A format whose files have this mark at this offset. */
  private record Format(int offset, String mark, String name, String remedy) {}

  private static final List<Format> FORMATS =
      List.of(
          new Format(
              0,
              "MATLAB 7.3",
              "a MATLAB v7.3 (HDF5) file",
              "Save it with -v7, as in save('log.mat', '-v7')."),
          new Format(
              0,
              "\u0089HDF",
              "an HDF5 file",
              "Save the signals as CSV, or from MATLAB or Octave with -v7."),
          new Format(
              0, "Octave-1-", "Octave's own binary format", "Save it with save('-v7', ...)."),
          new Format(
              0,
              "\u00D0\u00CF\u0011\u00E0",
              "an old Excel workbook (xls), or one with a password",
              "Save it as xlsx with no password, or as CSV."),
          new Format(0, ZipContents.MARK, "a zip archive", UNPACK),
          new Format(0, Gzip.MARK, "a gzip file inside another", UNPACK),
          new Format(257, "ustar", "a tar archive", UNPACK),
          new Format(4, "1AY&SY", "a bzip2 file", UNPACK),
          new Format(0, "\u00FD7zXZ", "an xz file", UNPACK),
          new Format(0, "(\u00B5/\u00FD", "a Zstandard file", UNPACK),
          new Format(0, "7z\u00BC\u00AF", "a 7z archive", UNPACK),
          new Format(0, "Rar!", "a RAR archive", UNPACK),
          new Format(0, "PAR1\u0015", "a Parquet file", PANDAS),
          new Format(0, "ARROW1", "an Arrow (Feather) file", PANDAS),
          new Format(0, "\u0080\4\u0095", "a Python pickle", PANDAS),
          new Format(0, "\u0080\5\u0095", "a Python pickle", PANDAS),
          new Format(
              0,
              "\u0093NUMPY",
              "a binary NumPy array (npy)",
              "Save it as text, with numpy.savetxt."),
          new Format(
              0,
              "TDSm",
              "a LabVIEW TDMS file",
              "Save it as text (lvm), or export it as CSV or xlsx."),
          new Format(0, "SQLite format 3", "an SQLite database, such as a ROS 2 bag", EXPORT),
          new Format(
              0, "#ROSBAG", "a ROS bag", "Export it as CSV, with PlotJuggler or rostopic echo -p."),
          new Format(0, "\u0089MCAP", "an MCAP recording", EXPORT),
          new Format(0, "ULog\1", "a PX4 ULog file", "Convert it with ulog2csv."),
          new Format(0, "WPILOG", "a WPILib data log", EXPORT),
          new Format(0, "MDF     ", "an ASAM MDF file", EXPORT),
          new Format(0, "CDF\1", "a NetCDF file", EXPORT),
          new Format(0, "CDF\2", "a NetCDF file", EXPORT),
          new Format(2, ":WFM#", "a Tektronix waveform (wfm)", EXPORT),
          new Format(8, "WAVEfmt", "a WAV recording", EXPORT),
          new Format(0, "%PDF-", "a PDF document", EXPORT),
          new Format(0, "\u0089PNG", "a PNG picture", EXPORT),
          new Format(0, "\u00FF\u00D8\u00FF", "a JPEG picture", EXPORT));

  private UnreadFormats() {}

  /** Throws if a file's first bytes are those of such a format. */
  static void refuse(LogBytes file, String start) {
    for (Format format : FORMATS) {
      if (start.startsWith(format.mark(), format.offset())) {
        throw file.refusal("this is " + format.name() + ", which is not read. " + format.remedy());
      }
    }
    String text = start.replace("\u00EF\u00BB\u00BF", "").stripLeading().toLowerCase(Locale.ROOT);
    if (Stream.of("<?xml", "<!doctype", "<html", "<table").anyMatch(text::startsWith)) {
      throw file.refusal("this is XML or HTML, which is not read. Save the table as CSV or xlsx.");
    }
  }
}
