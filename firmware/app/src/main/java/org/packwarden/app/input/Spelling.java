package org.packwarden.app.input;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the name that a user probably meant. */
public final class Spelling {
    private static final int MAX_LISTED = 12;

    private Spelling() {}

    /** The end of a message about an unknown name: a close match, or else the choices if they are few. */
    public static String hint(String given, Collection<String> known) {
        String typed = given.toLowerCase(Locale.ROOT).substring(0, Math.min(given.length(), 100));
        Optional<String> closest = known.stream()
                .min(Comparator.<String>comparingInt(name -> distance(typed, name))
                        .thenComparing(name -> name))
                .filter(name -> distance(typed, name) <= Math.max(2, name.length() / 4));
        if (closest.isPresent()) {
            return "; did you mean '" + closest.get() + "'?";
        }
        return known.isEmpty() || known.size() > MAX_LISTED ? "" : "; choose from " + String.join(", ", known);
    }

    private static int distance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
