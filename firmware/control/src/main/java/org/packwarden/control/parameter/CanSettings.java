package org.packwarden.control.parameter;

import static org.packwarden.control.parameter.Coding.functionFlag;
import static org.packwarden.control.parameter.Coding.plain;
import static org.packwarden.control.parameter.Parameter.choice;
import static org.packwarden.control.parameter.Parameter.flag;
import static org.packwarden.control.parameter.Parameter.number;
import static org.packwarden.control.parameter.Unit.COUNT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The parameters of the CAN bus. Those of cell group modules are only kept: the unit has no driver for them. */
public final class CanSettings {
    private static final int GROUP_MODULES = 32;
    private static final List<Parameter> ROWS = new ArrayList<>();
    private static final Set<Profile> G1 = Set.of(Profile.G1);

    /** By their index in CiA 305. */
    private static final Map<Integer, String> KILOBITS_PER_SECOND =
            Map.of(0, "1000", 1, "800", 2, "500", 3, "250", 4, "125", 6, "50");

    // spotless:off
    public static final Parameter ENABLED =
            flag("can.enabled", functionFlag(0, 9), true)
            .into(ROWS, "Use the CAN port.");
    public static final Parameter SPEED =
            choice("can.speed_kbps", 0x0C02, KILOBITS_PER_SECOND, 3)
            .into(ROWS, "Bit rate.");
    public static final Parameter EXTENDED_IDS =
            flag("can.extended_ids", functionFlag(0, 11), true)
            .into(ROWS, "Use 29-bit IDs in place of 11-bit ones.");
    public static final Parameter BASE =
            number("can.base", COUNT, plain(0x0D00), 0, 0x1FFF, 0x19B5)
            .into(ROWS, "Upper 13 bits of a 29-bit ID, or the first 11-bit ID.");
    public static final Parameter BROADCAST =
            flag("can.broadcast", functionFlag(0, 10), true).on(Profile.MINI3, 0)
            .into(ROWS, "Send the summaries unasked.");
    public static final Parameter BROADCAST_PERIOD =
            number("can.broadcast_period", Unit.SECOND, Coding.scaled(0x5400, 100), 0.1, 25, 0.5)
            .only(Set.of(Profile.MINI3))
            .into(ROWS, "Time between CAN broadcasts.");
    public static final Parameter BROADCAST_CELLS =
            flag("can.broadcast_cells", functionFlag(0, 19), false)
            .into(ROWS, "Send each cell's values with the broadcast.");
    public static final Parameter BROADCAST_NEURO =
            flag("can.broadcast_neuro", plain(0x5401), false)
            .into(ROWS, "Send the messages for TM4 NEURO controllers.");
    public static final Parameter COPY_TO_SERIAL =
            flag("can.copy_to_serial", functionFlag(0, 14), false)
            .into(ROWS, "Report CAN frames as CN1 and CN2 sentences.");

    static {
        flag("groups.serial_cells", functionFlag(0, 16), true)
                .into(ROWS, "Tells clients that cells are not read through group modules.");
        number("groups.can_base", COUNT, plain(0x0D03), 0, 0x1FFF, 0).only(G1)
                .into(ROWS, "Base ID of the cell group modules.");
        number("groups.count", COUNT, plain(0x0C05), 0, GROUP_MODULES, 0).only(G1)
                .into(ROWS, "Cell group modules in use.");
        for (int group = 0; group < GROUP_MODULES; group++) {
            number("group" + group + ".cells", COUNT, plain(0x0C07 + group), 0, 254, 0).only(G1)
                    .into(ROWS, "Cells on this module.");
            number("group" + group + ".serial_number", COUNT, plain(0x0D27 + 2 * group), 0, 65535, 0).only(G1)
                    .into(ROWS, "Serial number of this module.");
            number("group" + group + ".string", COUNT, plain(0x0C67 + group), 0, 31, 0).only(G1)
                    .into(ROWS, "String that this module's cells are in.");
        }
    }
    // spotless:on

    private CanSettings() {}

    public static int kilobitsPerSecond(ParameterValues values) {
        return Integer.parseInt(ParameterText.format(SPEED, values.get(SPEED)));
    }

    public static List<Parameter> rows() {
        return List.copyOf(ROWS);
    }
}
