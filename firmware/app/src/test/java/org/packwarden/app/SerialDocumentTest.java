package org.packwarden.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.packwarden.app.input.InputException;
import org.packwarden.protocols.serial.Sentence;
import org.packwarden.sim.MemoryStore;

/** Holds the unit against the text of the vendor's serial document. */
class SerialDocumentTest {
    private static String document() throws IOException {
        return Files.readString(Checkout.reference("spec/serial-protocol.md"));
    }

    @Test
    void everyExampleParsesAndIsWrittenBackTheSameButForTheErrata() throws IOException {
        List<String> examples = document()
                .lines()
                .map(line -> line.replaceAll("\\(.*|[ \\\\]", ""))
                .filter(line -> line.matches("[A-Z]{2}\\d,.*,[0-9A-F]{2}"))
                .toList();
        Pattern errata = Pattern.compile("ST1.*,93|LG1,0[34],.*|B[BTV]\\d,,.*");
        List<String> sound =
                examples.stream().filter(errata.asMatchPredicate().negate()).toList();
        assertTrue(sound.size() >= 70, "found " + sound.size());
        sound.forEach(
                line -> assertEquals(Optional.of(line), Sentence.parse(line).map(Sentence::toString)));
    }

    @Test
    void everyParameterOfTheTableCanBeReadInItsSizeAndWrittenBack() throws IOException, InputException {
        Rig rig = new Rig(new MemoryStore());
        Matcher row = Pattern.compile("\\| ([0-9A-F]{4}) \\| u?int(\\d+)_t").matcher(document());
        int count = 0;
        for (; row.find(); count++) {
            int digits = row.group(1).equals("1806") ? 2 : Integer.parseInt(row.group(2)) / 4;
            String answer = rig.ask("CF2," + row.group(1) + ",?");
            assertTrue(answer.matches("CF2," + row.group(1) + ",[0-9A-F]{" + digits + "}"), answer);
            assertEquals(answer, rig.ask(answer));
        }
        assertTrue(count > 200, "found " + count);
    }
}
