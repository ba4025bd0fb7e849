package org.packwarden.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.packwarden.app.board.Assignments;
import org.packwarden.app.board.BoardSpec;
import org.packwarden.app.input.InputException;
import org.packwarden.protocols.can.Dbc;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
        name = "dbc",
        description = "Write a DBC file for a board's CAN base, ID length, dialect and cell count.")
final class DbcCommand implements Callable<Integer> {
    @CommandLine.Spec
    CommandLine.Model.@Nullable CommandSpec spec;

    @CommandLine.Mixin
    BoardOptions boardOptions = new BoardOptions();

    @Option(names = "--out", paramLabel = "FILE.dbc", description = "Write it here in place of standard output.")
    @Nullable
    Path outFile;

    @Override
    public Integer call() throws InputException {
        BoardSpec board = boardOptions.read(Optional.empty());
        Assignments overrides = new Assignments(board.table());
        overrides.assignAll(boardOptions.settings);
        String text = Dbc.of(overrides.applyTo(board.parameters()));
        if (outFile == null) {
            Objects.requireNonNull(spec).commandLine().getOut().print(text);
        } else {
            try {
                Files.writeString(outFile, text);
            } catch (IOException failure) {
                throw new InputException(outFile.toString(), failure);
            }
        }
        return Main.DONE;
    }
}
