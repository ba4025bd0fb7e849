package org.packwarden.app;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.packwarden.app.board.Assignments;
import org.packwarden.app.board.BoardSpec;
import org.packwarden.app.input.Catalog;
import org.packwarden.app.input.InputException;
import org.packwarden.app.unit.Setup;

/** Where tests find the project's own files, and the reference data that lies beside the checkout. */
public final class Checkout {
    public static final Path HOME = Path.of(System.getProperty("packwarden.home"));

    private Checkout() {}

    /** Skips the test where the reference data is absent, unless the build demands it. */
    public static Path reference(String name) {
        Path file = HOME.resolve("../shared").resolve(name);
        if (Boolean.getBoolean("packwarden.requireReferenceData")) {
            assertTrue(Files.exists(file), file + " is missing");
        }
        Assumptions.assumeTrue(Files.exists(file), "skipped: the reference data " + file + " is absent");
        return file;
    }

    public static Setup setup(String board, String... settings) throws InputException {
        BoardSpec spec = BoardSpec.read(Catalog.BOARDS.find(board, null, "test"));
        Assignments overrides = new Assignments(spec.table());
        overrides.assignAll(List.of(settings));
        return Setup.of(spec, overrides, spec.cell(), null);
    }
}
