package org.packwarden.control.parameter;

import static org.packwarden.control.parameter.Parameter.flag;
import static org.packwarden.control.parameter.Parameter.number;
import static org.packwarden.control.parameter.Unit.AMPERE;
import static org.packwarden.control.parameter.Unit.PERCENT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A place where current is measured, with its calibration parameters. The pack's current is the sum of all. */
public enum CurrentChannel {
    /** The whole current on a G1; the load's on a Mini 3. */
    MAIN("current", 0x00),
    CHARGER("charger_current", 0x20),
    /** What the unit itself draws from the cells. */
    OWN("own_current", 0x40);

    public static final List<CurrentChannel> ALL = List.of(values());
    private static final int GROUP = 18;

    public final Parameter lowZero;
    public final Parameter highZero;
    public final Parameter lowGain;
    public final Parameter highGain;
    public final Parameter dischargeGain;
    public final Parameter deadZone;
    public final Parameter reversed;
    public final Parameter lowerBound;
    public final Parameter upperBound;
    private final List<Parameter> rows = new ArrayList<>();
    private final String prefix;
    private final int firstOffset;

    // spotless:off
    CurrentChannel(String prefix, int firstOffset) {
        this.prefix = prefix;
        this.firstOffset = firstOffset;
        boolean main = firstOffset == 0;
        lowZero = add(number(prefix + ".low_zero", AMPERE, Coding.shifted(main ? 0x1002 : id(0, 1), 10, -128),
                -1.28, 1.27, 0), "What the sensor's low range reads at no current.");
        highZero = add(number(prefix + ".high_zero", AMPERE, Coding.signed(main ? 0x1105 : id(2, 2), 10),
                -50, 50, 0), "What its high range reads at no current.");
        lowGain = add(number(prefix + ".low_gain", PERCENT, Coding.plain(main ? 0x1100 : id(4, 2)),
                1, 655.35, 100), "Calibration of the low range.");
        highGain = add(number(prefix + ".high_gain", PERCENT, Coding.plain(main ? 0x1103 : id(6, 2)),
                1, 655.35, 100), "Calibration of the high range.");
        dischargeGain = add(number(prefix + ".discharge_gain", PERCENT, Coding.plain(id(8, 2)),
                50, 200, 100), "Further calibration of discharge alone.");
        deadZone = add(number(prefix + ".dead_zone", AMPERE, Coding.scaled(main ? 0x1008 : id(10, 1), 10),
                0, 2.55, 0), "Currents up to this, either way, count as none.");
        reversed = add(flag(prefix + ".reversed", Coding.plain(main ? 0x1007 : id(11, 1)), false),
                "Change the sign, so that charging is positive.");
        lowerBound = add(number(prefix + ".lower_bound", AMPERE, Coding.signed(id(12, 2), 100),
                -3276.7, 0, -3276.7), "Lowest plausible current.");
        upperBound = add(number(prefix + ".upper_bound", AMPERE, Coding.signed(id(14, 2), 100),
                0, 3276.7, 3276.7), "Highest plausible current.");
        if (main) {
            add(Parameter.choice(prefix + ".sensor_type", 0x1009, Map.of(0, "bus-bar", 1, "closed-loop"), 1),
                    "For clients to show. The board file gives the sensor's ranges.");
            add(flag(prefix + ".analog_sensor", Coding.functionFlag(0, 17), true),
                    "For clients to show. The board file chooses the sensor.");
        }
    }
    // spotless:on

    public boolean existsOn(Profile profile) {
        return lowZero.existsOn(profile);
    }

    /** The channel's name in parameters and board files. */
    public String label() {
        return prefix;
    }

    public List<Parameter> rows() {
        return List.copyOf(rows);
    }

    private int id(int offset, int sizeBytes) {
        return Coding.id(GROUP, firstOffset + offset, sizeBytes);
    }

    private Parameter add(Parameter.Row row, String help) {
        return (firstOffset == 0 ? row : row.only(Set.of(Profile.MINI3))).into(rows, help);
    }
}
