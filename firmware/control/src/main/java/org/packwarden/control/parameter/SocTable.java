package org.packwarden.control.parameter;

import static org.packwarden.control.parameter.Parameter.flag;
import static org.packwarden.control.parameter.Parameter.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The parameters of the Mini 3's table that lowers the SOC by cell voltage. */
public final class SocTable {
    private static final int GROUP = 19;
    private static final List<Parameter> ROWS = new ArrayList<>();
    private static final Set<Profile> MINI3 = Set.of(Profile.MINI3);

    // spotless:off
    public static final Parameter ENABLED =
            flag("soc_table.enabled", Coding.plain(0x4C00), false).only(MINI3)
            .into(ROWS, "Lower the SOC by the table's points.");
    public static final Parameter MIN_TEMPERATURE =
            number("soc_table.min_temperature", Unit.CELSIUS, Coding.temperature(0x4C01), -100, 155, 10).only(MINI3)
            .into(ROWS, "Lowest temperature at which the table applies.");
    public static final Parameter MAX_TEMPERATURE =
            number("soc_table.max_temperature", Unit.CELSIUS, Coding.temperature(0x4C02), -100, 155, 45).only(MINI3)
            .into(ROWS, "Highest temperature at which the table applies.");
    public static final Parameter MAX_C_RATE =
            number("soc_table.max_c_rate", Unit.RATIO, Coding.scaled(0x4C03, 10), 0, 2.55, 0.1).only(MINI3)
            .into(ROWS, "Highest current, in capacities an hour, at which the table applies.");
    // spotless:on

    public static final List<Point> POINTS =
            IntStream.range(0, 5).mapToObj(SocTable::point).toList();

    /** The SOC is at most {@code soc} once the lowest cell has been at or below {@code voltage} for the period. */
    public record Point(Parameter soc, Parameter voltage, Parameter period) {}

    private SocTable() {}

    private static Point point(int index) {
        String name = "soc_table.point" + (index + 1);
        int offset = 0x10 + 4 * index;
        return new Point(
                number(name + ".soc", Unit.PERCENT, Coding.scaled(Coding.id(GROUP, offset, 1), 100), 0, 100, 0)
                        .only(MINI3)
                        .into(ROWS, "SOC of this point."),
                number(name + ".cell", Unit.VOLT, Coding.cellVoltage(Coding.id(GROUP, offset + 1, 1)), 2, 4.55, 2)
                        .only(MINI3)
                        .into(ROWS, "Voltage that the lowest cell must not exceed."),
                number(name + ".period", Unit.SECOND, Coding.scaled(Coding.id(GROUP, offset + 2, 2), 1000), 0, 65535, 0)
                        .only(MINI3)
                        .into(ROWS, "For how long; 0 switches the point off."));
    }

    public static List<Parameter> rows() {
        return List.copyOf(ROWS);
    }
}
