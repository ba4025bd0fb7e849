package org.packwarden.app.board;

import java.util.HashMap;
import java.util.Map;
import org.packwarden.app.input.InputException;
import org.packwarden.app.input.TomlSection;

/** Numbered lines or channels, each of which only one thing may use. */
final class Claims {
    private final String noun;
    private final int last;
    private final Map<Integer, String> places = new HashMap<>();

    Claims(String noun, int last) {
        this.noun = noun;
        this.last = last;
    }

    int take(TomlSection section, String key) throws InputException {
        int number = section.integer(key, 0, last);
        String before = places.put(number, section.place(key));
        if (before != null) {
            throw section.error(
                    key,
                    "%s %d is used twice; see also line %s"
                            .formatted(noun, number, before.substring(before.lastIndexOf(':') + 1)));
        }
        return number;
    }
}
