package io.github.dualgain.io.log.internal.table;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Respells the rarer time stamps as a date followed by a time of day with colons. */
final class RareDates {
  private static final String TIME = "(\\d\\d?:\\d\\d:\\d\\d[.,\\d]*)";

  private static final List<Form> FORMS =
      List.of(
          // [10:15:02]
          new Form("\\[(.*)]", "$1"),
          // 20240131T101502
          new Form(
              "(\\d{4})(\\d\\d)(\\d\\d)[T_ -](\\d\\d):?(\\d\\d):?(\\d\\d)(.*)",
              "$1-$2-$3 $4:$5:$6$7"),
          // 2024-01-31_10-15-02, and 31.01.2024 10.15.02
          new Form("([-./\\d]{6,10})[T_ ](\\d\\d?)[-.](\\d\\d)[-.](\\d\\d)(.*)", "$1 $2:$3:$4$5"),
          // 2024年1月31日 10:15:02
          new Form("(\\d{4})年(\\d\\d?)月(\\d\\d?)日 ?(.*)", "$1-$2-$3 $4"),
          // Wed Jan 31 10:15:02 2024
          new Form(
              "\\w{3} (\\w{3}) +(\\d\\d?) " + TIME + "(?: [a-z]{3,4})? (\\d{4})", "$1 $2 $4 $3"),
          // 10:15:02 31/01/2024
          new Form(TIME + ",? ([-./\\d]{6,10})", "$2 $1"),
          // 10:15:02 a.m.
          new Form("(.*)([ap])\\. ?m\\.", "$1$2m"));

  private record Form(Pattern written, String usual) {
    Form(String written, String usual) {
      this(Pattern.compile(written, Pattern.CASE_INSENSITIVE), usual);
    }
  }

  private RareDates() {}

  /** Any other text is unchanged. */
  static String respelled(String cell) {
    String text = cell;
    for (Form form : FORMS) {
      Matcher matcher = form.written().matcher(text);
      text = matcher.matches() ? matcher.replaceFirst(form.usual()) : text;
    }
    return text;
  }
}
