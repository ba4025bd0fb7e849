package org.packwarden.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.packwarden.app.board.BoardSpec;
import org.packwarden.app.input.Catalog;
import org.packwarden.app.input.InputException;
import picocli.CommandLine.Option;

/** The options that choose a board and change its parameters. */
final class BoardOptions {
    @Option(
            names = "--board",
            paramLabel = "NAME|FILE",
            description = "The board (default: " + BoardSpec.DEFAULT + ").")
    @Nullable
    String board;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Override a parameter for this run: a name with a value in real units, "
                    + "or an ID such as 0x0004 with a raw value.")
    List<String> settings = new ArrayList<>();

    /** Reads the board that the option names, or else the suggested one, or else the default. */
    BoardSpec read(Optional<Path> suggested) throws InputException {
        if (board == null && suggested.isPresent()) {
            return BoardSpec.read(suggested.get());
        }
        return BoardSpec.read(Catalog.BOARDS.find(board == null ? BoardSpec.DEFAULT : board, null, "--board"));
    }
}
