package org.packwarden.app;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.packwarden.app.input.InputException;

class FuzzTest {
    private static final String[][] STARTS = {
        {"CF2,", "SS1,", "TD1,", "CN1,", "SC1,"},
        {"\4\0", "\4\1", "\4\4", "\4\5", "\4\7", "\4\10", "\5\0", "\1\0", "\0\13", "\10\1"},
        {"B", "D", "E", "G", "I", "K", "M", "N", "\240", "\241"}
    };

    @Property(seed = "7", tries = 90)
    void anyBytesGetOnlyWellFormedAnswers(
            @ForAll @IntRange(max = 2) int protocol, @ForAll @Size(max = 600) byte[] bytes) throws InputException {
        Fuzz.fuzzerTestOneInput(((char) protocol + new String(bytes, StandardCharsets.ISO_8859_1))
                .getBytes(StandardCharsets.ISO_8859_1));
    }

    @Property(seed = "8", tries = 90)
    void soDoKnownCommandsWithAnyData(@ForAll @IntRange(max = 2) int protocol, @ForAll long seed)
            throws InputException {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder().append((char) (3 + protocol));
        for (int count = 0; count < 40; count++) {
            text.append(STARTS[protocol][random.nextInt(STARTS[protocol].length)]);
            String alphabet = protocol == 0 ? "0014F,,?" : "\0\0\0\1\2\3\4\6;<\200\377";
            random.ints(random.nextInt(10) == 0 ? 169 : random.nextInt(12), 0, alphabet.length())
                    .forEach(at -> text.append(alphabet.charAt(at)));
            text.append('\n');
        }
        Fuzz.fuzzerTestOneInput(text.toString().getBytes(StandardCharsets.ISO_8859_1));
    }
}
