package org.packwarden.app.board;

import java.util.Locale;

/** What is spoken on a port. */
public enum Protocol {
    SERIAL,
    CAN,
    RS485;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
