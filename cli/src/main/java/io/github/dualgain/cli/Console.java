package io.github.dualgain.cli;

import java.io.PrintWriter;
import java.io.Reader;
import java.nio.file.Path;

/**
 * What a command has of its process.
 *
 * @param in standard input
 * @param out standard output
 * @param err standard error
 * @param terminal whether a person is watching standard error
 * @param directory where files go without {@code --out}
 */
record Console(Reader in, PrintWriter out, PrintWriter err, boolean terminal, Path directory) {}
