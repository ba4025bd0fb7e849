package org.packwarden.app.board;

import java.util.Locale;

/** What is spoken on a port. */
public enum Protocol {
    SERIAL(57_600),
    CAN(115_200),
    RS485(9600);

    /** On a real serial port; for CAN, on the one to an slcan adapter. */
    final int usualBaud;

    Protocol(int usualBaud) {
        this.usualBaud = usualBaud;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
