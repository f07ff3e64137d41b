package io.lagzero.cli.output;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The forms of a command's result. Only those that are asked for are made.
 *
 * @param json the document of {@code --json} and {@code --out}
 * @param csv prints the table of {@code --csv}
 * @param notes what CSV has no place for, and standard error then gets
 * @param readable prints the text for people
 */
public record Forms(
    Supplier<String> json, Consumer<PrintWriter> csv, List<String> notes, Consumer<Terminal> readable) {}
