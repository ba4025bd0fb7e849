package org.packwarden.protocols;

import java.util.List;

/** How a unit introduces itself. */
public record Identity(long serialNumber, String programVersion) {
    /** Clients compare versions, so the EMUS protocols give that of the vendor's firmware whose protocol is spoken. */
    public static final List<Integer> EMUS_FIRMWARE = List.of(2, 0, 21, 0);
}
