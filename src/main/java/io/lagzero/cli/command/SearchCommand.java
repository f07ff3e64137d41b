package io.lagzero.cli.command;

import picocli.CommandLine.Command;

/** The parent of the three searches. */
@Command(name = "search", synopsisSubcommandLabel = "KIND", description = "Search for good designs.",
    footer = {"", "Example:", "  lagzero search random -n 255 -k 16 --count 1e9 --top 10"})
final class SearchCommand {}
