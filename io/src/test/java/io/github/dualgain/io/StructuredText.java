package io.github.dualgain.io;

/**
 * Spells the part of Structured Text that our function block uses in C, so that a test can run it.
 */
final class StructuredText {
  private StructuredText() {}

  /** Its variables are global, and its body is {@code step()}. */
  static String asC(String block) {
    String code = block.replaceAll("(?s)\\(\\*.*?\\*\\)", "");
    int body = code.lastIndexOf("END_VAR") + "END_VAR".length();
    return """
        #include <math.h>
        #include <stdio.h>
        typedef double LREAL; typedef int INT; typedef int BOOL;
        #define LIMIT(low, value, high) fmin(fmax(low, value), high)
        #define MIN fmin
        #define MAX fmax
        #define ABS fabs
        #define NOT !
        #define AND &&
        #define OR ||
        #define TRUE 1
        #define FALSE 0
        """
        + code.substring(0, body)
            .replaceAll("FUNCTION_BLOCK \\w+|END_VAR|VAR( CONSTANT|_\\w+)?\\b", "")
            .replaceAll(":= \\[(.*)]", ":= {$1}")
            .replaceAll("(\\w+) : ARRAY\\[0\\.\\.(\\d+)] OF (\\w+)", "$3 $1[$2 + 1]")
            .replaceAll("(\\w+) : (\\w+)", "$2 $1")
            .replace(":=", "=")
        + "void step(void) {"
        + code.substring(body)
            .replaceAll("FOR (\\w+) := (.*) TO (.*) DO", "for ($1 = $2; $1 <= $3; $1++) {")
            .replaceAll("END_(IF|FOR);|END_FUNCTION_BLOCK", "}")
            .replaceAll("ELSIF (.*) THEN", "} else if ($1) {")
            .replaceAll("IF (.*) THEN", "if ($1) {")
            .replace("ELSE", "} else {")
            .replace(":=", "=");
  }
}
